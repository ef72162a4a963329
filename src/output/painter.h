/* Draws pictures with cairo. A painter belongs to one thread. */
#ifndef OUTPUT_PAINTER_H
#define OUTPUT_PAINTER_H

#include <cairo.h>

#include "scene/picture.h"

typedef struct Painter Painter;

Painter *painter_open(Context *ctx, const Fonts *fonts);

/* From now on, text is drawn as shapes. */
void painter_outline_text(Painter *painter);

/* Draws in a rectangle of picture->width by picture->height at cairo's origin, background and all.
 * Fails if cairo did. */
void painter_draw(Painter *painter, cairo_t *cairo, const Picture *picture);

/* The picture on an ARGB32 image surface, which is the painter's and lasts until its next call. */
cairo_surface_t *painter_rasterize(Painter *painter, const Picture *picture);

/* For holders. */
void painter_release_surface(void *surface);
void painter_release_cairo(void *cairo);

/* Fails unless the status is success. */
void painter_check(Context *ctx, cairo_status_t status);

#endif
