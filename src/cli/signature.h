/* Tells catena's own files from others', by the signature that each format writes. A file that an
 * editor has saved again counts as the user's only if the editor moved or dropped it. */
#ifndef CLI_SIGNATURE_H
#define CLI_SIGNATURE_H

#include <stdbool.h>

enum { RUN_DIGITS = 8 };

/* In a PNG or SVG, a digest of the program, its rules and its number of steps; otherwise "". */
typedef struct {
    char run[RUN_DIGITS + 1];
} Signature;

/* False unless `path` is a regular file, and no link, that catena wrote in this format. */
bool signature_read(const char *path, const char *extension, Signature *signature);

#endif
