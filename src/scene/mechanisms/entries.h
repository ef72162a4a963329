/* What the pictures of all mechanisms say alike: values, bindings and records as entries, what a
 * step touched, and lists within a caption. On a worksheet these leave out the answers. */
#ifndef SCENE_MECHANISMS_ENTRIES_H
#define SCENE_MECHANISMS_ENTRIES_H

#include "scene/mechanisms/board.h"
#include "scene/rows.h"

bool sight_blanks(const Sight *sight, Blank part);
Sight sight_of_rows(const Rows *rows);

/* The record of the sight's row, or NULL. */
const Frame *sight_frame(const Sight *sight);

Entry entry_code(const char *text, Ink ink);
Entry entry_word(const Sight *sight, const char *key, Ink ink);
Entry entry_value(const Sight *sight, Value value, const char *known_as);

/* The number of a record, as on the record itself. */
Entry entry_badge(const Sight *sight, int record);

/* A record's number as the target of a link; "–" for none. */
const char *link_text(const Sight *sight, int record);

/* A cell of a store, marked if the step read or wrote it. */
Entry entry_cell(const Sight *sight, int store, int offset);

/* What a binding denotes; for a variable, the content of its cell. */
Entry entry_content(const Sight *sight, Binding binding);

/* The same, but a variable's location comes first: "(1,0)↦3". */
Entry entry_binding(const Sight *sight, Binding binding);

/* The record where a look-up ended, or NO_RECORD. */
int lookup_owner(const Lookup *lookup);

/* The look-up that the picture follows, or else the latest; NULL if there is none to show. */
const Lookup *shown_lookup(const Sight *sight);

/* Whether a look-up of this step ended at the slot; at any slot, if that is -1. */
bool step_finds(const Sight *sight, int record, int slot);

/* Whether this step pushed the record, or declared the slot. */
bool step_binds(const Sight *sight, int record, int slot);

/* Where the rest of a record's environment is. */
int outer_record(const Frame *frame);

/* The record whose environment the look-ups of this step began in: a thunk has none of its own. */
const Frame *asking_frame(const Snapshot *snapshot);

/* The current record, record 0, and those that the step reached: a TableKind's `focus`. */
int focus_records(const Sight *sight, int rows[MOST_FOCUSED]);
int count_records(const Sight *sight);

/* Adds a labelled list to a record, folded around entry `focus`. Each row takes a fixed number, so
 * that the rows depend on the count alone. */
void rows_add_picked(Rows *rows, const char *label, int count, int focus,
                     Entry (*entry)(const Sight *sight, int at));

/* A few things, apart by commas, and then "…". Start one zeroed. */
typedef struct {
    const char *text;
    int count;
} Mention;

void mention(Context *ctx, Mention *list, const char *text);

const char *sight_say(const Sight *sight, const char *key, const Argument *arguments);

#endif
