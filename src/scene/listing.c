#include "scene/listing.h"

#include <math.h>
#include <string.h>

enum { PAD = 14, WRAPPED_EM = 26, WINDOW_EM = 21, SHORT_LINE = 64 };

static double row_height(double em) {
    return round(1.42 * em);
}

static double number_size(double em) {
    return fmax(SMALLEST_TEXT, round(0.76 * em));
}

static double gutter(const Sheet *sheet, double em) {
    return round(PAD + sheet->digits * MONO_ADVANCE * number_size(em) + 0.8 * em);
}

Size listing_size(const Sheet *sheet, double em) {
    return (Size){ceil(gutter(sheet, em) + sheet->columns * MONO_ADVANCE * em + PAD + 1),
                  2 * PAD + sheet->lines.count * row_height(em)};
}

static int rows_that_fit(const Sheet *sheet) {
    return (int)((sheet->area.height - 2 * PAD) / row_height(sheet->em));
}

/* Returns whether all rows fit, with no more than `wraps` of them added by wrapping. */
static bool try_size(Sheet *sheet, double em, int wraps) {
    sheet->em = em;
    sheet_wrap(sheet, (int)((sheet->area.width - gutter(sheet, em) - PAD) / (MONO_ADVANCE * em)));
    return sheet->rows.count <= rows_that_fit(sheet) &&
           sheet->rows.count - sheet->lines.count <= wraps;
}

/* Readable text is worth a few wrapped lines, and seeing the whole program is worth many. */
static bool fit_whole(Sheet *sheet, int largest) {
    if (sheet->lines.count * row_height(SMALLEST_TEXT) > sheet->area.height) return false;
    for (int em = largest; sheet->columns <= SHORT_LINE && em >= WINDOW_EM - 1; em--)
        if (try_size(sheet, em, 0)) return true;
    for (int em = largest; em > SMALLEST_TEXT; em--)
        if ((em > WINDOW_EM || sheet->columns <= SHORT_LINE) &&
            try_size(sheet, em, em > WRAPPED_EM ? 0 : 1 + sheet->lines.count / 8))
            return true;
    for (int em = WINDOW_EM + 3; em >= SMALLEST_TEXT; em--)
        if (try_size(sheet, em, INT32_MAX)) return true;
    return false;
}

void listing_place(Sheet *sheet, Rect area, double largest) {
    sheet->area = area;
    if (!fit_whole(sheet, (int)largest)) try_size(sheet, WINDOW_EM, 0);
    const int rows =
        sheet->rows.count < rows_that_fit(sheet) ? sheet->rows.count : rows_that_fit(sheet);
    sheet->area.height = 2 * PAD + rows * row_height(sheet->em);
}

void spot_draw(Pen *pen, SpotKind kind, Rect rect) {
    const double under = rect_bottom(rect) - 2;
    switch (kind) {
    case SPOT_ACTIVE: pen_box(pen, rect, 5, INK_HIGHLIGHT, (Border){INK_RETAINED, 1, false}); break;
    case SPOT_ERROR: pen_box(pen, rect, 5, INK_ERROR_FILL, (Border){INK_ERROR, 2.5, false}); break;
    case SPOT_OTHER: pen_box(pen, rect, 5, INK_NONE, (Border){INK_TEXT, 2, true}); break;
    case SPOT_CALL_SITE:
        pen_box(pen, rect, 5, INK_CURRENT_HEADER, NO_BORDER);
        pen_line(pen, (Point){rect.x + 2, under}, (Point){rect_right(rect) - 2, under},
                 (Border){INK_STATIC_LINK, 2.5, false});
        break;
    }
}

/* The rows from `first` up to `end` are shown, the first of them at `top`. */
typedef struct {
    const Sheet *sheet;
    Pen *pen;
    int first, end;
    double top;
} Window;

static Rect cells(const Window *window, int row, int from, int to) {
    const Sheet *const sheet = window->sheet;
    const double width = MONO_ADVANCE * sheet->em, height = row_height(sheet->em);
    return (Rect){sheet->area.x + gutter(sheet, sheet->em) + from * width,
                  window->top + (row - window->first) * height, (to - from) * width, height};
}

static bool span_covers(Span span, int line, int column) {
    return (line > span.line || (line == span.line && column >= span.column)) &&
           (line < span.end_line || (line == span.end_line && column < span.end_column));
}

static void draw_spot(const Window *window, Spot spot) {
    static const char *const classes[] = {"active", "active error", "active other", "call-site"};
    pen_group(window->pen, (Group){.classes = classes[spot.kind]});
    for (int row = window->first; row < window->end; row++) {
        const Strip strip = window->sheet->rows.items[row];
        int from = -1, to = 0;
        for (int i = 0, x = strip.indent; i < strip.count; i++) {
            const Letter letter = window->sheet->letters.items[strip.first + i];
            const bool ink = letter.rune != ' ' && letter.syntax != SYNTAX_COMMENT;
            if (ink && span_covers(spot.span, strip.line, letter.column)) {
                from = from < 0 ? x : from;
                to = x + letter.width;
            }
            x += letter.width;
        }
        if (from >= 0)
            spot_draw(window->pen, spot.kind, rect_inset(cells(window, row, from, to), -3, 1));
    }
    pen_end(window->pen);
}

/* Boxed, so that it is not read as the actuals of a call. */
static void draw_label(const Window *window, Rect room, const char *text) {
    const double em = window->sheet->em;
    const Ink ink = strchr(text, '?') ? INK_ERROR : INK_STATIC_LINK;
    pen_group(window->pen, (Group){.classes = "address"});
    pen_box(window->pen, rect_inset(room, 1.5, 0.14 * em), 0.3 * em, INK_FOUND,
            (Border){ink, 1, false});
    pen_text(window->pen, room,
             (Lettering){FONT_MONO, fmax(SMALLEST_TEXT, round(0.86 * em)), ink, ALIGN_CENTER},
             text);
    pen_end(window->pen);
}

static void draw_letters(const Window *window, int row) {
    static const Ink inks[] = {INK_TEXT,   INK_KEYWORD, INK_KEYWORD, INK_NUMBER,
                               INK_STRING, INK_COMMENT, INK_COMMENT};
    const Strip strip = window->sheet->rows.items[row];
    Buffer text = buffer_new(window->pen->ctx);
    for (int i = 0, x = strip.indent; i < strip.count;) {
        const Letter *const letters = &window->sheet->letters.items[strip.first];
        const Syntax syntax = letters[i].syntax;
        const int from = x;
        buffer_truncate(&text, 0);
        /* A run starts and ends with ink, and holds no two spaces in a row. */
        for (; i < strip.count && letters[i].syntax == syntax; x += letters[i++].width) {
            const bool joins = text.size && i + 1 < strip.count && letters[i + 1].rune != ' ' &&
                               letters[i + 1].syntax == syntax;
            if (letters[i].rune == ' ' && !joins) break;
            buffer_rune(&text, letters[i].rune);
        }
        const Font font = syntax == SYNTAX_KEYWORD ? FONT_MONO_BOLD : FONT_MONO;
        if (text.size && syntax == SYNTAX_LABEL)
            draw_label(window, cells(window, row, from, x), text.bytes);
        else if (text.size)
            pen_text(window->pen, cells(window, row, from, x),
                     (Lettering){font, window->sheet->em, inks[syntax], ALIGN_LEFT}, text.bytes);
        else
            x += letters[i++].width;
    }
}

static void draw_row(const Window *window, int row, bool active) {
    const Sheet *const sheet = window->sheet;
    const Strip strip = sheet->rows.items[row];
    const Rect line = cells(window, row, 0, 0);
    const Rect margin = {sheet->area.x, line.y, line.x - sheet->area.x - 0.8 * sheet->em,
                         line.height};
    pen_group(window->pen, (Group){"line", {{"line", strip.line}}});
    if (!strip.indent)
        pen_text(window->pen, margin,
                 (Lettering){active ? FONT_MONO_BOLD : FONT_MONO, number_size(sheet->em),
                             active ? INK_TEXT : INK_MUTED, ALIGN_RIGHT},
                 numeral(window->pen->ctx, strip.line));
    draw_letters(window, row);
    pen_end(window->pen);
}

/* The row where a span starts, or the nearest before it. */
static int row_of(const Sheet *sheet, Span span) {
    int low = 0;
    for (int high = sheet->rows.count; high - low > 1;) {
        const int middle = (low + high) / 2;
        const Strip strip = sheet->rows.items[middle];
        const int column = strip.indent ? sheet->letters.items[strip.first].column : 0;
        if (strip.line < span.line || (strip.line == span.line && column <= span.column))
            low = middle;
        else
            high = middle;
    }
    return low;
}

static void draw_note(const Window *window, int row, const char *key, int lines) {
    const Sheet *const sheet = window->sheet;
    Pen *const pen = window->pen;
    Rect room = cells(window, row, 0, 0);
    room.width = rect_right(sheet->area) - PAD - room.x;
    pen_text(pen, room, (Lettering){FONT_SANS, number_size(sheet->em), INK_MUTED, ALIGN_LEFT},
             message_fill(pen->style->messages, pen->ctx, key,
                          ARGUMENTS({"count", numeral(pen->ctx, lines)})));
}

static int window_stride(int fit) {
    return fit > 5 ? (fit - 2) / 2 : 1;
}

int listing_windows(const Sheet *sheet) {
    const int total = sheet->rows.count, fit = rows_that_fit(sheet), stride = window_stride(fit);
    return total <= fit ? 1 : 1 + (total + stride - 1) / stride;
}

static Window open_window(const Sheet *sheet, Pen *pen, Span span) {
    Window window = {sheet, pen, 0, sheet->rows.count, sheet->area.y + PAD};
    const int total = sheet->rows.count, fit = rows_that_fit(sheet);
    if (total <= fit) return window;
    const int stride = window_stride(fit);
    const int paged = (row_of(sheet, span) - 1 - stride / 2) / stride * stride;
    const int start = paged < 0 ? 0 : paged > total - fit ? total - fit : paged;
    const Strip *const rows = sheet->rows.items;
    window.first = start + (start > 0);
    window.end = start + fit - (start + fit < total);
    window.top += start > 0 ? row_height(sheet->em) : 0;
    if (start > 0) draw_note(&window, start, "source.above", rows[start].line);
    if (window.end < total)
        draw_note(&window, window.end, "source.below",
                  rows[total - 1].line - rows[window.end].line + 1);
    return window;
}

void listing_draw(const Sheet *sheet, Pen *pen, const Spot *spots, int count) {
    const Span focus = count ? spots[0].span : NO_SPAN;
    pen_group(pen, (Group){.classes = "source"});
    pen_box(pen, sheet->area, 8, INK_PANEL, NO_BORDER);
    const Window window = open_window(sheet, pen, focus);
    for (int i = count - 1; i >= 0; i--)
        if (spots[i].kind != SPOT_OTHER) draw_spot(&window, spots[i]);
    for (int i = 0; i < count; i++)
        if (spots[i].kind == SPOT_OTHER) draw_spot(&window, spots[i]);
    for (int row = window.first; row < window.end; row++)
        draw_row(&window, row, sheet->rows.items[row].line == focus.line);
    pen_end(pen);
}
