/* Most of a step is the same as the one before. The whole form reprints only the records that are
 * marked as changed, and copies the text of the rest; the delta form leaves the rest out. */
#include "trace/writer.h"

#include <stdlib.h>
#include <string.h>

#include "trace/outcome.h"
#include "trace/write_parts.h"

enum { FLUSH_SIZE = 256 * 1024 };

/* What was last written of the record at one index: all of it, or in a delta its stacks. */
typedef struct {
    bool present;
    Buffer text;
} Written;

struct TraceWriter {
    Context *ctx;
    const Header *header;
    bool delta, begun;
    FILE *out;
    ValueWriter values;
    Buffer pending; /* not yet flushed */
    Buffer part;
    int64_t flushed;
    VECTOR(Written) frames;
    IntVector indices;
    Buffer statics, display, table; /* as last written */
    int hidden_count;
};

/* Prints an object's members, without its braces, after a comma. */
static void print_members(TraceWriter *w, cJSON *object, Buffer *out) {
    const size_t start = out->size;
    json_print(&w->values.json, object, out);
    out->bytes[start] = ',';
    buffer_truncate(out, out->size - start > 2 ? out->size - 1 : start);
}

static void print_unclosed(TraceWriter *w, cJSON *object) {
    json_print(&w->values.json, object, &w->pending);
    buffer_truncate(&w->pending, w->pending.size - 1);
}

static cJSON *new_object(TraceWriter *w) {
    return json_object(&w->values.json, NULL, NULL);
}

TraceWriter *trace_writer_new(Context *ctx, const Header *header, bool delta, const char *selection,
                              FILE *out) {
    TraceWriter *const w = NEW(ctx, TraceWriter);
    *w = (TraceWriter){.ctx = ctx,
                       .header = header,
                       .delta = delta,
                       .out = out,
                       .values = {{.ctx = ctx}, header->source}};
    Buffer *const buffers[] = {&w->pending, &w->part, &w->statics, &w->display, &w->table};
    for (int i = 0; i < COUNT_OF(buffers); i++) *buffers[i] = buffer_new(ctx);
    cJSON *const root = write_header(&w->values.json, header, delta);
    if (selection) json_string(&w->values.json, root, "selection", selection);
    print_unclosed(w, root);
    buffer_text(&w->pending, ",\n\"steps\":[\n");
    return w;
}

static Written *written_at(TraceWriter *w, int index) {
    while (w->frames.count <= index) VECTOR_PUSH(w->ctx, w->frames, (Written){0});
    Written *const written = &w->frames.items[index];
    if (!written->text.bytes) written->text = buffer_new(w->ctx);
    return written;
}

/* Prints the members into `last`; true if they differ from what it held. */
static bool renew(TraceWriter *w, cJSON *members, Buffer *last) {
    buffer_truncate(&w->part, 0);
    print_members(w, members, &w->part);
    if (w->part.size == last->size && !memcmp(w->part.bytes, last->bytes, last->size)) return false;
    buffer_truncate(last, 0);
    buffer_append(last, w->part.bytes, w->part.size);
    return true;
}

/* --- The whole form --- */

static void print_frames(TraceWriter *w, const Snapshot *snapshot) {
    buffer_text(&w->pending, ",\"frames\":");
    for (int i = 0; i < snapshot->frames.count; i++) {
        const Frame *const frame = snapshot->frames.items[i];
        if (!frame) continue;
        Buffer *const text = &written_at(w, i)->text;
        if (frame->changed || text->size == 0) {
            cJSON *const object = new_object(w);
            write_frame(&w->values, object, frame, &w->header->rules);
            buffer_truncate(text, 0);
            json_print(&w->values.json, object, text);
        }
        buffer_char(&w->pending, i == 0 ? '[' : ',');
        buffer_append(&w->pending, text->bytes, text->size);
    }
    buffer_char(&w->pending, ']');
}

static void write_stores_whole(TraceWriter *w, cJSON *step, const Snapshot *snapshot) {
    const ValueVector *const heap = &snapshot->heap.store, *const statics =
                                                               &snapshot->statics.store;
    if (heap->count) write_values(&w->values, step, "heap", heap->items, heap->count);
    if (statics->count)
        write_values(&w->values, step, "static_store", statics->items, statics->count);
    if (w->header->rules.env == ENV_TABLE)
        write_hidden(&w->values.json, step, "hidden", snapshot, 0);
    json_string(&w->values.json, step, "output", snapshot->output.bytes);
}

/* --- The delta form --- */

static void write_cells(TraceWriter *w, cJSON *object, const char *key, const Frame *frame) {
    const bool all = frame->changed == CHANGED_ALL;
    const int from = all ? 0 : frame->changed_from,
              to = all ? frame->store.count : frame->changed_to;
    if (!(frame->changed & CHANGED_STORE) || from == to) return;
    cJSON *const cells = json_object(&w->values.json, object, key);
    json_int(&w->values.json, cells, "from", from);
    write_values(&w->values, cells, "items", frame->store.items + from, to - from);
}

/* Records go from the top, except that a collection may take any. */
static void write_dropped(TraceWriter *w, cJSON *step, const Snapshot *snapshot) {
    const int first = snapshot->facts.event == EVENT_COLLECT ? 0 : snapshot->frames.count;
    w->indices.count = 0;
    for (int i = first; i < w->frames.count; i++) {
        Written *const written = &w->frames.items[i];
        if (!written->present || snapshot_frame(snapshot, i)) continue;
        VECTOR_PUSH(w->ctx, w->indices, i);
        buffer_free(&written->text);
        written->present = false;
    }
    if (w->frames.count > snapshot->frames.count) w->frames.count = snapshot->frames.count;
    if (w->indices.count)
        json_ints(&w->values.json, step, "dropped", w->indices.items, w->indices.count);
}

static void write_stores_changed(TraceWriter *w, cJSON *step, const Snapshot *snapshot) {
    Json *const json = &w->values.json;
    write_dropped(w, step, snapshot);
    write_cells(w, step, "heap_cells", &snapshot->heap);
    write_cells(w, step, "static_cells", &snapshot->statics);
    if (snapshot->hidden_kept != w->hidden_count || snapshot->hidden.count != w->hidden_count) {
        cJSON *const hidden = json_object(json, step, "hidden_top");
        json_int(json, hidden, "from", snapshot->hidden_kept);
        write_hidden(json, hidden, "items", snapshot, snapshot->hidden_kept);
        w->hidden_count = snapshot->hidden.count;
    }
    if (snapshot->output.size > snapshot->output_kept)
        json_string(json, step, "printed", snapshot->output.bytes + snapshot->output_kept);
}

/* Returns false, having printed nothing, if the marks were a false alarm. */
static bool print_change(TraceWriter *w, const Frame *frame, const char *before) {
    Written *const written = written_at(w, frame->index);
    const bool whole = frame->changed & CHANGED_LINKS;
    cJSON *object = new_object(w);
    write_stacks(&w->values, object, frame, &w->header->rules);
    const bool stacks = renew(w, object, &written->text);
    if (!stacks && frame->changed == CHANGED_TEMPS) return false;

    object = new_object(w);
    if (whole) {
        write_frame(&w->values, object, frame, &w->header->rules);
    } else {
        json_int(&w->values.json, object, "index", frame->index);
        if (frame->changed & CHANGED_VALUES)
            write_values(&w->values, object, "values", frame->values, frame->slot_count);
        write_cells(w, object, "cells", frame);
    }
    buffer_text(&w->pending, before);
    print_unclosed(w, object);
    if (stacks && !whole) buffer_append(&w->pending, written->text.bytes, written->text.size);
    buffer_char(&w->pending, '}');
    written->present = true;
    return true;
}

static int ascending(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static void print_changes(TraceWriter *w, const Snapshot *snapshot) {
    w->indices.count = 0;
    for (int i = 0; i < snapshot->touched.count; i++)
        VECTOR_PUSH(w->ctx, w->indices, snapshot->touched.items[i]);
    if (w->indices.count > 1)
        qsort(w->indices.items, (size_t)w->indices.count, sizeof(int), ascending);
    bool any = false;
    for (int i = 0; i < w->indices.count; i++)
        any |= print_change(w, snapshot->frames.items[w->indices.items[i]],
                            any ? "," : ",\"changed\":[");
    if (any) buffer_char(&w->pending, ']');
}

/* --- Both --- */

static void print_table(TraceWriter *w, cJSON *members, Buffer *last) {
    if (renew(w, members, last) || !w->delta) buffer_append(&w->pending, last->bytes, last->size);
}

/* Spares the making of a table that is as it was last written. */
static bool repeats(TraceWriter *w, bool changed, const Buffer *last) {
    if (changed || last->size == 0) return false;
    if (!w->delta) buffer_append(&w->pending, last->bytes, last->size);
    return true;
}

static void print_tables(TraceWriter *w, const Snapshot *snapshot) {
    if (snapshot->static_variables.count && !repeats(w, snapshot->statics_changed, &w->statics)) {
        cJSON *const members = new_object(w);
        write_static_variables(&w->values, members, snapshot);
        print_table(w, members, &w->statics);
    }
    if (w->header->rules.env == ENV_DISPLAY_GLOBAL) {
        cJSON *const members = new_object(w);
        json_ints(&w->values.json, members, "display", snapshot->display.items,
                  snapshot->display.count);
        print_table(w, members, &w->display);
    }
    if (w->header->rules.env == ENV_TABLE && !repeats(w, snapshot->table_changed, &w->table)) {
        cJSON *const members = new_object(w);
        write_table(&w->values.json, members, &snapshot->table);
        print_table(w, members, &w->table);
    }
}

static void print_step(TraceWriter *w, const Snapshot *snapshot) {
    if (w->begun) buffer_text(&w->pending, ",\n");
    w->begun = true;
    cJSON *const step = new_object(w);
    write_event(&w->values, step, snapshot);
    (w->delta ? write_stores_changed : write_stores_whole)(w, step, snapshot);
    print_unclosed(w, step);
    (w->delta ? print_changes : print_frames)(w, snapshot);
    print_tables(w, snapshot);
    buffer_char(&w->pending, '}');
}

const char *trace_step_text(TraceWriter *w, const Snapshot *snapshot) {
    buffer_truncate(&w->pending, 0);
    w->begun = false;
    print_step(w, snapshot);
    return w->pending.bytes;
}

int64_t trace_write_step(TraceWriter *w, const Snapshot *snapshot, bool selected) {
    if (selected) print_step(w, snapshot);
    for (int i = 0; !selected && i < snapshot->touched.count; i++)
        buffer_truncate(&written_at(w, snapshot->touched.items[i])->text, 0);
    if (!selected && snapshot->statics_changed) buffer_truncate(&w->statics, 0);
    if (!selected && snapshot->table_changed) buffer_truncate(&w->table, 0);
    const bool last = snapshot_is_last(snapshot);
    if (last) {
        buffer_text(&w->pending, "\n],\n\"outcome\":");
        json_print(&w->values.json, outcome_json(&w->values, NULL, NULL, w->header, snapshot),
                   &w->pending);
        buffer_text(&w->pending, "}\n");
    }
    const int64_t size = w->flushed + (int64_t)w->pending.size;
    if (last || w->pending.size >= FLUSH_SIZE) {
        buffer_flush(&w->pending, w->out);
        w->flushed = size;
    }
    return size;
}
