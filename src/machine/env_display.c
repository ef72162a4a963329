/* --env display: each record has a vector v[] of its non-local environments by level. It copies the
 * lower entries from its caller, and adds its own. A name is (level, offset), and is at v[level].
 */
#include "machine/environment.h"
#include "machine/store.h"

static void enter(Machine *m, Record *record) {
    Frame *const frame = &record->frame;
    /* A thunk adds no level: it takes the whole vector of the actual's record. */
    frame->level = record->scope ? record->scope->level : record_at(m, frame->slink)->frame.level;
    const int copied = frame->level + !record->scope;
    const int source = snapshot_display_source(&m->snapshot, frame, copied);
    for (int level = 0; level < copied; level++)
        VECTOR_PUSH(m->ctx, frame->display,
                    frame->dangling ? NO_RECORD : record_at(m, source)->frame.display.items[level]);
    if (record->scope) VECTOR_PUSH(m->ctx, frame->display, frame->index);
    m->costs.entries_copied += copied;
    m->work += copied;
    m->cells += frame->display.count;
}

static Found find(Machine *m, const Node *name) {
    if (name->hops < 0) return NOT_FOUND;
    return (Found){m->current->frame.display.items[name->home->level - name->hops], name->slot};
}

const Environment env_display = {.enter = enter, .find = find};
