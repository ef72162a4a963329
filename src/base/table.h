/* A text table with aligned columns, for the terminal. */
#ifndef BASE_TABLE_H
#define BASE_TABLE_H

#include "base/buffer.h"
#include "base/vector.h"

/* Start one as (Table){.ctx = ctx, .columns = N}. The columns from `first_number` on, up to
 * `end_number`, are set flush right. */
typedef struct {
    Context *ctx;
    int columns, first_number, end_number;
    VECTOR(const char *) cells;
} Table;

/* Adds the next cell, row by row. The text is borrowed. */
void table_add(Table *table, const char *text);
void table_add_number(Table *table, int64_t number);

void table_print(const Table *table, Buffer *out);

#endif
