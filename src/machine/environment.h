/* The environment strategies of --env: each finds a name's binding with a data structure of its
 * own, in a file of its own. Those of one scope rule always find the same binding. */
#ifndef MACHINE_ENVIRONMENT_H
#define MACHINE_ENVIRONMENT_H

#include "machine/state.h"

/* A slot of a record; the slot is -1 if the name is unbound. */
typedef struct {
    int record, slot;
} Found;

#define NOT_FOUND ((Found){NO_RECORD, -1})

/* All but `find` may be NULL. */
struct Environment {
    void (*open)(Machine *m);
    void (*enter)(Machine *m, Record *record); /* it is current, and its slots are pending */
    void (*bind)(Machine *m, Record *record, int slot);
    void (*leave)(Machine *m, Record *record);
    Found (*find)(Machine *m, const Node *name); /* calls lookup_visit on the way */
};

extern const Environment env_chain, env_address, env_display, env_display_global, env_whole,
    env_search, env_table;

const Environment *environment_of(EnvRule rule);

/* Looks a NAME up from the current record, and notes the look-up for the step. */
Found lookup(Machine *m, const Node *name);

/* Their paths must not name a record that is gone. */
static inline void lookups_forget(Machine *m) {
    m->snapshot.lookups.count = m->paths.count = 0;
}

/* The position among the step's look-ups of the one that began a place's evaluation, or -1. */
int lookup_of_place(const Machine *m, const Node *place);

/* --- For the strategies --- */

/* Adds a record to the look-up's path, unless it is the last there. */
void lookup_visit_recorded(Machine *m, int record);

static inline void lookup_visit(Machine *m, int record) {
    if (recording(m)) lookup_visit_recorded(m, record);
}

/* Whether dynamic scope sees this slot in `env`. */
bool slot_is_declared(const Machine *m, Env env, int slot);

/* Searches one record by name, latest slot first, as the scope rule sees it. -1 if absent. */
int search_record(Machine *m, Env env, const Node *name);

/* Searches record after record along the links from the current one. */
Found search_links(Machine *m, const Node *name);

#endif
