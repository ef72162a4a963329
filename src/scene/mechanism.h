/* What an environment strategy adds to the picture. Every hook may be NULL. */
#ifndef SCENE_MECHANISM_H
#define SCENE_MECHANISM_H

#include "scene/mechanisms/board.h"
#include "scene/rows.h"

typedef struct {
    /* A look-up goes from link to link, so the links on its path are drawn strong. */
    bool walks;

    /* Its board only says again what the stack does, so two runs side by side do without it. */
    bool restates;

    /* Changes a record's rows, or adds to them, before its temporaries. */
    void (*edit_rows)(Rows *rows);

    /* The same under --view stacks: one more stack. */
    const Column *column;

    /* A board to the right of the stack. */
    Pane *(*open_pane)(Context *ctx, const Subject *subject);

    /* What the listing shows after a use of a name. */
    const char *(*label)(Context *ctx, const Reference *reference);

    /* What it did at an entry, an exit or a declaration, as part of a sentence; or NULL. The
     * sight's row is the current record, and its board the one beside the stack. */
    const char *(*clause)(const Sight *sight);
} Mechanism;

const Mechanism *mechanism_of(const Subject *subject);

/* NULL if the strategy has nothing to add to this step. */
const char *mechanism_clause(const Subject *subject, Context *ctx, const Snapshot *snapshot);

/* How a look-up reached its binding. */
typedef struct {
    const char *kind;    /* names the messages lookup.KIND and where.KIND */
    const char *address; /* the pair that stands for the name; NULL if the name itself is sought */
    int hops, level;
} Route;

Route mechanism_route(const Subject *subject, Context *ctx, const Snapshot *snapshot,
                      const Lookup *lookup);

#endif
