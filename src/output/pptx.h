/* PowerPoint: a slide a step, with the caption as its notes and its alt text. Each picture is there
 * twice: as an SVG, which stays sharp at any size, and as a PNG for programs that cannot show one.
 * The SVG's text is outlines, because the computer in the lecture hall may lack the fonts. */
#ifndef OUTPUT_PPTX_H
#define OUTPUT_PPTX_H

#include "output/format.h"

extern const Format pptx_format;

#endif
