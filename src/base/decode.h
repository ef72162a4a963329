/* From a file's bytes, in whatever encoding its editor chose, to UTF-8. */
#ifndef BASE_DECODE_H
#define BASE_DECODE_H

#include "base/source.h"

typedef enum {
    ENCODING_UTF8,
    ENCODING_UTF16_LE,
    ENCODING_UTF16_BE,
    ENCODING_UTF32_LE,
    ENCODING_UTF32_BE,
    ENCODING_WINDOWS_1252
} Encoding;

/* Judges by the start of a file, which may end in the middle of a character. Plain ASCII counts as
 * UTF-8. *bom_size becomes the number of bytes to skip. */
Encoding encoding_detect(const char *first_bytes, size_t size, size_t *bom_size);

/* The whole of a file as NUL-terminated UTF-8 whose lines end in "\n". Fails if it is not text. */
Slice text_decode(Context *ctx, const char *bytes, size_t size);

#endif
