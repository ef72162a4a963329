/* A pane draws one side of the machine's state in a rectangle: the stack, or a table beside it.
 * It is planned on a first pass over the run, placed once, and then draws any step. A kind of pane
 * is a struct that begins with a Pane. */
#ifndef SCENE_PANE_H
#define SCENE_PANE_H

#include "scene/phrase.h"

/* Steps after these are not measured; a pane then leaves room for what may come. */
enum { PLANNED_STEPS = 10000, PLANNED_SLOTS = 1000 };

/* Whether this is the last step to measure. It comes sooner among records of very many names, each
 * step of which costs that much more. */
static inline bool plan_ends(const Snapshot *snapshot) {
    const int64_t slots = snapshot_frame(snapshot, 0)->slot_count +
                          snapshot_frame(snapshot, snapshot->current)->slot_count;
    return snapshot->step >= PLANNED_STEPS ||
           snapshot->step * slots >= PLANNED_STEPS * PLANNED_SLOTS;
}

enum { SMALLEST_EM = SMALLEST_TEXT, LARGEST_EM = 36 };

typedef struct {
    double width, height;
} Size;

typedef struct Pane Pane;
struct Pane {
    /* First pass: each step until plan_ends. `scratch` is closed after the call. */
    void (*measure)(Pane *pane, Context *scratch, const Snapshot *snapshot);

    /* What the whole run would take, unfolded, with text of size `em`. */
    Size (*size)(const Pane *pane, double em);

    /* The area may be smaller than that size: the pane then folds, and stays inside. */
    void (*place)(Pane *pane, Rect area, double em);

    /* Second pass: every step, drawn or not. May be NULL. */
    void (*follow)(Pane *pane, const Snapshot *snapshot);

    void (*draw)(const Pane *pane, Pen *pen, const Snapshot *snapshot);

    unsigned links; /* a bit for each LinkKind that it will draw, for the legend */

    /* The height that shows enough of a run that must fold at any size. May be NULL. */
    double (*folded_height)(const Pane *pane, double em);
};

#endif
