#include "output/svg.h"

#include <math.h>
#include <string.h>

#include "base/utf8.h"

enum { USUAL_SIZE = 32 * 1024 };

/* A slide has a thousand of these, so the digits go straight to their places, last first. */
void svg_number(Buffer *out, double value) {
    uint64_t rest = (uint64_t)llround(fabs(value) * 100);
    const bool negative = value < 0 && rest;
    int decimals = 2;
    for (; decimals > 0 && rest % 10 == 0; decimals--) rest /= 10;
    int digits = 1;
    for (uint64_t more = rest; more >= 10; more /= 10) digits++;
    if (digits <= decimals) digits = decimals + 1;
    const int size = negative + digits + (decimals > 0);
    char *at = buffer_extend(out, (size_t)size) + size;
    for (int i = 1; i <= digits; i++, rest /= 10) {
        *--at = (char)('0' + rest % 10);
        if (i == decimals) *--at = '.';
    }
    if (negative) *--at = '-';
}

static inline void pair(Buffer *out, const char *before, double x, double y) {
    buffer_text(out, before);
    svg_number(out, x);
    buffer_char(out, ' ');
    svg_number(out, y);
}

static inline void open_attribute(Buffer *out, const char *name) {
    buffer_char(out, ' ');
    buffer_text(out, name);
    buffer_text(out, "=\"");
}

static inline void attribute(Buffer *out, const char *name, double value) {
    open_attribute(out, name);
    svg_number(out, value);
    buffer_char(out, '"');
}

static inline void color(Buffer *out, const char *name, Color value) {
    open_attribute(out, name);
    if (value) {
        char *const text = buffer_extend(out, 7);
        text[0] = '#';
        for (int i = 1; i <= 6; i++) text[i] = "0123456789abcdef"[value >> (24 - 4 * i) & 15];
    } else {
        buffer_text(out, "none");
    }
    buffer_char(out, '"');
}

void xml_text(Buffer *out, const char *text) {
    for (;; text++) {
        const size_t plain = strcspn(text, "&<>\"");
        buffer_append(out, text, plain);
        text += plain;
        if (!*text) return;
        buffer_text(out, *text == '&'   ? "&amp;"
                         : *text == '<' ? "&lt;"
                         : *text == '>' ? "&gt;"
                                        : "&quot;");
    }
}

static void end_shape(Buffer *out, Color fill, Stroke stroke) {
    color(out, "fill", fill);
    if (stroke.color) {
        color(out, "stroke", stroke.color);
        attribute(out, "stroke-width", stroke.width);
    }
    if (stroke.color && stroke.gap > 0) {
        pair(out, " stroke-dasharray=\"", stroke.dash, stroke.gap);
        buffer_char(out, '"');
    }
    buffer_text(out, "/>\n");
}

static void write_group(Buffer *out, const Group *group) {
    buffer_text(out, "<g class=\"");
    buffer_text(out, group->classes);
    for (int i = 0; i < GROUP_DATA && group->data[i].name; i++) {
        buffer_text(out, "\" data-");
        buffer_text(out, group->data[i].name);
        buffer_text(out, "=\"");
        buffer_int(out, group->data[i].value);
    }
    buffer_text(out, "\">\n");
}

static void write_box(Buffer *out, const Box *box) {
    buffer_text(out, "<rect");
    attribute(out, "x", box->rect.x);
    attribute(out, "y", box->rect.y);
    attribute(out, "width", box->rect.width);
    attribute(out, "height", box->rect.height);
    if (box->radius > 0) attribute(out, "rx", box->radius);
    end_shape(out, box->fill, box->stroke);
}

void svg_path_data(Buffer *out, const Path *path) {
    pair(out, "M", path->points[0].x, path->points[0].y);
    for (int i = 1; i < path->count; i++) {
        const Point at = path->points[i];
        if (path->radius == 0 || i == path->count - 1) {
            pair(out, "L", at.x, at.y);
            continue;
        }
        Point from, to;
        path_corner(path, i, &from, &to);
        pair(out, "L", from.x, from.y);
        pair(out, "Q", at.x, at.y);
        pair(out, " ", to.x, to.y);
    }
    if (path->fill) buffer_char(out, 'Z');
}

static void write_path(Buffer *out, const Path *path) {
    buffer_text(out, "<path d=\"");
    svg_path_data(out, path);
    buffer_char(out, '"');
    end_shape(out, path->fill, path->stroke);
}

/* Whether a browser may join its letters, or take them from another font. */
static bool may_reshape(const char *text) {
    while (*text) {
        const uint32_t rune = utf8_next(&text);
        const bool plain = rune < 0x250 || (rune >= 0x2010 && rune <= 0x203A) || rune == 0x2192;
        if (!plain) return true;
    }
    return false;
}

static void write_text(Buffer *out, const Text *text) {
    buffer_text(out, "<text");
    attribute(out, "x", text->at.x);
    attribute(out, "y", text->at.y);
    attribute(out, "font-size", text->size);
    if (text->font == FONT_SANS || text->font == FONT_SANS_BOLD)
        buffer_text(out, " font-family=\"DejaVu Sans,Verdana,sans-serif\"");
    if (text->font == FONT_SANS_BOLD || text->font == FONT_MONO_BOLD)
        buffer_text(out, " font-weight=\"bold\"");
    /* Browsers heed this on the element itself, and not on those around it. */
    if (text->text[0] == ' ' || strstr(text->text, "  "))
        buffer_text(out, " xml:space=\"preserve\"");
    if (may_reshape(text->text)) {
        attribute(out, "textLength", text->width);
        buffer_text(out, " lengthAdjust=\"spacingAndGlyphs\"");
    }
    color(out, "fill", text->color);
    buffer_char(out, '>');
    xml_text(out, text->text);
    buffer_text(out, "</text>\n");
}

static void write_item(Buffer *out, const Item *item) {
    switch (item->kind) {
    case ITEM_GROUP: write_group(out, &item->as.group); break;
    case ITEM_END: buffer_text(out, "</g>\n"); break;
    case ITEM_BOX: write_box(out, &item->as.box); break;
    case ITEM_TEXT: write_text(out, &item->as.text); break;
    case ITEM_PATH: write_path(out, &item->as.path); break;
    }
}

static void write_outlined(Buffer *out, const Outlines *outlines, const Text *text) {
    buffer_text(out, "<path aria-label=\"");
    xml_text(out, text->text);
    pair(out, "\" transform=\"translate(", text->at.x, text->at.y);
    buffer_text(out, ") scale(");
    svg_number(out, text->size);
    buffer_text(out, ") scale(" OUTLINE_SCALE ")\" d=\"");
    outlines_append(outlines, out, text->font, text->text);
    buffer_char(out, '"');
    end_shape(out, text->color, (Stroke){0});
}

/* The layout assumes no kerning and no ligatures, and that spaces are kept. */
static void write_start(Buffer *out, const Picture *picture, const char *signature) {
    buffer_text(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" data-generator=\"");
    buffer_text(out, signature);
    buffer_char(out, '"');
    attribute(out, "width", picture->width);
    attribute(out, "height", picture->height);
    pair(out, " viewBox=\"", picture->view.x, picture->view.y);
    pair(out, " ", picture->view.width, picture->view.height);
    buffer_format(out,
                  "\" role=\"img\" xml:lang=\"%s\" xml:space=\"preserve\" "
                  "font-family=\"DejaVu Sans Mono,Menlo,Consolas,monospace\" "
                  "text-rendering=\"geometricPrecision\" "
                  "style=\"font-kerning:none;font-variant-ligatures:none\">\n<title>",
                  picture->language);
    xml_text(out, picture->title);
    buffer_text(out, "</title>\n<desc>");
    xml_text(out, picture->description);
    buffer_text(out, "</desc>\n");
    if (picture->background)
        write_box(out, &(Box){.rect = picture->view, .fill = picture->background});
}

void svg_encode(Buffer *out, const Picture *picture, const Outlines *outlines,
                const char *signature) {
    write_start(out, picture, signature);
    for (int i = 0; i < picture->items.count; i++) {
        const Item *const item = &picture->items.items[i];
        if (item->kind == ITEM_TEXT && outlines)
            write_outlined(out, outlines, &item->as.text);
        else
            write_item(out, item);
    }
    buffer_text(out, "</svg>\n");
}

static void open_format(Output *output) {
    if (output->outlines) output->state = outlines_open(output->ctx, output->fonts);
}

static void add_picture(Output *output, Context *scratch, const Picture *picture) {
    Buffer file = buffer_new(scratch);
    buffer_grow(&file, USUAL_SIZE);
    svg_encode(&file, picture, output->state, output->signature);
    output->deliver(output, "svg", picture->step, &file);
}

const Format svg_format = {.picture_scale = 1, .open = open_format, .add = add_picture};
