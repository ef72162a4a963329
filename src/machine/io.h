/* The program's input and output. */
#ifndef MACHINE_IO_H
#define MACHINE_IO_H

#include "machine/state.h"

/* Appends a value as this notation prints it, or faults if it cannot be printed. */
void io_print(Machine *m, Buffer *out, Value value, Span span);

#endif
