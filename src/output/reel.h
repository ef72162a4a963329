/* Holds cropped pictures back until the last is known, so that all of a deck can get one view:
 * the smallest that shows each of them. Otherwise its slides would change size and jump about. */
#ifndef OUTPUT_REEL_H
#define OUTPUT_REEL_H

#include "output/format.h"

typedef struct Reel Reel;

Reel *reel_open(Context *ctx);

/* Keeps a copy. */
void reel_add(Reel *reel, const Picture *picture);

/* Adds the pictures to an open format. */
void reel_play(const Reel *reel, const Format *format, Output *output);

#endif
