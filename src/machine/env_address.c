/* --env address: a name is the pair (m,n). Follow m static links and take slot n; no name is
 * compared. */
#include "machine/environment.h"

static Found find(Machine *m, const Node *name) {
    if (name->hops < 0) return NOT_FOUND;
    int record = current_env(m).record;
    for (int hop = 0; hop < name->hops; hop++) {
        lookup_visit(m, record);
        record = record_at(m, record)->frame.slink;
    }
    m->costs.links_followed += name->hops;
    m->work += name->hops;
    return (Found){record, name->slot};
}

const Environment env_address = {.find = find};
