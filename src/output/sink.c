#include "output/sink.h"

#include <stdlib.h>

struct Sink {
    Context *ctx;
    FILE *stream;
    char *bytes;
    size_t size;
    bool failed;
};

static void release_sink(void *object) {
    Sink *const sink = object;
    fclose(sink->stream);
    free(sink->bytes);
}

Sink *sink_open(Context *ctx) {
    Sink *const sink = NEW(ctx, Sink);
    Holder *const holder = holder_new(ctx, release_sink);
    sink->ctx = ctx;
    sink->stream = open_memstream(&sink->bytes, &sink->size);
    if (!sink->stream) fail_no_memory(ctx);
    holder_set(holder, sink);
    return sink;
}

bool sink_write(Sink *sink, const void *bytes, size_t size) {
    sink->failed |= fwrite(bytes, 1, size, sink->stream) != size;
    return !sink->failed;
}

Buffer sink_contents(Sink *sink) {
    if (sink->failed || fflush(sink->stream) != 0) fail_no_memory(sink->ctx);
    Buffer contents = buffer_new(sink->ctx);
    buffer_append(&contents, sink->bytes, sink->size);
    return contents;
}
