/* A board is a pane of tables, one under another. A table is described by functions that are asked
 * only for what is shown, so a picture costs the same however long the table is. board.c plans a
 * board, and board_draw.c folds and draws it. A kind of board is a struct that begins with one. */
#ifndef SCENE_MECHANISMS_BOARD_H
#define SCENE_MECHANISMS_BOARD_H

#include "scene/pane.h"
#include "scene/pick.h"

enum { MOST_TABLES = 4, MOST_COLUMNS = 12, MOST_FOCUSED = 8, PLANNED_ROWS = 32, MOST_LINES = 14 };

typedef struct Board Board;

/* Where a table's functions are asked to look. */
typedef struct {
    const Board *board;
    const Subject *subject;
    Context *ctx;
    const Snapshot *snapshot; /* NULL if the board is not of a run */
    int row, column;
} Sight;

typedef enum { FORM_CODE, FORM_WORD, FORM_BADGE } Form;
typedef enum { ACCENT_NONE, ACCENT_USED, ACCENT_CHANGED } Accent;

/* One line of a cell. */
typedef struct {
    const char *text;
    Ink ink;
    Form form;
    Accent accent;
    const char *old; /* what this step replaced; or NULL */
} Entry;

/* How many entries a cell has, and the one that must not be folded, or -1. */
typedef struct {
    int count, focus;
} Extent;

typedef enum {
    TRAIT_OPTIONAL = 1,   /* left out if it is empty throughout */
    TRAIT_STACK = 2,      /* its end matters most, and --grow turns it over */
    TRAIT_BARE = 4,       /* a column with no boxes */
    TRAIT_ACROSS = 8,     /* a column whose entries form a list on one line */
    TRAIT_BY_RECORD = 16, /* a table with a row for each record */
    TRAIT_RECORDS = 32    /* that too, and its rows stand for the records in SVG */
} Trait;

typedef struct {
    const char *heading; /* a message key, or the text itself */
    Entry (*entry)(const Sight *sight, int at);
    Extent (*extent)(const Sight *sight); /* NULL for one entry */
    unsigned traits;
} Column;

typedef struct {
    const char *name; /* its class in SVG; its title is the message board.NAME */
    const char *fold; /* the message that counts folded rows */
    unsigned traits;
    int (*count)(const Sight *sight);

    /* Whether this step touches the row; such rows are folded last. May be NULL. */
    bool (*touches)(const Sight *sight);

    /* Instead, for a table too long to ask row by row: lists them, and returns how many. */
    int (*focus)(const Sight *sight, int rows[MOST_FOCUSED]);

    /* These replace the fixed words. Each may be NULL. */
    const char *(*title)(const Sight *sight);
    const char *(*heading)(const Sight *sight);
} TableKind;

/* The widest entry in each lettering, in ems of it. */
typedef struct {
    double large, small;
} Breadth;

typedef struct {
    const TableKind *kind;
    Column columns[MOST_COLUMNS];
    int column_count;

    /* What the first pass found. */
    Breadth breadths[MOST_COLUMNS];
    bool filled[MOST_COLUMNS];
    double title;
    int most_rows;
    int lines[PLANNED_ROWS], waiting_lines[PLANNED_ROWS]; /* at most; at most with rows after it */

    /* Where it is placed. A column that is left out has no width. */
    Rect area;
    double widths[MOST_COLUMNS];
    int line_limit;
} Grid;

/* In page units. */
typedef struct {
    double em, small, line, pad, gap, title, heading;
} Spacing;

struct Board {
    Pane pane;
    Context *ctx;
    const Subject *subject;
    bool aside; /* beside the stack, to which it gives way */
    Grid grids[MOST_TABLES];
    int grid_count;
    Spacing spacing;
};

void board_init(Board *board, Context *ctx, const Subject *subject, bool aside);

/* `columns` may be NULL, or ends with a zeroed one. */
Grid *board_add(Board *board, const TableKind *kind, const Column *columns);
void grid_add(Grid *grid, Column column);

void board_measure(Pane *pane, Context *scratch, const Snapshot *snapshot);
void board_draw(const Pane *pane, Pen *pen, const Snapshot *snapshot);

/* --- Shared by the two files --- */

Extent cell_extent(const Grid *grid, const Sight *sight);
Pick cell_pick(const Grid *grid, const Sight *sight, int limit);
int row_lines(const Grid *grid, Sight sight, int limit);
int grid_focus(const Grid *grid, Sight sight, int rows[MOST_FOCUSED]);
const char *grid_title(const Grid *grid, const Sight *sight);
const char *grid_heading(const Grid *grid, const Sight *sight);

/* In ems of its own lettering. */
double entry_ems(const Style *style, const Entry *entry);

/* In ems: the sign between the entries of a list on one line, and the room around each. */
#define LIST_JOINT 1.0
#define LIST_PAD 0.3

static inline double row_height(const Spacing *spacing, int lines) {
    return lines ? lines * spacing->line + spacing->gap : 0;
}

#endif
