/* Constructor terms again, in a syntax that is easier to read on a slide. */
#ifndef PROGRAM_LISTING_H
#define PROGRAM_LISTING_H

#include "program/program.h"

/* Fills `listing` in the program's memory, with a ListedSpan for the span of every node, outer
 * before inner. It stays empty for the other notations, beyond LIMIT_LISTED_NODES, and where one
 * span of the source would have two places in it. */
void program_list(const Program *program, Listing *listing);

#endif
