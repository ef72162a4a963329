/* Parameter passing: every mode of --pass, and the --binding of functions that are passed. */
#ifndef MACHINE_PARAMETER_H
#define MACHINE_PARAMETER_H

#include "machine/state.h"

/* Works out the modes in force for a scope's parameters. */
void parameter_prepare(Machine *m, const Scope *scope);

/* How an actual is taken up before the call; MODE_EFFECT means not at all: it becomes a thunk. */
Mode parameter_actual_mode(const Machine *m, PassMode pass, const Node *actual);

/* The value as it is passed from the environment `caller`: a closure follows the binding rule. */
Value parameter_passed(const Machine *m, Value value, Env caller);

/* Binds a parameter in the current record, which is the new one. */
void parameter_bind(Machine *m, const Node *parameter, PassMode pass, const Node *actual,
                    Value argument);

/* Starts to evaluate the thunk in this slot, for the NAME on top of the continuation. */
void parameter_force(Machine *m, const Node *name, int record, int slot);

/* Ends the current record, a thunk's. */
void parameter_forced(Machine *m, Value result);

/* Makes the current record's next copy-back; false if none is left. */
bool parameter_copy_back(Machine *m);

#endif
