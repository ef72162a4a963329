/* What an environment strategy adds to the picture. Every hook may be NULL. */
#ifndef SCENE_MECHANISM_H
#define SCENE_MECHANISM_H

#include "scene/pane.h"
#include "scene/rows.h"

typedef struct {
    /* A look-up goes from link to link, so the links on its path are drawn strong. */
    bool walks;

    /* Changes a record's rows, or adds to them with rows_add_chips, before its temporaries. */
    void (*edit_rows)(Rows *rows);

    /* A pane to the right of the stack. */
    Pane *(*open_pane)(Context *ctx, const Subject *subject);

    /* What the listing shows after a use of a name. */
    const char *(*label)(Context *ctx, const Reference *reference);
} Mechanism;

const Mechanism *mechanism_of(const Subject *subject);

#endif
