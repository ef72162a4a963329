/* SVG, written straight from the display list, with real text unless outlines are asked for. */
#ifndef OUTPUT_SVG_H
#define OUTPUT_SVG_H

#include "output/format.h"
#include "output/outlines.h"

/* Appends text with XML's special characters escaped, for content or a quoted attribute. */
void xml_text(Buffer *out, const char *text);

/* To two decimals, whatever the locale. */
void svg_number(Buffer *out, double value);

/* The value of the attribute `d`. */
void svg_path_data(Buffer *out, const Path *path);

/* Appends the file, with real text if `outlines` is NULL. */
void svg_encode(Buffer *out, const Picture *picture, const Outlines *outlines,
                const char *signature);

extern const Format svg_format;

#endif
