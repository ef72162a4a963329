/* The abstract machine: the notes' iterative interpreter, for every notation and every rule. */
#ifndef MACHINE_MACHINE_H
#define MACHINE_MACHINE_H

#include "program/program.h"

typedef struct Machine Machine;

typedef struct {
    const Program *program; /* resolved */
    const Header *header;   /* its rules are the ones followed */
    Limits limits;
    const char *input; /* what `read` takes; may be NULL */
    bool quiet;        /* report no warnings */
} MachineSetup;

/* What the environment strategy really did. */
typedef struct {
    int64_t lookups, links_followed, names_compared, entries_copied, entries_saved;
    int64_t work, records_pushed, peak_records, peak_retained;
} Costs;

/* The machine lives in `ctx`. A run-time error or a limit is its last step, not a failure. */
Machine *machine_new(Context *ctx, const MachineSetup *setup);

Steps *machine_steps(Machine *machine);

/* Runs to the end without recording, and returns the last step. Steps are not counted. */
const Snapshot *machine_run(Machine *machine);

/* Makes the next of a machine's steps the last: the trace has reached limits.trace. */
void machine_trace_is_full(Steps *steps);

Costs machine_costs(const Machine *machine);

#endif
