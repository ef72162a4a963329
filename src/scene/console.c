/* The last lines of the program's output, with what this step printed marked. */
#include <math.h>
#include <string.h>

#include "base/utf8.h"
#include "scene/page.h"

enum { MOST_LINES = 4, LINE = 34, PAD = 10, TEXT_SIZE = 26, LONGEST_LINE = 1024 };

/* The end of the output, without the newline that closes its last line. */
static const char *output_end(Slice output) {
    return output.bytes + output.size - (output.size && output.bytes[output.size - 1] == '\n');
}

/* Fills `lines` from the last one back. Of a very long line only the end is taken. */
static int last_lines(Slice output, Slice *lines, int most) {
    int count = 0;
    if (!output.size) return 0;
    for (const char *end = output_end(output); count < most;) {
        const char *start = end;
        while (start > output.bytes && start[-1] != '\n' && end - start < LONGEST_LINE) start--;
        lines[count++] = (Slice){start, (size_t)(end - start)};
        if (start == output.bytes || start[-1] != '\n') break;
        end = start - 1;
    }
    return count;
}

int console_lines(const Snapshot *snapshot) {
    Slice lines[MOST_LINES];
    return last_lines(snapshot->output, lines, MOST_LINES);
}

double console_height(int lines) {
    return 2 * PAD + lines * LINE;
}

static double slice_width(const Pen *pen, const char *from, const char *to) {
    double ems = 0;
    while (from < to) ems += font_glyph(pen->style->fonts, FONT_MONO, utf8_next(&from)).advance;
    return ems * TEXT_SIZE;
}

/* `cut` says that earlier output is out of sight. */
static void draw_line(Pen *pen, Rect room, Slice line, const char *fresh, bool cut) {
    const double mark = 2 * MONO_ADVANCE * TEXT_SIZE;
    const char *start = line.bytes, *const end = start + line.size;
    double width = slice_width(pen, start, end);
    cut |= width > room.width;
    while (cut && start < end && width + mark > room.width) {
        const char *const dropped = start;
        utf8_next(&start);
        width -= slice_width(pen, dropped, start);
    }
    const double indent = cut ? mark : 0,
                 old = fresh > start && fresh < end ? slice_width(pen, start, fresh) : 0;
    if (fresh < end)
        pen_box(pen,
                (Rect){room.x + indent + old - 3, room.y + 1, width - old + 6, room.height - 2}, 5,
                INK_HIGHLIGHT, NO_BORDER);
    const char *const text =
        text_format(pen->ctx, "%s%.*s", cut ? "… " : "", (int)(end - start), start);
    pen_text(pen, room, (Lettering){FONT_MONO, TEXT_SIZE, INK_TEXT, ALIGN_LEFT}, text);
    buffer_format(&pen->description, " %s", text);
}

void console_draw(Pen *pen, Rect area, const Snapshot *snapshot) {
    const char *const label = message(pen->style->messages, "output.label");
    Rect room = {area.x + 14, area.y + PAD, area.width - 28, LINE};
    Slice lines[MOST_LINES];
    const int most = (int)fmin(MOST_LINES, (area.height - 2 * PAD) / LINE);
    const int count = look_blanks(&pen->style->look, BLANK_VALUES)
                          ? 0
                          : last_lines(snapshot->output, lines, most);
    pen_group(pen, (Group){.classes = "output"});
    pen_box(pen, area, 8, INK_NONE, (Border){INK_BORDER, 2, false});
    const double taken =
        pen_text(pen, room, (Lettering){FONT_SANS, 20, INK_MUTED, ALIGN_LEFT}, label).width + 22;
    room.x += taken;
    room.width -= taken;
    if (count) buffer_format(&pen->description, " %s:", label);
    for (int i = count - 1; i >= 0; i--) {
        draw_line(pen, room, lines[i], snapshot->output.bytes + snapshot->output_kept,
                  i == count - 1 && lines[i].bytes > snapshot->output.bytes);
        room.y += LINE;
    }
    pen_end(pen);
}
