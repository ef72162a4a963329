/* "Did you mean" for the names of a resolved program. Each function returns what to append to a
 * diagnostic: a newline and the remedy, or "". A name that the program declares anywhere is no
 * slip of the keyboard, and gets none. */
#ifndef PROGRAM_SUGGEST_H
#define PROGRAM_SUGGEST_H

#include "program/program.h"

/* For an unbound name, among those in sight where it is used in or before `span`. */
const char *suggest_name(Context *ctx, const Program *program, ScopeRule rule, const char *name,
                         Span span);

/* Among the program's functions and procedures. */
const char *suggest_routine(Context *ctx, const Program *program, const char *name);

#endif
