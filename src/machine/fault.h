/* Run-time errors, limits and warnings. A fault ends the run: it is the last step. */
#ifndef MACHINE_FAULT_H
#define MACHINE_FAULT_H

#include "machine/state.h"

typedef enum {
    FAULT_UNBOUND,
    FAULT_TOO_EARLY,
    FAULT_UNDEFINED,
    FAULT_LOCATION_AS_VALUE,
    FAULT_PROCEDURE_AS_VALUE,
    FAULT_NEWLOC_AS_VALUE,
    FAULT_NOT_A_VARIABLE,
    FAULT_READ_ONLY,
    FAULT_NOT_STORABLE,
    FAULT_WRONG_TYPE,
    FAULT_OUT_OF_RANGE,
    FAULT_GUARD,
    FAULT_OPERAND,
    FAULT_OPERANDS,
    FAULT_OVERFLOW,
    FAULT_DIVISION_BY_ZERO,
    FAULT_NOT_AN_ARRAY,
    FAULT_INDEX,
    FAULT_ARRAY_LENGTH,
    FAULT_ARRAY_SHAPE,
    FAULT_ARRAY_AS_VALUE,
    FAULT_NOT_A_FUNCTION,
    FAULT_NOT_A_PROCEDURE,
    FAULT_ARGUMENT_COUNT,
    FAULT_NO_RESULT,
    FAULT_NO_ACTIVATION,
    FAULT_UNCAUGHT,
    FAULT_GOTO_INTO,
    FAULT_NO_INPUT,
    FAULT_BAD_INPUT,
    FAULT_LINK_LOOPS,
    FAULT_LINK_REUSED,
    FAULT_LINK_POPPED,
    /* The limits come last. */
    FAULT_MAX_WORK,
    FAULT_MAX_STEPS,
    FAULT_MAX_DEPTH,
    FAULT_MAX_CELLS,
    FAULT_MAX_OUTPUT,
    FAULT_MAX_TRACE,
    FAULT_KIND_COUNT
} FaultKind;

/* Ends the run. The arguments are strings, as many as the kind's message has. */
#define FAULT(m, kind, span, ...)                                                                  \
    fault_raise((m), (kind), (span), (const char *const[FAULT_ARGUMENTS]){__VA_ARGS__})
_Noreturn void fault_raise(Machine *m, FaultKind kind, Span span,
                           const char *const arguments[FAULT_ARGUMENTS]);

_Noreturn void fault_limit(Machine *m, FaultKind kind, int64_t limit);

/* A value or a number as an argument of a fault. */
const char *value_text(Machine *m, Value value);
const char *number_text(Machine *m, int64_t number);

/* Using Unbound is the error of the name that was not found; call this before any other fault
 * about a value. */
void fault_if_unbound(Machine *m, Value value, Span span);

/* True the first time for each node, unless the machine is quiet. */
bool should_warn(Machine *m, const Node *node);

#endif
