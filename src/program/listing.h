/* Constructor terms again, in a syntax that is easier to read on a slide. */
#ifndef PROGRAM_LISTING_H
#define PROGRAM_LISTING_H

#include "program/program.h"

/* Fills `listing` in the program's memory, with a ListedSpan for every node, outer before inner. A
 * named term that is used twice is listed twice, so its spans have two places. The listing stays
 * empty for the other notations, and beyond LIMIT_LISTED_NODES. */
void program_list(const Program *program, Listing *listing);

#endif
