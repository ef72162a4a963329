#include "output/html_parts.h"

#include <string.h>

#include "base/symbol.h"
#include "base/utf8.h"
#include "output/svg.h"

static const char *const font_classes[FONT_COUNT] = {"sans", "sans bold", "mono", "mono bold"};

struct Parts {
    const Fonts *fonts;
    SymbolTable known, known_glyphs;
    Buffer list, glyphs;
    Buffer draft;             /* the part that is being made, unless it is a group */
    const Outlines *outlines; /* NULL for real text */
};

Parts *parts_open(const Output *output) {
    Context *const ctx = output->ctx;
    Parts *const parts = NEW(ctx, Parts);
    *parts = (Parts){.fonts = output->fonts, .known.ctx = ctx, .known_glyphs.ctx = ctx};
    parts->list = buffer_new(ctx);
    parts->glyphs = buffer_new(ctx);
    parts->draft = buffer_new(ctx);
    if (output->outlines) parts->outlines = outlines_open(ctx, output->fonts);
    return parts;
}

void script_string(Buffer *out, const char *text, size_t size) {
    buffer_char(out, '"');
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '"' || text[i] == '\\') buffer_char(out, '\\');
        text[i] == '<' ? buffer_text(out, "\\u003c") : buffer_char(out, text[i]);
    }
    buffer_char(out, '"');
}

/* Empties `part`. */
static int intern(Parts *parts, Buffer *part) {
    const int count = parts->known.count;
    const int index = symbol_intern(&parts->known, part->bytes, part->size)->id;
    if (index == count) {
        if (count) buffer_char(&parts->list, ',');
        buffer_append(&parts->list, part->bytes, part->size);
    }
    buffer_truncate(part, 0);
    return index;
}

int parts_add_text(Parts *parts, const char *text, size_t size) {
    script_string(&parts->draft, text, size);
    return intern(parts, &parts->draft);
}

/* --- Looks: the attributes that many elements share --- */

static void begin_member(Buffer *look, const char *name) {
    buffer_text(look, look->size ? ",\"" : "{\"");
    buffer_text(look, name);
    buffer_text(look, "\":");
}

static void put_color(Buffer *look, const char *name, Color color) {
    begin_member(look, name);
    color ? buffer_format(look, "\"#%06x\"", (unsigned)color & 0xFFFFFF)
          : buffer_text(look, "\"none\"");
}

static void put_number(Buffer *look, const char *name, double number) {
    begin_member(look, name);
    svg_number(look, number);
}

static void put_paint(Buffer *look, Color fill, Stroke stroke) {
    put_color(look, "fill", fill);
    if (!stroke.color) return;
    put_color(look, "stroke", stroke.color);
    put_number(look, "stroke-width", stroke.width);
    if (stroke.gap <= 0) return;
    begin_member(look, "stroke-dasharray");
    buffer_char(look, '"');
    svg_number(look, stroke.dash);
    buffer_char(look, ' ');
    svg_number(look, stroke.gap);
    buffer_char(look, '"');
}

static void put_classes(Buffer *look, const char *classes) {
    begin_member(look, "class");
    script_string(look, classes, strlen(classes));
}

/* The draft holds a look. Starts the element that has it. */
static void begin_element(Parts *parts, Buffer *out, const char *kind, const double *numbers,
                          int count) {
    buffer_char(&parts->draft, '}');
    const int look = intern(parts, &parts->draft);
    buffer_format(out, "[\"%s\",%d", kind, look);
    for (int i = 0; i < count; i++) {
        buffer_char(out, ',');
        svg_number(out, numbers[i]);
    }
}

/* --- Elements --- */

static void draft_box(Parts *parts, const Box *box) {
    const Rect rect = box->rect;
    put_paint(&parts->draft, box->fill, box->stroke);
    if (box->radius > 0) put_number(&parts->draft, "rx", box->radius);
    begin_element(parts, &parts->draft, "r", (double[]){rect.x, rect.y, rect.width, rect.height},
                  4);
}

static void draft_path(Parts *parts, const Path *path) {
    put_paint(&parts->draft, path->fill, path->stroke);
    begin_element(parts, &parts->draft, "p", NULL, 0);
    buffer_text(&parts->draft, ",\"");
    svg_path_data(&parts->draft, path);
    buffer_char(&parts->draft, '"');
}

static void add_glyphs(Parts *parts, Context *scratch, const Text *text) {
    for (const char *at = text->text, *start = at; *at; start = at) {
        const Glyph glyph = font_glyph(parts->fonts, text->font, utf8_next(&at));
        const char *const key =
            text_format(scratch, "%s %.*s", font_classes[text->font], (int)(at - start), start);
        const int count = parts->known_glyphs.count;
        if (symbol_intern(&parts->known_glyphs, key, strlen(key))->id < count) continue;
        if (count) buffer_char(&parts->glyphs, ',');
        script_string(&parts->glyphs, key, strlen(key));
        buffer_text(&parts->glyphs, ":[");
        svg_number(&parts->glyphs, glyph.advance * OUTLINE_UNITS);
        buffer_text(&parts->glyphs, ",\"");
        outlines_append(parts->outlines, &parts->glyphs, text->font,
                        key + strlen(font_classes[text->font]) + 1);
        buffer_text(&parts->glyphs, "\"]");
    }
}

static void draft_text(Parts *parts, const Text *text) {
    put_classes(&parts->draft, font_classes[text->font]);
    put_color(&parts->draft, "fill", text->color);
    put_number(&parts->draft, "font-size", text->size);
    begin_element(parts, &parts->draft, "t", (double[]){text->at.x, text->at.y, text->width}, 3);
    buffer_char(&parts->draft, ',');
    script_string(&parts->draft, text->text, strlen(text->text));
}

static int add_shape(Parts *parts, Context *scratch, const Item *item) {
    const int count = parts->known.count;
    if (item->kind == ITEM_BOX) draft_box(parts, &item->as.box);
    if (item->kind == ITEM_PATH) draft_path(parts, &item->as.path);
    if (item->kind == ITEM_TEXT) draft_text(parts, &item->as.text);
    buffer_char(&parts->draft, ']');
    const int index = intern(parts, &parts->draft);
    if (item->kind == ITEM_TEXT && parts->outlines && index >= count)
        add_glyphs(parts, scratch, &item->as.text);
    return index;
}

/* Takes the items from *next up to the group's end. */
static int add_group(Parts *parts, Context *scratch, const Group *group, const Item **next,
                     const Item *end) {
    Buffer element = buffer_new(scratch);
    put_classes(&parts->draft, group->classes);
    for (int i = 0; i < GROUP_DATA && group->data[i].name; i++) {
        buffer_format(&parts->draft, ",\"data-%s\":", group->data[i].name);
        buffer_int(&parts->draft, group->data[i].value);
    }
    begin_element(parts, &element, "g", NULL, 0);
    while (*next < end) {
        const Item *const item = (*next)++;
        if (item->kind == ITEM_END) break;
        buffer_char(&element, ',');
        buffer_int(&element, item->kind == ITEM_GROUP
                                 ? add_group(parts, scratch, &item->as.group, next, end)
                                 : add_shape(parts, scratch, item));
    }
    buffer_char(&element, ']');
    return intern(parts, &element);
}

int parts_add_picture(Parts *parts, Context *scratch, const Picture *picture) {
    const Item *next = picture->items.items;
    return add_group(parts, scratch, &(Group){.classes = "picture"}, &next,
                     next + picture->items.count);
}

void parts_write(const Parts *parts, Buffer *out) {
    buffer_text(out, "\"parts\":[");
    buffer_append(out, parts->list.bytes, parts->list.size);
    buffer_text(out, "],\n\"glyphs\":");
    parts->outlines ? buffer_format(out, "{%s}", parts->glyphs.bytes) : buffer_text(out, "null");
}
