/* HTML: one file that needs no other, with the player of assets/player/ and the deck as data. */
#ifndef OUTPUT_HTML_H
#define OUTPUT_HTML_H

#include "output/format.h"

extern const Format html_format;

#endif
