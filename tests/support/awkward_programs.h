/* Seeded random programs that are hard to draw: long names, crowded records, arrays, references,
 * deep recursion, closures that escape. What they compute does not matter, and some fail. */
#ifndef SUPPORT_AWKWARD_PROGRAMS_H
#define SUPPORT_AWKWARD_PROGRAMS_H

#include "base/context.h"

/* In the C-like notation for an even seed, in ML for an odd one. */
const char *awkward_program(Context *ctx, unsigned seed);

#endif
