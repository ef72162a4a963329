/* --calls: plays a sequence of nested calls on a skeleton. */
#ifndef PROGRAM_CALLS_H
#define PROGRAM_CALLS_H

#include "program/program.h"

/* Makes the resolved program call the first of `names`, that one the second, and so on, in place of
 * its own main statements; then resolves it again. Fails at a call that the scope rule forbids. */
void program_play_calls(Program *program, const char *names, ScopeRule rule);

#endif
