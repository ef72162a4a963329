#include "parse/detect.h"

#include "parse/parser.h"

Notation notation_detect(Context *ctx, const Source *source) {
    (void)ctx;
    if (strstr(source->text, "Den") || strstr(source->text, "Eint")) return NOTATION_TERMS;
    if (strstr(source->text, "let ")) return NOTATION_ML;
    return strstr(source->text, "begin") ? NOTATION_PASCAL : NOTATION_C;
}
