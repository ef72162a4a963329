/* Short cuts for a run that records no steps. They define nothing: the constructs' own functions
 * do, and the machine gives the same results without this file.
 *
 * A short cut makes several transitions at once where only integers and booleans are involved. It
 * leaves the state, the work and the costs exactly as those transitions would. At anything unusual,
 * an error above all, it stops short, and the machine makes that transition itself. */
#ifndef MACHINE_SHORTCUT_H
#define MACHINE_SHORTCUT_H

#include "machine/state.h"

/* Whether the rules allow them: they know --env chain only, and never stop to collect. */
bool shortcuts_apply(const Machine *m);

/* Takes short cuts until there is none. */
void shortcuts_take(Machine *m);

#endif
