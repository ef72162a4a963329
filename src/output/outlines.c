#include "output/outlines.h"

#include <math.h>

#include FT_OUTLINE_H

#include "base/utf8.h"

struct Outlines {
    const Fonts *fonts;
    FT_Face faces[FONT_COUNT];
};

/* FreeType calls back with this. It holds nothing while it does, so a failure may unwind. */
typedef struct {
    Buffer *out;
    int64_t x;
} Tracer;

Outlines *outlines_open(Context *ctx, const Fonts *fonts) {
    Outlines *const outlines = NEW(ctx, Outlines);
    outlines->fonts = fonts;
    for (Font font = 0; font < FONT_COUNT; font++) {
        Holder *const face = holder_new(ctx, font_face_close);
        holder_set(face, outlines->faces[font] = font_face_open(font));
        if (!face->object) fail_no_memory(ctx);
    }
    return outlines;
}

static int put(const Tracer *tracer, char command, const FT_Vector *point) {
    buffer_char(tracer->out, command);
    buffer_int(tracer->out, tracer->x + point->x);
    buffer_char(tracer->out, ' ');
    buffer_int(tracer->out, -point->y);
    return 0;
}

static int move_to(const FT_Vector *to, void *tracer) {
    return put(tracer, 'M', to);
}

static int line_to(const FT_Vector *to, void *tracer) {
    return put(tracer, 'L', to);
}

static int conic_to(const FT_Vector *control, const FT_Vector *to, void *tracer) {
    put(tracer, 'Q', control);
    return put(tracer, ' ', to);
}

static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                    void *tracer) {
    put(tracer, 'C', first);
    put(tracer, ' ', second);
    return put(tracer, ' ', to);
}

void outlines_append(const Outlines *outlines, Buffer *out, Font font, const char *text) {
    static const FT_Outline_Funcs calls = {move_to, line_to, conic_to, cubic_to, 0, 0};
    FT_Face face = outlines->faces[font];
    Tracer tracer = {out, 0};
    while (*text) {
        const Glyph glyph = font_glyph(outlines->fonts, font, utf8_next(&text));
        if (FT_Load_Glyph(face, glyph.index, FT_LOAD_NO_SCALE)) fail_no_memory(out->ctx);
        FT_Outline_Decompose(&face->glyph->outline, &calls, &tracer);
        tracer.x += lround((double)glyph.advance * face->units_per_EM);
    }
}
