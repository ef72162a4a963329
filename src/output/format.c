#include "output/format.h"

#include "base/words.h"
#include "output/png.h"
#include "output/svg.h"

const char *const format_names[] = {"png", "svg", NULL};

static const Format *const formats[] = {&png_format, &svg_format};

_Static_assert(COUNT_OF(formats) + 1 == COUNT_OF(format_names), "each format has a name");

const Format *format_find(const char *name) {
    const int found = words_find(format_names, name);
    return found < 0 ? NULL : formats[found];
}
