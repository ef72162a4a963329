#include "output/png.h"

#include <libdeflate.h>

#include "output/painter.h"

enum { COMPRESSION_LEVEL = 3, COLOR_RGB = 2, COLOR_RGBA = 6 };

struct PngEncoder {
    Painter *painter;
    Holder *compressor;
    Buffer rows;
};

static void release_compressor(void *compressor) {
    libdeflate_free_compressor(compressor);
}

PngEncoder *png_open(Context *ctx, const Fonts *fonts) {
    PngEncoder *const encoder = NEW(ctx, PngEncoder);
    encoder->painter = painter_open(ctx, fonts);
    encoder->rows = buffer_new(ctx);
    encoder->compressor = holder_new(ctx, release_compressor);
    holder_set(encoder->compressor, libdeflate_alloc_compressor(COMPRESSION_LEVEL));
    if (!encoder->compressor->object) fail_no_memory(ctx);
    return encoder;
}

static void put_word(char *at, uint32_t word) {
    for (int i = 0; i < 4; i++) at[i] = (char)(word >> (24 - 8 * i));
}

static size_t begin_chunk(Buffer *out, const char *type) {
    const size_t start = out->size;
    buffer_extend(out, 4);
    buffer_text(out, type);
    return start;
}

static void end_chunk(Buffer *out, size_t start) {
    const size_t size = out->size - start - 8;
    put_word(out->bytes + start, (uint32_t)size);
    const uint32_t sum = libdeflate_crc32(0, out->bytes + start + 4, size + 4);
    put_word(buffer_extend(out, 4), sum);
}

static void pack_opaque(const uint32_t *pixels, int count, char *to) {
    for (int i = 0; i < count; i++, to += 3) {
        const uint32_t pixel = pixels[i];
        to[0] = (char)(pixel >> 16);
        to[1] = (char)(pixel >> 8);
        to[2] = (char)pixel;
    }
}

/* cairo's colours are multiplied by their alpha, and PNG's are not. */
static void pack_translucent(const uint32_t *pixels, int count, char *to) {
    for (int i = 0; i < count; i++) {
        const uint32_t pixel = pixels[i], alpha = pixel >> 24;
        for (int shift = 16; shift >= 0; shift -= 8) {
            const uint32_t part = pixel >> shift & 255;
            *to++ = (char)(alpha == 0 || alpha == 255 ? part : (part * 255 + alpha / 2) / alpha);
        }
        *to++ = (char)alpha;
    }
}

/* Flat colours pack best, and fastest, with no filter. */
static void pack_rows(PngEncoder *encoder, const Picture *picture) {
    cairo_surface_t *const image = painter_rasterize(encoder->painter, picture);
    const uint32_t *pixels = (const void *)cairo_image_surface_get_data(image);
    const size_t stride = (size_t)cairo_image_surface_get_stride(image) / sizeof *pixels;
    const size_t row_size = 1 + (size_t)picture->width * (picture->background ? 3 : 4);
    buffer_truncate(&encoder->rows, 0);
    char *row = buffer_extend(&encoder->rows, row_size * (size_t)picture->height);
    for (int y = 0; y < picture->height; y++, pixels += stride, row += row_size) {
        row[0] = 0;
        (picture->background ? pack_opaque : pack_translucent)(pixels, picture->width, row + 1);
    }
}

void png_encode(PngEncoder *encoder, const Picture *picture, Buffer *out) {
    pack_rows(encoder, picture);
    buffer_text(out, "\x89PNG\r\n\x1A\n");
    size_t chunk = begin_chunk(out, "IHDR");
    put_word(buffer_extend(out, 4), (uint32_t)picture->width);
    put_word(buffer_extend(out, 4), (uint32_t)picture->height);
    buffer_append(out, (char[]){8, picture->background ? COLOR_RGB : COLOR_RGBA, 0, 0, 0}, 5);
    end_chunk(out, chunk);

    /* By this the command line knows which files of a folder it may replace. */
    static const char software[] = "Software\0catena";
    chunk = begin_chunk(out, "tEXt");
    buffer_append(out, software, sizeof software - 1);
    end_chunk(out, chunk);

    chunk = begin_chunk(out, "IDAT");
    struct libdeflate_compressor *const compressor = encoder->compressor->object;
    const size_t start = out->size,
                 bound = libdeflate_zlib_compress_bound(compressor, encoder->rows.size);
    char *const packed = buffer_extend(out, bound);
    buffer_truncate(out, start + libdeflate_zlib_compress(compressor, encoder->rows.bytes,
                                                          encoder->rows.size, packed, bound));
    end_chunk(out, chunk);
    end_chunk(out, begin_chunk(out, "IEND"));
}

static void open_format(Output *output) {
    output->state = png_open(output->ctx, output->fonts);
}

static void add_picture(Output *output, Context *scratch, const Picture *picture) {
    Buffer file = buffer_new(scratch);
    png_encode(output->state, picture, &file);
    output->deliver(output, "png", picture->step, &file);
}

const Format png_format = {.picture_scale = 1, .open = open_format, .add = add_picture};
