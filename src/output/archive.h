/* A ZIP file in memory. Its bytes depend on nothing but the members and their order. */
#ifndef OUTPUT_ARCHIVE_H
#define OUTPUT_ARCHIVE_H

#include "base/buffer.h"

typedef struct Archive Archive;

Archive *archive_open(Context *ctx);

/* Keeps a copy. `packed` says that the bytes are compressed already. */
void archive_add(Archive *archive, const char *name, const Buffer *bytes, bool packed);

/* The file. */
Buffer archive_finish(Archive *archive);

#endif
