/* The view of the stack as records with links between them. This header is shared by its parts:
 * stack_plan.c measures the run, stack_blocks.c chooses and places what a step shows,
 * stack_record.c draws it, and stack_links.c routes the arrows. */
#ifndef SCENE_STACK_H
#define SCENE_STACK_H

#include "scene/pane.h"
#include "scene/rows.h"

/* No page holds more records than this unfolded at a size worth planning for. */
enum { PLANNED_DEPTH = 32 };

/* All the activations of one construct. They get the same room, so that none pushes another. */
typedef struct {
    Span code;
    FrameKind frame_kind;
    int rows, waiting_rows; /* at most; at most while a later record runs */
    int links;              /* at most, that leave it for a lane */
    bool under_retained;    /* one has had a retained record after it */
} RecordKind;

/* A stack that occurred, as its top record's kind and the stack under that. Shape 0 is empty. */
typedef struct {
    int kind, parent, first_child, sibling;
} Shape;

/* The widest of each column, in ems of its own lettering. */
typedef struct {
    double title, name, note, place, cell, value, label, list;
} Widths;

/* In page units. The columns count from a record's left edge. */
typedef struct {
    double em, small;
    double row, head, foot, gap, fold, pad, port;
    double badge, link_label, tag;
    double note_x, value_x, tail_x, cell_x, list_x, width;
} Metrics;

typedef struct {
    Pane pane;
    Context *ctx;
    const Subject *subject;

    /* What the first pass found. */
    VECTOR(RecordKind) kinds; /* in order of appearance */
    IntVector kind_order;     /* their numbers, in order of code */
    VECTOR(Shape) shapes;
    int kind_at[PLANNED_DEPTH];   /* of the latest record at each index */
    int hole_kind[PLANNED_DEPTH]; /* of the first one reclaimed there, plus 1 */
    Widths widths;
    int heap_rows, static_rows, deepest;
    bool unbounded; /* not everything was measured */
    bool retains, dangles;

    /* Where it is placed. */
    Metrics metrics;
    Rect column;      /* of the records */
    double lane_room; /* to their right */
    int row_limit;
    bool tight; /* a waiting record gives up the room that it does not use */

    /* By index: where the run of calls of one function that ends there begins. */
    IntVector run_starts;
} Stack;

typedef enum {
    BLOCK_RECORD,
    BLOCK_STORE, /* the heap or the static store */
    BLOCK_FOLD,
    BLOCK_HOLE, /* a reclaimed record */
    BLOCK_FREE  /* what lies beyond the top: a record just popped, or the end of a dangling link */
} BlockKind;

typedef struct {
    BlockKind kind;
    int first, last; /* the indices that it stands for */
    Rows rows;       /* BLOCK_RECORD and BLOCK_STORE */
    Rect box;
} Block;

typedef VECTOR(Block) BlockVector;

typedef struct {
    Arrow arrow;
    int from, to;
    int offset; /* LINK_LOCATION: of the cell */
    Point tail, tip;
    bool straight; /* to the cell in its own row; the tip is set */
    int trunk;
} Link;

/* One step of the view while it is drawn. */
typedef struct {
    const Stack *stack;
    Pen *pen;
    const Snapshot *snapshot;
    BlockVector blocks;
    VECTOR(Link) links;
} Scene;

Pane *stack_open(Context *ctx, const Subject *subject);

/* stack_plan.c */
void stack_measure(Pane *pane, Context *scratch, const Snapshot *snapshot);
Size stack_size(const Pane *pane, double em);
double stack_folded_height(const Pane *pane, double em);
void stack_place(Pane *pane, Rect area, double em);
const RecordKind *stack_kind(const Stack *stack, const Frame *frame); /* NULL if never measured */
double block_height(const Metrics *metrics, int rows);

/* stack_blocks.c */
void blocks_arrange(Scene *scene);
const Block *block_of(const Scene *scene, int index); /* NULL if nothing stands for it */
Rect block_head(const Scene *scene, const Block *block);
Rect block_row(const Scene *scene, const Block *block, int row);

/* stack_record.c */
const char *record_title(const Subject *subject, Context *ctx, const Frame *frame);
void block_draw(Scene *scene, const Block *block);

/* stack_row.c */
double chip_ems(const Style *style, const Chip *chip);
double cell_ems(const Style *style, const Row *row);
void row_draw(Scene *scene, const Block *block, int position);

/* stack_links.c */
void links_add(Scene *scene, LinkKind kind, int from, int to, Point tail);
void links_draw(Scene *scene);

#endif
