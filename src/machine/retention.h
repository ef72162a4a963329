/* What becomes of a record that ends, under --retention keep, collect and off. */
#ifndef MACHINE_RETENTION_H
#define MACHINE_RETENTION_H

#include "machine/state.h"

/* One of the reasons of EVENT_LEAVE. */
Reason retention_fate(const Machine *m, const Record *record, const Value *result);

/* Off: marks every closure over a record that has just been popped. */
void retention_dangle(Machine *m);

/* Collect: reclaims the retained records that nothing reaches. True if there were any: that was a
 * transition. */
bool retention_collect(Machine *m);

/* The program has ended: only record 0 stays, and closures over the others lose their link. */
void retention_finish(Machine *m);

#endif
