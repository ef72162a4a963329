/* GIF: an animation that loops, with a frame a step. A frame holds only what changed. */
#ifndef OUTPUT_GIF_H
#define OUTPUT_GIF_H

#include "output/format.h"

extern const Format gif_format;

#endif
