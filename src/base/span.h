/* A stretch of source text. Lines and columns count from 1, columns in characters, and the end
 * is exclusive. Line 0 means "no position". */
#ifndef BASE_SPAN_H
#define BASE_SPAN_H

#include <stdbool.h>

typedef struct {
    int line, column, end_line, end_column;
} Span;

#define NO_SPAN ((Span){0, 0, 0, 0})

static inline Span span_join(Span first, Span last) {
    return (Span){first.line, first.column, last.end_line, last.end_column};
}

static inline bool span_equal(Span a, Span b) {
    return a.line == b.line && a.column == b.column && a.end_line == b.end_line &&
           a.end_column == b.end_column;
}

/* Orders spans by where they start, as strcmp does strings. */
static inline int span_compare(Span a, Span b) {
    return a.line != b.line ? a.line - b.line : a.column - b.column;
}

#endif
