/* The hooks of each environment strategy, for the table in scene/mechanism.c. */
#ifndef SCENE_MECHANISMS_STRATEGIES_H
#define SCENE_MECHANISMS_STRATEGIES_H

#include "scene/mechanism.h"
#include "scene/mechanisms/entries.h"

/* address.c: the pairs that stand for names */
const char *address_label(Context *ctx, const Reference *reference);
const char *display_label(Context *ctx, const Reference *reference);
void address_rows(Rows *rows);
void offset_rows(Rows *rows);

/* display.c */
void display_rows(Rows *rows);
const char *display_clause(const Sight *sight);
extern const Column display_column;

/* display_global.c */
void saved_rows(Rows *rows);
Pane *global_display_open(Context *ctx, const Subject *subject);
const char *global_display_clause(const Sight *sight);
extern const Column saved_column;

/* whole.c */
void whole_rows(Rows *rows);
const char *whole_clause(const Sight *sight);
extern const Column whole_column;

/* search.c */
Pane *association_list_open(Context *ctx, const Subject *subject);
const char *search_clause(const Sight *sight);

/* table.c */
Pane *central_table_open(Context *ctx, const Subject *subject);
const char *table_clause(const Sight *sight);

/* stacks.c: --view stacks, in place of the records */
Pane *stacks_open(Context *ctx, const Subject *subject);

/* stores.c */
void stores_add(Board *board);
int touched_cell(const Snapshot *snapshot, int store); /* its offset, or -1 */

/* The entries of one array as they were a step ago. Start one zeroed. */
typedef struct {
    IntVector now, before;
} History;

/* history.c: begins a step; the caller then pushes the entries to `now`. */
void history_turn(History *history);

/* NO_RECORD beyond its end. */
int history_before(const History *history, int at);

#endif
