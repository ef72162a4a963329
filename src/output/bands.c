/* Shapes are compared in full, never by a hash, so a band that is used again is the right one. */
#include "output/bands.h"

#include <math.h>
#include <string.h>

#include "output/painter.h"

/* Looks of one band that are kept beyond those in use: a loop or a recursion comes back to them. */
enum { SPARE_LOOKS = 24 };

/* One height of the picture. */
typedef struct {
    Band *looks;
    int count;
    Buffer shapes; /* of the picture being cut */
} Shelf;

struct Bands {
    Context *ctx;
    int most_looks;
    int64_t pictures;
    VECTOR(Shelf) shelves;
    Buffer shape;
};

/* The bands from `first` up to `end`. */
typedef struct {
    int first, end;
} Reach;

Bands *bands_open(Context *ctx, int in_use) {
    Bands *const bands = NEW(ctx, Bands);
    *bands = (Bands){.ctx = ctx, .most_looks = in_use + SPARE_LOOKS, .shape = buffer_new(ctx)};
    return bands;
}

#define PUT_NUMBERS(out, ...)                                                                      \
    buffer_append(out, (const char *)(const double[]){__VA_ARGS__},                                \
                  sizeof((const double[]){__VA_ARGS__}))

static void put_paint(Buffer *out, double radius, Color fill, Stroke stroke) {
    PUT_NUMBERS(out, radius, fill, stroke.color, stroke.width, stroke.dash, stroke.gap);
}

/* Field by field, for a struct's padding may hold anything. */
static void put_shape(Buffer *out, const Item *item) {
    buffer_char(out, (char)item->kind);
    if (item->kind == ITEM_BOX) {
        const Box *const box = &item->as.box;
        PUT_NUMBERS(out, box->rect.x, box->rect.y, box->rect.width, box->rect.height);
        put_paint(out, box->radius, box->fill, box->stroke);
    } else if (item->kind == ITEM_PATH) {
        const Path *const path = &item->as.path;
        PUT_NUMBERS(out, path->count);
        buffer_append(out, (const char *)path->points, (size_t)path->count * sizeof(Point));
        put_paint(out, path->radius, path->fill, path->stroke);
    } else {
        const Text *const text = &item->as.text;
        PUT_NUMBERS(out, text->at.x, text->at.y, text->size, text->font, text->color);
        buffer_append(out, text->text, strlen(text->text) + 1);
    }
}

static Reach reach_of(const Picture *picture, const Item *item, int count) {
    if (item->kind == ITEM_GROUP || item->kind == ITEM_END) return (Reach){0, 0};
    double top, bottom;
    painter_reach(picture, item, &top, &bottom);
    return (Reach){(int)fmin(fmax(top / BAND_ROWS, 0), count),
                   (int)fmax(fmin(bottom / BAND_ROWS + 1, count), 0)};
}

static void clear_shelves(Bands *bands, const Picture *picture, int count) {
    Context *const ctx = bands->ctx;
    while (bands->shelves.count < count)
        VECTOR_PUSH(ctx, bands->shelves,
                    (Shelf){NEW_ARRAY(ctx, Band, bands->most_looks), 0, buffer_new(ctx)});
    for (int i = 0; i < count; i++) {
        Buffer *const shapes = &bands->shelves.items[i].shapes;
        buffer_truncate(shapes, 0);
        PUT_NUMBERS(shapes, picture->width, band_rows(picture, i), picture->background,
                    picture->view.x, picture->view.y, picture->view.width);
    }
}

static Band *find_look(const Shelf *shelf) {
    for (Band *band = shelf->looks; band < shelf->looks + shelf->count; band++)
        if (band->shapes.size == shelf->shapes.size &&
            !memcmp(band->shapes.bytes, shelf->shapes.bytes, shelf->shapes.size))
            return band;
    return NULL;
}

/* On a full shelf, it takes the place of the look that was shown longest ago. */
static Band *add_look(const Bands *bands, Shelf *shelf) {
    Band *band = shelf->looks;
    if (shelf->count < bands->most_looks) {
        band += shelf->count;
        *band = (Band){.shapes = buffer_new(bands->ctx), .packed = buffer_new(bands->ctx)};
        shelf->count++;
    } else {
        for (Band *other = band + 1; other < shelf->looks + shelf->count; other++)
            if (other->last_shown < band->last_shown) band = other;
    }
    buffer_truncate(&band->shapes, 0);
    buffer_append(&band->shapes, shelf->shapes.bytes, shelf->shapes.size);
    return band;
}

static bool reaches_new(const Cut *cut, Reach reach) {
    for (int i = reach.first; i < reach.end; i++)
        if (cut->is_new[i]) return true;
    return false;
}

Cut bands_cut(Bands *bands, Context *ctx, const Picture *picture) {
    const int count = (picture->height + BAND_ROWS - 1) / BAND_ROWS;
    Cut cut = {count,
               NEW_ARRAY(ctx, Band *, count),
               NEW_ARRAY(ctx, bool, count),
               {.view = picture->view,
                .width = picture->width,
                .height = picture->height,
                .background = picture->background,
                .step = picture->step}};
    Reach *const reaches = NEW_ARRAY(ctx, Reach, picture->items.count);
    clear_shelves(bands, picture, count);
    for (int i = 0; i < picture->items.count; i++) {
        reaches[i] = reach_of(picture, &picture->items.items[i], count);
        if (reaches[i].first >= reaches[i].end) continue;
        buffer_truncate(&bands->shape, 0);
        put_shape(&bands->shape, &picture->items.items[i]);
        for (int band = reaches[i].first; band < reaches[i].end; band++)
            buffer_append(&bands->shelves.items[band].shapes, bands->shape.bytes,
                          bands->shape.size);
    }
    bands->pictures++;
    for (int i = 0; i < count; i++) {
        Band *const seen = find_look(&bands->shelves.items[i]);
        cut.is_new[i] = !seen;
        cut.bands[i] = seen ? seen : add_look(bands, &bands->shelves.items[i]);
        cut.bands[i]->last_shown = bands->pictures;
    }
    for (int i = 0; i < picture->items.count; i++)
        if (reaches_new(&cut, reaches[i]))
            VECTOR_PUSH(ctx, cut.picture.items, item_copy(ctx, picture->items.items[i]));
    return cut;
}
