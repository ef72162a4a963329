/* Growable text or bytes, and strings in a context's arena. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include <stdint.h>

#include "base/context.h"

/* `bytes` is never NULL and is always followed by a NUL. */
typedef struct {
    Context *ctx;
    char *bytes;
    size_t size, capacity;
} Buffer;

Buffer buffer_new(Context *ctx);
void buffer_free(Buffer *buffer);
void buffer_truncate(Buffer *buffer, size_t size);

/* Lengthens the buffer by `size` bytes, which the caller fills; returns the first of them. */
char *buffer_extend(Buffer *buffer, size_t size);

void buffer_append(Buffer *buffer, const char *bytes, size_t size);
void buffer_text(Buffer *buffer, const char *text);
void buffer_char(Buffer *buffer, char byte);
void buffer_rune(Buffer *buffer, uint32_t rune);
void buffer_int(Buffer *buffer, int64_t number);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Writes the buffer to `out` and empties it, or fails with CATENA_CANNOT_WRITE. */
void buffer_flush(Buffer *buffer, FILE *out);

/* Writes the decimal digits somewhere in `room`, and returns where they begin. */
enum { INT_TEXT_SIZE = 21 };
const char *int_text(int64_t number, char room[INT_TEXT_SIZE]);

char *text_copy(Context *ctx, const char *bytes, size_t size);
char *text_format(Context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
