/* SVG, written straight from the display list, with real text unless outlines are asked for. */
#ifndef OUTPUT_SVG_H
#define OUTPUT_SVG_H

#include "output/format.h"

/* Appends text with XML's special characters escaped, for content or a quoted attribute. */
void xml_text(Buffer *out, const char *text);

/* Appends the start of an element, or the whole of one that holds no others, or a group's end. */
void svg_item(Buffer *out, const Item *item);

extern const Format svg_format;

#endif
