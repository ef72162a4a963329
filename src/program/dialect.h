/* Where the notations differ in meaning. The machine and the resolver ask this table, and never
 * which notation they are running. */
#ifndef PROGRAM_DIALECT_H
#define PROGRAM_DIALECT_H

#include <stdbool.h>

#include "trace/rules.h"

typedef struct {
    Order order;
    Detail detail;
    bool has_variables;  /* a variable's name reads its cell, and parameters get cells and modes */
    bool denotes;        /* the notes' semden: locations and procedures are named, never values;
                          * only integers and booleans are stored; an unbound name is Unbound */
    bool hoists;         /* a ROUTINE is visible, and bound, in its whole block */
    bool looks_ahead;    /* a name with no earlier declaration takes a later one */
    bool loose_truth;    /* integers and booleans stand for each other; assignment has a value */
    bool pascal_manners; /* TRUE and FALSE, fpc's reals, bitwise `and` `or` `not` on integers */
} Dialect;

const Dialect *dialect_of(Notation notation);

#endif
