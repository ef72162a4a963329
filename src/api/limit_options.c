/* The flags that move the limits of src/base/limits.h. The ceilings keep counts within an int. */
#include "api/settings.h"

#define LIMIT_SETTER(limit, ceiling)                                                               \
    static void set_##limit(Settings *settings, const OptionValue *value) {                        \
        settings->limits.limit = option_number(settings, value, 1, (ceiling));                     \
    }

LIMIT_SETTER(source, 1 << 28)
LIMIT_SETTER(nodes, 1 << 28)
LIMIT_SETTER(work, INT64_MAX / 2)
LIMIT_SETTER(depth, 1 << 28)
LIMIT_SETTER(cells, 1 << 29)
LIMIT_SETTER(output, 1 << 28)
LIMIT_SETTER(trace, INT64_MAX / 64)

static void set_pictures(Settings *settings, const OptionValue *value) {
    settings->limits.pictures = option_number(settings, value, 1, 1 << 28);
    settings->pictures_limited = true;
}

static void set_steps(Settings *settings, const OptionValue *value) {
    settings->limits.steps = option_number(settings, value, 1, INT64_MAX / 2);
    settings->steps_limited = true;
}

#define LIMIT(limit, commands, help)                                                               \
    { {"max-" #limit, "N", NULL, commands, "Limits", help}, OPTION_COMMAND, false, set_##limit }

const Option limit_options[] = {
    LIMIT(work, "run trace render compare fixpoint", "transitions of the machine"),
    LIMIT(steps, "run trace render", "recorded steps"),
    LIMIT(depth, "run trace render compare fixpoint", "records on the stack"),
    LIMIT(cells, "run trace render compare fixpoint", "bindings and cells alive at once"),
    LIMIT(output, "run trace render compare fixpoint", "bytes that the program prints"),
    LIMIT(trace, "run trace render", "bytes of a trace"),
    LIMIT(pictures, "render check fixpoint", "pictures of one render"),
    LIMIT(source, EVERY_COMMAND, "bytes of a program"),
    LIMIT(nodes, EVERY_COMMAND, "constructs of a program"),
    {{NULL, NULL, NULL, NULL, NULL, NULL}, OPTION_COMMAND, false, NULL},
};
