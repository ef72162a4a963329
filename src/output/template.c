#include "output/template.h"

#include <string.h>

#include "base/asset.h"
#include "output/svg.h"

static const char *asset_text(Context *ctx, const char *path) {
    const Asset *const asset = asset_find(path);
    if (!asset) fail_to_write(ctx, "this build of catena lacks assets/%s", path);
    return asset->bytes;
}

static const char *value_of(const char *name, const Messages *messages, const Argument *arguments) {
    for (; arguments->name; arguments++)
        if (!strcmp(arguments->name, name)) return arguments->text;
    return message(messages, name);
}

void template_fill(Buffer *out, const char *path, const Messages *messages,
                   const Argument *arguments) {
    const char *at = asset_text(out->ctx, path);
    for (const char *open, *close; (open = strstr(at, "{{")) && (close = strstr(open, "}}"));
         at = close + 2) {
        const char *const name = text_copy(out->ctx, open + 2, (size_t)(close - open - 2));
        buffer_append(out, at, (size_t)(open - at));
        if (*name == '<')
            buffer_text(out, asset_text(out->ctx, name + 1));
        else if (*name == '=')
            buffer_text(out, value_of(name + 1, messages, arguments));
        else
            xml_text(out, value_of(name, messages, arguments));
    }
    buffer_text(out, at);
}
