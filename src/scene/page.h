/* The slide: a title, the source, the panes of one run or of two side by side, what each has
 * printed, a legend and the caption. Every part has its place from page_arrange on. */
#ifndef SCENE_PAGE_H
#define SCENE_PAGE_H

#include "scene/listing.h"

enum { MOST_SIDES = 2, MOST_PANES = 2 };

typedef struct {
    Subject subject;
    Pane *panes[MOST_PANES];
    int pane_count;
    int output_lines;        /* that the whole run prints, up to what a panel shows */
    bool calls;              /* whether it makes any */
    bool planned;            /* no further step is measured */
    IntVector running_calls; /* see cue_follow */
    Rect heading, output, caption;
} Side;

typedef struct {
    const Style *style;
    Side sides[MOST_SIDES];
    int side_count;
    Sheet *sheet; /* NULL if the source is not shown */
    Rect view, title, legend;
    int64_t steps;
    int64_t parting; /* the step at which two runs first differ; 0 if they never do */
} Page;

/* What goes around the pane of a slide that shows no run. */
typedef struct {
    const char *subtitle, *caption;
    Span span; /* to mark in the listed source; an empty one only places the window */
} Still;

/* page_layout.c */
void page_add_side(Page *page, Context *ctx, const Header *header, bool alone);
void page_open_still(Page *page, const Style *style, const Header *header, Pane *pane);
void page_measure(Side *side, Context *scratch, const Snapshot *snapshot);
void page_arrange(Page *page, Context *ctx);

/* page.c: one snapshot for each side. It changes nothing but `ctx`, which owns the picture. */
Picture *page_draw(const Page *page, Context *ctx, const Snapshot *const *snapshots, int64_t step);
Picture *page_draw_still(const Page *page, Context *ctx, const Still *still, int64_t number);

/* legend.c: `pen` may be NULL, to learn the height that it takes at this width. */
double legend_draw(const Page *page, Pen *pen, Rect area);

/* console.c: the panel with the program's output. */
int console_lines(const Snapshot *snapshot);
double console_height(int lines);
void console_draw(Pen *pen, Rect area, const Snapshot *snapshot);

#endif
