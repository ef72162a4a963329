/* PNG: drawn by cairo and packed by libdeflate, which is several times as fast as cairo's writer.
 */
#ifndef OUTPUT_PNG_H
#define OUTPUT_PNG_H

#include "output/format.h"

typedef struct PngEncoder PngEncoder;

/* An encoder belongs to one thread. */
PngEncoder *png_open(Context *ctx, const Fonts *fonts);

/* Appends the file. */
void png_encode(PngEncoder *encoder, const Picture *picture, Buffer *out);

extern const Format png_format;

#endif
