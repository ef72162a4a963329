/* The output formats, as rows of one table. A format takes the pictures one at a time, and hands
 * over a file for each of them or, at the end, for the whole deck. */
#ifndef OUTPUT_FORMAT_H
#define OUTPUT_FORMAT_H

#include "base/buffer.h"
#include "scene/picture.h"

typedef struct Format Format;

typedef struct Output Output;
struct Output {
    Context *ctx; /* lasts for the whole render */
    const Fonts *fonts;
    bool outlines; /* text as shapes, for editors that lack the font */
    int64_t pictures;

    /* Hands over a finished file; `step` is 0 for a whole deck. Fails if it is refused. */
    void (*deliver)(Output *output, const char *extension, int64_t step, const Buffer *bytes);

    void *state; /* the format's own */
};

struct Format {
    int deck_files;    /* how many files a whole deck is; 0 if each picture is one */
    int picture_scale; /* by default it takes this many times DEFAULT_MAX_PICTURES */

    void (*open)(Output *output); /* may be NULL */

    /* `scratch` owns the picture, and is closed after the call. */
    void (*add)(Output *output, Context *scratch, const Picture *picture);

    void (*close)(Output *output); /* may be NULL */
};

/* In the table's order, NULL-terminated. The first is the default. */
extern const char *const format_names[];

/* NULL if there is none. */
const Format *format_find(const char *name);

#endif
