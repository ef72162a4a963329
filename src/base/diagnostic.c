#include "base/diagnostic.h"

#include <stdarg.h>
#include <string.h>

#include "base/context.h"
#include "base/utf8.h"

/* The last places are kept for errors and notes, so that warnings cannot crowd them out. */
enum { RESERVED_PLACES = 4 };

PRINTF_LIKE(4, 0)
static void record(Context *ctx, Severity severity, Span span, const char *format, va_list args) {
    Diagnostics *all = context_diagnostics(ctx);
    Diagnostic item = {.severity = severity, .span = span};
    if (vsnprintf(item.message, sizeof item.message, format, args) >= (int)sizeof item.message)
        item.message[utf8_whole_prefix(item.message, sizeof item.message - 1)] = '\0';
    for (int i = 0; i < all->count; i++)
        if (span_equal(all->items[i].span, span) && !strcmp(all->items[i].message, item.message))
            return;
    const int room = LIMIT_DIAGNOSTICS - (severity == SEVERITY_WARNING ? RESERVED_PLACES : 0);
    if (all->count < room) {
        all->items[all->count++] = item;
        return;
    }
    all->overflowed = true;
    if (severity == SEVERITY_ERROR) all->items[room - 1] = item;
}

void report(Context *ctx, Severity severity, Span span, const char *format, ...) {
    va_list args;
    va_start(args, format);
    record(ctx, severity, span, format, args);
    va_end(args);
}

_Noreturn void fail(Context *ctx, Span span, const char *format, ...) {
    va_list args;
    va_start(args, format);
    record(ctx, SEVERITY_ERROR, span, format, args);
    va_end(args);
    context_unwind(ctx, CATENA_BAD_INPUT);
}

_Noreturn void fail_to_write(Context *ctx, const char *format, ...) {
    va_list args;
    va_start(args, format);
    record(ctx, SEVERITY_ERROR, NO_SPAN, format, args);
    va_end(args);
    context_unwind(ctx, CATENA_CANNOT_WRITE);
}

_Noreturn void fail_no_memory(Context *ctx) {
    report(ctx, SEVERITY_ERROR, NO_SPAN, "out of memory");
    context_unwind(ctx, CATENA_NO_MEMORY);
}
