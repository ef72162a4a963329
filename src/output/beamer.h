/* Beamer: a PDF with a page a step, and a frame to \input that shows them as its overlays. */
#ifndef OUTPUT_BEAMER_H
#define OUTPUT_BEAMER_H

#include "output/format.h"

extern const Format beamer_format;

#endif
