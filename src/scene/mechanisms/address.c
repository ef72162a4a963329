/* The strategies that translate names: a use is a pair of numbers, and a record has numbered slots.
 */
#include "scene/mechanisms/strategies.h"

static const char *pair(Context *ctx, int first, int second) {
    return first < 0 ? "(?)" : text_format(ctx, "(%d,%d)", first, second);
}

const char *address_label(Context *ctx, const Reference *reference) {
    return pair(ctx, reference->hops, reference->slot);
}

const char *display_label(Context *ctx, const Reference *reference) {
    return pair(ctx, reference->level, reference->offset);
}

void address_rows(Rows *rows) {
    for (int i = 0; i < rows->list.count; i++) {
        Row *const row = &rows->list.items[i];
        if (row->kind == ROW_BINDING) row->name = text_format(rows->ctx, "[%d]", row->slot);
    }
}

void offset_rows(Rows *rows) {
    for (int i = 0; i < rows->list.count; i++) {
        Row *const row = &rows->list.items[i];
        if (row->kind == ROW_BINDING)
            row->note = text_format(rows->ctx, "+%d%s%s", row->slot + 1, row->note ? " " : "",
                                    row->note ? row->note : "");
    }
}
