/* Collects what another library writes through a callback. A Buffer would not do: it unwinds when
 * memory is short, and that must not happen through the library's own frames. */
#ifndef OUTPUT_SINK_H
#define OUTPUT_SINK_H

#include "base/buffer.h"

typedef struct Sink Sink;

/* Open it before holding the object that writes to it, so that it is released later. */
Sink *sink_open(Context *ctx);

/* False if memory is short. */
bool sink_write(Sink *sink, const void *bytes, size_t size);

/* All that was written; fails if any of it was lost. */
Buffer sink_contents(Sink *sink);

#endif
