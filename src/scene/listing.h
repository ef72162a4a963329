/* The panel with the source. A source that is too long shows a window on the active line; the
 * window moves half a panel at a time, and depends on that line alone. */
#ifndef SCENE_LISTING_H
#define SCENE_LISTING_H

#include "scene/pane.h"
#include "scene/sheet.h"

typedef enum {
    SPOT_ACTIVE,
    SPOT_ERROR,
    SPOT_OTHER,    /* the active span of the second of two runs */
    SPOT_CALL_SITE /* of a call that is still running */
} SpotKind;

/* A marked span of the listed source. */
typedef struct {
    SpotKind kind;
    Span span;
} Spot;

/* With no line wrapped. */
Size listing_size(const Sheet *sheet, double em);

/* Takes the largest text, up to `largest`, that suits the area. */
void listing_place(Sheet *sheet, Rect area, double largest);

/* How many windows, on evenly spaced rows, it takes to show every row. */
int listing_windows(const Sheet *sheet);

/* The window follows the first spot. */
void listing_draw(const Sheet *sheet, Pen *pen, const Spot *spots, int count);

/* A spot's look, for the legend too. */
void spot_draw(Pen *pen, SpotKind kind, Rect rect);

#endif
