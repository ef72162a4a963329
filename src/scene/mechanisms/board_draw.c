/* Draws a board for one step. What does not fit is folded: first the rows that the step does not
 * touch, then the entries of a cell. */
#include <math.h>

#include "scene/mechanisms/board.h"

/* One table while it is drawn. */
typedef struct {
    const Grid *grid;
    const Spacing *spacing;
    Pen *pen;
    Sight sight;
    Rect body; /* of the rows */
    Pick rows;
    int limit;    /* of the lines in a row */
    bool planned; /* a row gets the room that it will need, so that none after it moves */
} Drawing;

static bool turned_over(const Drawing *drawing, unsigned traits) {
    return traits & TRAIT_STACK && drawing->pen->style->look.grow_up;
}

/* A strip of `whole`, counted from its top or from its bottom. */
static Rect strip_of(Rect whole, double from, double height, bool upward) {
    return (Rect){whole.x, upward ? rect_bottom(whole) - from - height : whole.y + from,
                  whole.width, height};
}

static const char *counted(const Drawing *drawing, const char *key, int count) {
    Context *const ctx = drawing->pen->ctx;
    return message_fill(drawing->pen->style->messages, ctx, key,
                        ARGUMENTS({"count", numeral(ctx, count)}));
}

/* --- Choosing rows --- */

static double height_of(const Drawing *drawing, int row) {
    Sight sight = drawing->sight;
    sight.row = row;
    const int lines = row_lines(drawing->grid, sight, drawing->limit);
    const bool waits = drawing->planned && row < drawing->rows.total - 1 && lines;
    const int kept = waits ? (int)fmin(drawing->limit, drawing->grid->waiting_lines[row]) : 0;
    return row_height(drawing->spacing, lines > kept ? lines : kept);
}

static bool show_row(Drawing *drawing, int row) {
    return pick_add(&drawing->rows, row, height_of(drawing, row));
}

static bool show_all(Drawing *drawing, int total, bool planned) {
    drawing->rows = pick_new(total, drawing->body.height, 0);
    drawing->planned = planned;
    for (int row = 0; row < total; row++)
        if (!show_row(drawing, row)) return false;
    return true;
}

static void choose_rows(Drawing *drawing) {
    const TableKind *const kind = drawing->grid->kind;
    const int total = kind->count(&drawing->sight);
    if (total <= PLANNED_ROWS &&
        (show_all(drawing, total, true) || show_all(drawing, total, false)))
        return;
    drawing->planned = false;
    int focused[MOST_FOCUSED];
    const int count = grid_focus(drawing->grid, drawing->sight, focused);
    for (;; drawing->limit--) {
        drawing->rows = pick_new(total, drawing->body.height, row_height(drawing->spacing, 1));
        bool all = true;
        for (int i = 0; i < count; i++) all &= show_row(drawing, focused[i]);
        if (all || drawing->limit == 1) break;
    }
    for (int i = 0; i < total && i < PICK_MOST; i++)
        if (!show_row(drawing, kind->traits & TRAIT_STACK ? total - 1 - i : i)) break;
}

/* --- Cells --- */

static void draw_accent(Pen *pen, Rect rect, Accent accent, Border plain) {
    const Ink fills[] = {INK_NONE, INK_FOUND, INK_HIGHLIGHT};
    const Border borders[] = {plain, {INK_STATIC_LINK, 2.5, false}, {INK_TEXT, 1.5, false}};
    if (accent || plain.width > 0) pen_box(pen, rect, 4, fills[accent], borders[accent]);
}

static void draw_badge(const Drawing *drawing, const Entry *entry, Rect room) {
    const Spacing *const s = drawing->spacing;
    const Lettering digits = {FONT_MONO_BOLD, s->small, INK_BACKGROUND, ALIGN_CENTER};
    const double width = fmin(
        room.width, fmax(1.2 * s->em, text_width(drawing->pen->style, digits, entry->text) + 8));
    const Rect badge = rect_inset(room, (room.width - width) / 2, room.height / 2 - 0.58 * s->em);
    pen_box(drawing->pen, badge, 0.25 * s->em, entry->ink, NO_BORDER);
    pen_text(drawing->pen, badge, digits, entry->text);
}

static void draw_entry(const Drawing *drawing, const Entry *entry, Rect line, double pad) {
    static const Font fonts[][2] = {{FONT_MONO, FONT_MONO_BOLD}, {FONT_SANS, FONT_SANS_BOLD}};
    Pen *const pen = drawing->pen;
    const Spacing *const s = drawing->spacing;
    if (!*entry->text) return;
    buffer_format(&pen->description, " %s", entry->text);
    if (entry->form == FORM_BADGE) {
        draw_badge(drawing, entry, line);
        return;
    }
    const Lettering lettering = {fonts[entry->form][entry->accent != ACCENT_NONE],
                                 entry->form == FORM_WORD ? s->small : s->em, entry->ink,
                                 ALIGN_LEFT};
    Rect room = rect_inset(line, pad, 0);
    if (entry->old && entry_ems(pen->style, entry) * s->em <= room.width + 0.01) {
        const double taken = pen_old_value(pen, room, s->em, entry->old) + 0.6 * s->em;
        room.x += taken;
        room.width -= taken;
    }
    pen_text(pen, room, lettering, entry->text);
}

static void draw_accented(const Drawing *drawing, const Entry *entry, Rect line, double pad,
                          Border plain) {
    static const char *const classes[] = {"entry", "entry used", "entry changed"};
    pen_group(drawing->pen, (Group){.classes = classes[entry->accent]});
    draw_accent(drawing->pen, line, entry->accent, plain);
    draw_entry(drawing, entry, line, pad);
    pen_end(drawing->pen);
}

/* A list on one line. What has no room gives way to "…". */
static void draw_list(const Drawing *drawing, const Column *column, Rect cell) {
    Pen *const pen = drawing->pen;
    const double em = drawing->spacing->em, joint = LIST_JOINT * em;
    const Lettering sign = {FONT_MONO, em, INK_MUTED, ALIGN_CENTER};
    const int count = cell_extent(drawing->grid, &drawing->sight).count;
    Rect rest = {cell.x, cell.y, cell.width, drawing->spacing->line};
    for (int at = 0; at < count; at++) {
        const Entry entry = column->entry(&drawing->sight, at);
        const double wanted = (entry_ems(pen->style, &entry) + 2 * LIST_PAD) * em;
        const double room = rest.width - (at + 1 < count ? joint : 0) - (at ? joint : 0);
        if (at) {
            pen_text(pen, (Rect){rest.x, rest.y, joint, rest.height}, sign,
                     wanted > room ? "…" : "→");
            if (wanted > room) return;
            rest = (Rect){rest.x + joint, rest.y, rest.width - joint, rest.height};
        }
        const double width = fmin(wanted, room);
        const bool boxed = entry.form == FORM_CODE;
        draw_accented(drawing, &entry, (Rect){rest.x, rest.y, width, rest.height}, LIST_PAD * em,
                      boxed ? (Border){INK_BORDER, 1.5, false} : NO_BORDER);
        rest = (Rect){rest.x + width, rest.y, rest.width - width, rest.height};
    }
}

static void draw_lines(const Drawing *drawing, const Column *column, Rect cell) {
    const Spacing *const s = drawing->spacing;
    const bool upward = turned_over(drawing, column->traits);
    const Pick pick = cell_pick(drawing->grid, &drawing->sight, drawing->limit);
    for (int i = 0, next = 0, line = 0; i <= pick.count; i++) {
        const int at = i < pick.count ? pick.chosen[i] : pick.total;
        if (at > next) {
            const Entry fold = {counted(drawing, "fold.entries", at - next), INK_MUTED, FORM_WORD,
                                ACCENT_NONE, NULL};
            pen_group(drawing->pen, (Group){.classes = "folded-rows"});
            draw_entry(drawing, &fold, strip_of(cell, line++ * s->line, s->line, upward), s->pad);
            pen_end(drawing->pen);
        }
        if (i == pick.count) break;
        const Entry entry = column->entry(&drawing->sight, at);
        draw_accented(drawing, &entry, strip_of(cell, line++ * s->line, s->line, upward), s->pad,
                      NO_BORDER);
        next = at + 1;
    }
}

/* --- Rows --- */

typedef struct {
    Group group;
    Ink fill;
    Border border;
} RowLook;

static RowLook look_of(const Drawing *drawing) {
    const Snapshot *const snapshot = drawing->sight.snapshot;
    const int row = drawing->sight.row;
    RowLook look = {.fill = INK_RECORD, .border = {INK_BORDER, 1.5, false}};
    if (!(drawing->grid->kind->traits & TRAIT_BY_RECORD)) return look;
    const Frame *const frame = snapshot_frame(snapshot, row);
    if (!frame) return (RowLook){{"hole", {{"first", row}}}, INK_NONE, {INK_BORDER, 1.5, true}};
    look.group = (Group){"record", {{"index", row}, {"id", frame->id}}};
    if (frame->tag == TAG_RETAINED) {
        look = (RowLook){look.group, INK_RETAINED_FILL, {INK_RETAINED, 1.5, true}};
        look.group.data[2] = (Datum){"retained", 1};
    } else if (row == snapshot->current) {
        look.border =
            (Border){snapshot->facts.event == EVENT_ERROR ? INK_ERROR : INK_TEXT, 2.5, false};
        look.group.data[2] = (Datum){"current", 1};
    }
    return look;
}

static void draw_row(Drawing *drawing, Rect strip) {
    const Grid *const grid = drawing->grid;
    const RowLook look = look_of(drawing);
    Sight *const sight = &drawing->sight;
    pen_group(drawing->pen, grid->kind->traits & TRAIT_RECORDS
                                ? look.group
                                : (Group){"row", {{"row", sight->row}}});
    pen_box(drawing->pen, strip, 4, INK_PANEL, NO_BORDER);
    for (sight->column = 0; sight->column < grid->column_count; sight->column++) {
        const Column *const column = &grid->columns[sight->column];
        const Rect cell = {strip.x, strip.y, grid->widths[sight->column] - drawing->spacing->gap,
                           strip.height};
        strip.x += grid->widths[sight->column];
        if (cell.width <= 0) continue;
        if (!(column->traits & (TRAIT_BARE | TRAIT_ACROSS)))
            pen_box(drawing->pen, cell, 4, look.fill, look.border);
        (column->traits & TRAIT_ACROSS ? draw_list : draw_lines)(drawing, column, cell);
    }
    pen_end(drawing->pen);
    buffer_char(&drawing->pen->description, ';');
}

static void draw_note(const Drawing *drawing, Rect strip, Group group, const char *text) {
    pen_group(drawing->pen, group);
    pen_box(drawing->pen, strip, 4, INK_NONE, (Border){INK_BORDER, 1.5, true});
    pen_text(drawing->pen, rect_inset(strip, 2 * drawing->spacing->pad, 0),
             (Lettering){FONT_SANS, drawing->spacing->small, INK_MUTED, ALIGN_LEFT}, text);
    pen_end(drawing->pen);
    buffer_format(&drawing->pen->description, " %s;", text);
}

static Rect next_strip(const Drawing *drawing, double *used, double height) {
    const Rect strip =
        strip_of(drawing->body, *used, height, turned_over(drawing, drawing->grid->kind->traits));
    *used += height;
    return (Rect){strip.x, strip.y, strip.width, height - drawing->spacing->gap};
}

static void draw_rows(Drawing *drawing) {
    const TableKind *const kind = drawing->grid->kind;
    const Pick *const rows = &drawing->rows;
    const double one_line = row_height(drawing->spacing, 1);
    double used = 0;
    for (int i = 0, next = 0; i <= rows->count; i++) {
        const int row = i < rows->count ? rows->chosen[i] : rows->total;
        const Group fold = {kind->traits & TRAIT_RECORDS ? "fold" : "folded-rows",
                            {{"first", next}, {"last", row - 1}}};
        if (row > next)
            draw_note(drawing, next_strip(drawing, &used, one_line), fold,
                      counted(drawing, kind->fold, row - next));
        const double height = i < rows->count ? height_of(drawing, row) : 0;
        drawing->sight.row = row;
        if (height > 0) draw_row(drawing, next_strip(drawing, &used, height));
        next = row + 1;
    }
    if (used == 0)
        draw_note(drawing, next_strip(drawing, &used, one_line), (Group){.classes = "empty"},
                  message(drawing->pen->style->messages, "board.empty"));
}

static void draw_grid(const Grid *grid, Pen *pen, Sight sight) {
    const Spacing *const s = &sight.board->spacing;
    const Rect inner = rect_inset(grid->area, s->pad, 0);
    const char *const title = grid_title(grid, &sight);
    pen_group(pen, (Group){.classes = grid->kind->name});
    pen_box(pen, grid->area, 8, INK_PANEL, NO_BORDER);
    pen_text(pen, (Rect){inner.x + s->gap, inner.y + 2, inner.width - s->gap, s->title},
             (Lettering){FONT_SANS_BOLD, s->small, INK_TEXT, ALIGN_LEFT}, title);
    buffer_format(&pen->description, " %s:", title);
    Rect room = {inner.x, inner.y + s->title - 2, 0, s->heading};
    for (sight.column = 0; sight.column < grid->column_count; sight.column++) {
        room.width = grid->widths[sight.column] - s->gap;
        const bool across = grid->columns[sight.column].traits & TRAIT_ACROSS;
        if (room.width > 0)
            pen_text(
                pen, room,
                (Lettering){FONT_SANS, s->small, INK_MUTED, across ? ALIGN_LEFT : ALIGN_CENTER},
                grid_heading(grid, &sight));
        room.x += grid->widths[sight.column];
    }
    const double top = s->title + s->heading;
    Drawing drawing = {.grid = grid,
                       .spacing = s,
                       .pen = pen,
                       .sight = sight,
                       .body = {inner.x, inner.y + top, inner.width, inner.height - top - s->pad},
                       .limit = grid->line_limit};
    choose_rows(&drawing);
    draw_rows(&drawing);
    pen_end(pen);
}

void board_draw(const Pane *pane, Pen *pen, const Snapshot *snapshot) {
    const Board *const board = (const Board *)pane;
    for (int i = 0; i < board->grid_count; i++)
        if (board->grids[i].area.height > 0)
            draw_grid(&board->grids[i], pen,
                      (Sight){board, board->subject, pen->ctx, snapshot, 0, 0});
}
