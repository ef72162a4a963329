#include "base/table.h"

#include <inttypes.h>
#include <string.h>

#include "base/utf8.h"

void table_add(Table *table, const char *text) {
    VECTOR_PUSH(table->ctx, table->cells, text);
}

void table_add_number(Table *table, int64_t number) {
    table_add(table, text_format(table->ctx, "%" PRId64, number));
}

static int width_of(const char *text) {
    return utf8_length(text, strlen(text));
}

void table_print(const Table *table, Buffer *out) {
    int *const widths = NEW_ARRAY(table->ctx, int, table->columns);
    for (int i = 0; i < table->cells.count; i++)
        if (width_of(table->cells.items[i]) > widths[i % table->columns])
            widths[i % table->columns] = width_of(table->cells.items[i]);
    for (int i = 0; i < table->cells.count; i++) {
        const int column = i % table->columns;
        const int padding = widths[column] - width_of(table->cells.items[i]);
        const bool right = column >= table->first_number && column < table->end_number;
        buffer_format(out, "%*s%s%*s", right ? padding : 0, "", table->cells.items[i],
                      (right ? 0 : padding) + 2, "");
        if (column < table->columns - 1) continue;
        while (out->size > 0 && out->bytes[out->size - 1] == ' ')
            buffer_truncate(out, out->size - 1);
        buffer_char(out, '\n');
    }
}
