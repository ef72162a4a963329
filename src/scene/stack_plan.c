/* The plan of the records view: the widths of the columns, the room of each kind of record and the
 * tallest stack, over the whole run. Only maxima are kept, so measuring a record twice, or one that
 * did not change, alters nothing. */
#include <math.h>
#include <string.h>

#include "scene/mechanism.h"
#include "scene/stack.h"

enum {
    MOST_SHAPES = 4096,
    FOLDED_ROW_LIMIT = 11,
    FOLDED_RECORDS = 5,
    FEWEST_LANES = 2,
    MOST_LANES = 12
};

/* In ems. */
#define LEFT_MARGIN 2.0
#define LANE_START 0.7
#define LANE_PITCH 0.85
#define ARROW_LENGTH 2.6

/* --- Measuring --- */

static int compare_kind(const RecordKind *kind, const Frame *frame) {
    const Span a = kind->code, b = frame->code;
    if (span_compare(a, b)) return span_compare(a, b);
    if (a.end_line != b.end_line) return a.end_line - b.end_line;
    if (a.end_column != b.end_column) return a.end_column - b.end_column;
    return (int)kind->frame_kind - (int)frame->kind;
}

/* The frame's kind, or -1; `at` is its place in kind_order either way. */
static int find_kind(const Stack *stack, const Frame *frame, int *at) {
    int low = 0;
    for (int high = stack->kind_order.count; low < high;) {
        const int middle = (low + high) / 2, kind = stack->kind_order.items[middle];
        const int order = compare_kind(&stack->kinds.items[kind], frame);
        if (!order) return kind;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    *at = low;
    return -1;
}

const RecordKind *stack_kind(const Stack *stack, const Frame *frame) {
    int at;
    const int kind = find_kind(stack, frame, &at);
    return kind < 0 ? NULL : &stack->kinds.items[kind];
}

static int kind_number(Stack *stack, const Frame *frame) {
    int at = 0;
    const int found = find_kind(stack, frame, &at), fresh = stack->kinds.count;
    if (found >= 0) return found;
    VECTOR_PUSH(stack->ctx, stack->kinds,
                (RecordKind){.code = frame->code, .frame_kind = frame->kind});
    VECTOR_PUSH(stack->ctx, stack->kind_order, 0);
    int *const order = stack->kind_order.items;
    memmove(order + at + 1, order + at, (size_t)(fresh - at) * sizeof *order);
    return order[at] = fresh;
}

static RecordKind *kind_of(Stack *stack, const Frame *frame) {
    const int number = kind_number(stack, frame);
    return &stack->kinds.items[number];
}

static void widen(double *width, double wanted) {
    *width = fmax(*width, wanted);
}

static void raise_to(int *count, int wanted) {
    if (wanted > *count) *count = wanted;
}

/* Returns whether the value takes a lane. */
static bool note_link(Stack *stack, Value value) {
    if (!value_points(value)) return false;
    const bool place = value.kind == VALUE_LOCATION || value.kind == VALUE_ARRAY;
    stack->pane.links |= 1u << (place ? LINK_LOCATION : LINK_CLOSURE);
    stack->dangles |= value.dangling;
    return true;
}

/* Returns how many of the row's links take a lane. */
static int measure_row(Stack *stack, const Row *row) {
    const Style *const style = stack->subject->style;
    Widths *const widths = &stack->widths;
    double chips = 0;
    int links = 0;
    for (int i = 0; i < row->chip_count; i++) {
        chips += chip_ems(style, &row->chips[i]) + 0.3;
        links += note_link(stack, row->chips[i].value) && !row_shows_cell(row);
    }
    if (row_shows_cell(row)) {
        widen(&widths->cell, cell_ems(style, row));
        links += note_link(stack, row->content.value);
    }
    if (row->kind == ROW_CHIPS) {
        if (row->name) widen(&widths->label, font_width(style->fonts, FONT_SANS, row->name));
        widen(&widths->list, chips);
    } else if (row->kind == ROW_BINDING) {
        const ValueKind kind = row->chips->value.kind;
        widen(&widths->name, font_width(style->fonts, FONT_MONO, row->name));
        if (row->note) widen(&widths->note, font_width(style->fonts, FONT_SANS, row->note));
        if (kind == VALUE_LOCATION || kind == VALUE_ARRAY)
            widen(&widths->place, font_width(style->fonts, FONT_MONO, row->chips->text));
        widen(&widths->value, chips);
    } else if (row->kind == ROW_CELL && row->array.kind != VALUE_ARRAY) {
        widen(&widths->place, font_width(style->fonts, FONT_MONO, row->subscript));
    }
    return links;
}

static void measure_frame(Stack *stack, Context *scratch, const Snapshot *snapshot,
                          const Frame *frame, bool focused) {
    if (!frame) return;
    const Rows rows = rows_of(scratch, stack->subject, snapshot, frame, MOST_ROWS, focused);
    int links = frame->slink >= 0 || frame->resume >= 0;
    for (int i = 0; i < rows.list.count; i++) links += measure_row(stack, &rows.list.items[i]);
    /* Rows that were folded even here may still come into view, with a closure. */
    if (rows.list.count == MOST_ROWS) stack->pane.links |= 1u << LINK_CLOSURE;
    if (frame->index < 0) {
        raise_to(frame->index == HEAP_STORE ? &stack->heap_rows : &stack->static_rows,
                 rows.list.count);
        return;
    }
    RecordKind *const kind = kind_of(stack, frame);
    raise_to(&kind->rows, rows.list.count);
    raise_to(&kind->links, links);
    if (frame->index < snapshot->frames.count - 1) raise_to(&kind->waiting_rows, rows.list.count);
    widen(&stack->widths.title, font_width(stack->subject->style->fonts, FONT_MONO_BOLD,
                                           record_title(stack->subject, scratch, frame)));
    stack->retains |= frame->tag == TAG_RETAINED;
    stack->pane.links |= (unsigned)(frame->dlink >= 0) << LINK_DYNAMIC |
                         (unsigned)(frame->slink >= 0) << LINK_STATIC |
                         (unsigned)(frame->resume >= 0) << LINK_RESUME;
}

static int extend_shape(Stack *stack, int parent, int kind) {
    const int first = stack->shapes.items[parent].first_child;
    for (int child = first; child; child = stack->shapes.items[child].sibling)
        if (stack->shapes.items[child].kind == kind) return child;
    VECTOR_PUSH(stack->ctx, stack->shapes, (Shape){kind, parent, 0, first});
    return stack->shapes.items[parent].first_child = stack->shapes.count - 1;
}

static void measure_shape(Stack *stack, const Snapshot *snapshot) {
    for (int i = 0, shape = 0; i < snapshot->frames.count && i < PLANNED_DEPTH; i++) {
        const Frame *const frame = snapshot->frames.items[i];
        if (frame) stack->kind_at[i] = kind_number(stack, frame);
        if (!frame && !stack->hole_kind[i]) stack->hole_kind[i] = stack->kind_at[i] + 1;
        if (i > 0 && (!frame || frame->tag == TAG_RETAINED))
            stack->kinds.items[stack->kind_at[i - 1]].under_retained = true;
        if (stack->shapes.count < MOST_SHAPES)
            shape = extend_shape(stack, shape, stack->kind_at[i]);
    }
}

void stack_measure(Pane *pane, Context *scratch, const Snapshot *snapshot) {
    Stack *const stack = (Stack *)pane;
    const Facts *const facts = &snapshot->facts;
    raise_to(&stack->deepest, snapshot->frames.count);
    stack->unbounded = plan_ends(snapshot);
    measure_frame(stack, scratch, snapshot, snapshot_frame(snapshot, snapshot->current), true);
    for (int i = 0; i < snapshot->touched.count; i++)
        if (snapshot->touched.items[i] >= 0 && snapshot->touched.items[i] != snapshot->current)
            measure_frame(stack, scratch, snapshot,
                          snapshot_frame(snapshot, snapshot->touched.items[i]), false);
    if (facts->event == EVENT_ENTER && snapshot->current > 0)
        measure_frame(stack, scratch, snapshot, snapshot_frame(snapshot, snapshot->current - 1),
                      false);
    if (facts->cell.present && facts->cell.store >= 0)
        measure_frame(stack, scratch, snapshot, snapshot_frame(snapshot, facts->cell.store), true);
    if (!look_hides(&stack->subject->style->look, HIDE_STORE))
        measure_frame(stack, scratch, snapshot, &snapshot->heap, true);
    measure_frame(stack, scratch, snapshot, &snapshot->statics, true);
    measure_shape(stack, snapshot);
}

/* --- Sizing --- */

static double word_width(const Stack *stack, Font font, const char *key) {
    const Style *const style = stack->subject->style;
    return font_width(style->fonts, font, message(style->messages, key));
}

static Widths planned_widths(const Stack *stack) {
    Widths widths = stack->widths;
    if (widths.cell > 0) widen(&widths.cell, 4);
    if (!stack->unbounded) return widths;
    widen(&widths.name, 6 * MONO_ADVANCE);
    widen(&widths.title, 8 * MONO_ADVANCE);
    widen(&widths.value, 16 * MONO_ADVANCE);
    widen(&widths.label, word_width(stack, FONT_SANS, "row.temps"));
    widths.list += 6 * MONO_ADVANCE;
    widths.place = fmax(widths.place + 2 * MONO_ADVANCE, 7 * MONO_ADVANCE);
    widths.cell = fmax(widths.cell + 4 * MONO_ADVANCE, 10 * MONO_ADVANCE);
    return widths;
}

static void set_heights(const Stack *stack, Metrics *metrics, double em) {
    metrics->em = em;
    metrics->small = fmax(SMALLEST_TEXT, round(0.74 * em));
    metrics->row = round(1.46 * em);
    metrics->head = round(1.56 * em);
    metrics->gap = round(em < 24 ? 0.6 * em : 0.8 * em);
    metrics->pad = round(0.6 * em);
    metrics->port = round(0.62 * em);
    const bool two_ports = stack->unbounded || stack->pane.links & 1u << LINK_CLOSURE;
    metrics->foot = round(0.28 * em) + (two_ports ? metrics->port : 0);
    metrics->fold = 4 * metrics->port;
}

/* Takes from a column what is still missing, down to `least`. */
static void give_way(double *column, double least, double *missing) {
    const double taken = fmax(0, fmin(*missing, *column - least));
    *column -= taken;
    *missing -= taken;
}

/* `width` is 0 for as much as the content wants. */
static Metrics metrics_for(const Stack *stack, double em, double width) {
    const Widths widths = planned_widths(stack);
    Metrics m;
    set_heights(stack, &m, em);
    const int digits = (int)log10(stack->deepest + 1.0) + 1 +
                       2 * (stack->unbounded && stack->deepest > PLANNED_DEPTH);
    const bool resumes = stack->pane.links & 1u << LINK_RESUME;
    m.badge = fmax(digits * MONO_ADVANCE * m.small + 0.5 * em, 1.3 * em);
    m.link_label = ((resumes ? 7 : 6) + fmax(digits, 2)) * MONO_ADVANCE * m.small;
    m.tag = m.small * fmax(word_width(stack, FONT_SANS, "tag.standard"),
                           word_width(stack, FONT_SANS_BOLD, "tag.retained"));
    double name = widths.name * em, note = widths.note > 0 ? widths.note * m.small + m.pad : 0;
    double place = widths.place * em, cell = widths.cell * em;
    const double label = widths.label * m.small, arrow = place > 0 ? ARROW_LENGTH * em : 0;
    const double probe =
        (mechanism_of(stack->subject)->label ? 3.1 : fmin(widths.name, 5)) * m.small +
        2.6 * m.small;
    const double head = m.badge + widths.title * em + m.link_label + 3 * m.pad +
                        (stack->retains ? m.tag + probe + m.pad : fmax(m.tag, probe));
    const double body = name + note + 1.5 * m.pad + fmax(place + arrow + cell, widths.value * em);
    const double lists = label + m.pad + widths.list * em;
    m.width = width > 0 ? width : ceil(2 * m.pad + fmax(head, fmax(body, lists)));

    double missing = 3.5 * m.pad + name + note + place + arrow + cell - m.width;
    give_way(&name, 8 * MONO_ADVANCE * em, &missing);
    give_way(&note, 3 * em, &missing);
    give_way(&cell, 7 * em, &missing);
    give_way(&name, 2 * em, &missing);
    give_way(&note, 0, &missing);
    give_way(&cell, 2.5 * em, &missing);
    give_way(&place, 0, &missing);
    const double spare = m.width - 2 * m.pad - body;
    m.note_x = m.pad + name + m.pad;
    m.value_x = m.note_x + note + 0.5 * m.pad;
    m.value_x += fmax(0, fmin(spare, fmax(2 * m.pad + label, 4.2 * em) - m.value_x));
    m.tail_x = m.value_x + place + 0.6 * em;
    m.cell_x = round(m.width - m.pad - cell - fmax(0, fmin(spare / 3, 1.5 * em)));
    m.list_x = fmax(2 * m.pad + label, fmin(m.value_x, m.width - m.pad - widths.list * em));
    return m;
}

double block_height(const Metrics *metrics, int rows) {
    return metrics->head + rows * metrics->row + metrics->foot + 2;
}

static double room(const Metrics *metrics, int rows, int limit) {
    return block_height(metrics, rows < limit ? rows : limit) + metrics->gap;
}

/* The height of the tallest picture. */
static double tallest(const Stack *stack, const Metrics *metrics, int limit, bool tight) {
    if (stack->deepest > PLANNED_DEPTH) return INFINITY;
    double most = 0;
    for (int top = 1; top < stack->shapes.count; top++) {
        if (stack->shapes.items[top].first_child && !tight) continue;
        double height = 0;
        for (int at = top; at; at = stack->shapes.items[at].parent) {
            const RecordKind *const kind = &stack->kinds.items[stack->shapes.items[at].kind];
            const bool waits = tight && at != top && !kind->under_retained;
            height += room(metrics, waits ? kind->waiting_rows : kind->rows, limit);
        }
        widen(&most, height);
    }
    if (stack->heap_rows) most += room(metrics, stack->heap_rows, limit) + metrics->gap;
    if (stack->static_rows) most += room(metrics, stack->static_rows, limit) + metrics->gap;
    return most + (stack->dangles ? metrics->fold : -metrics->gap);
}

/* A guess from how many links there can be; lanes close up in a step that needs more. */
static double lanes_width(const Stack *stack, double em) {
    int most = 0;
    for (int top = 1; top < stack->shapes.count; top++) {
        int links = stack->heap_rows > 0;
        for (int at = top; at; at = stack->shapes.items[at].parent)
            links += stack->kinds.items[stack->shapes.items[at].kind].links;
        raise_to(&most, links);
    }
    const double lanes = fmax(FEWEST_LANES, fmin(fmin(most, 2 + floor(most / 2.5)), MOST_LANES));
    return (LANE_START + (lanes + 0.5) * LANE_PITCH) * em;
}

/* Record 0, a fold, and a few records of the largest kind that comes after it. */
double stack_folded_height(const Pane *pane, double em) {
    const Stack *const stack = (const Stack *)pane;
    const Metrics metrics = metrics_for(stack, em, 0);
    int rows = 0;
    for (int i = 0; i < stack->kinds.count; i++)
        if (stack->kinds.items[i].frame_kind != FRAME_PROGRAM)
            raise_to(&rows, stack->kinds.items[i].rows);
    const int first = stack->kinds.count ? stack->kinds.items[stack->kind_at[0]].rows : 0;
    return room(&metrics, first + stack->heap_rows + stack->static_rows, FOLDED_ROW_LIMIT) +
           metrics.fold + FOLDED_RECORDS * room(&metrics, rows, FOLDED_ROW_LIMIT);
}

Size stack_size(const Pane *pane, double em) {
    const Stack *const stack = (const Stack *)pane;
    const Metrics metrics = metrics_for(stack, em, 0);
    return (Size){LEFT_MARGIN * em + metrics.width + lanes_width(stack, em),
                  tallest(stack, &metrics, MOST_ROWS, true)};
}

static void choose_row_limit(Stack *stack, double height) {
    const Metrics *const metrics = &stack->metrics;
    stack->row_limit = MOST_ROWS;
    stack->tight = stack->unbounded || tallest(stack, metrics, MOST_ROWS, false) > height;
    while (stack->row_limit > FOLDED_ROW_LIMIT &&
           tallest(stack, metrics, stack->row_limit, true) > height)
        stack->row_limit--;
}

void stack_place(Pane *pane, Rect area, double em) {
    Stack *const stack = (Stack *)pane;
    const double left = LEFT_MARGIN * em, wanted = metrics_for(stack, em, 0).width;
    double lanes = lanes_width(stack, em), missing = left + wanted + lanes - area.width;
    give_way(&lanes, fmax(0.6 * lanes, 3 * em), &missing);
    const double width =
        floor(missing > 0 ? wanted - missing : wanted + fmin(-missing / 3, 3 * em));
    const double spare = fmax(0, area.width - left - width - lanes);
    stack->metrics = metrics_for(stack, em, width);
    stack->column = (Rect){round(area.x + left + spare * 0.4), area.y, width, area.height};
    stack->lane_room = rect_right(area) - rect_right(stack->column);
    choose_row_limit(stack, area.height);
}
