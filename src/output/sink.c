#include "output/sink.h"

#include <stdlib.h>

/* The bytes are not the context's, whose allocations unwind when they fail. */
struct Sink {
    Context *ctx;
    char *bytes;
    size_t size, capacity;
    bool failed;
};

static void release_sink(void *sink) {
    free(((Sink *)sink)->bytes);
}

Sink *sink_open(Context *ctx) {
    Sink *const sink = NEW(ctx, Sink);
    sink->ctx = ctx;
    holder_set(holder_new(ctx, release_sink), sink);
    return sink;
}

static bool make_room(Sink *sink, size_t size) {
    if (size <= sink->capacity - sink->size) return true;
    const size_t capacity = 2 * (sink->size + size);
    char *const moved = realloc(sink->bytes, capacity);
    if (!moved) return false;
    sink->bytes = moved;
    sink->capacity = capacity;
    return true;
}

bool sink_write(Sink *sink, const void *bytes, size_t size) {
    sink->failed = sink->failed || !make_room(sink, size);
    if (sink->failed || size == 0) return !sink->failed;
    memcpy(sink->bytes + sink->size, bytes, size);
    sink->size += size;
    return true;
}

Buffer sink_contents(Sink *sink) {
    if (sink->failed) fail_no_memory(sink->ctx);
    Buffer contents = buffer_new(sink->ctx);
    buffer_append(&contents, sink->bytes, sink->size);
    return contents;
}
