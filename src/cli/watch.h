/* --watch: draws again whenever the program, or the theme file, is saved. */
#ifndef CLI_WATCH_H
#define CLI_WATCH_H

#include "cli/arguments.h"

/* Returns only if there is nothing that can be watched, having said so; else a signal ends it. */
catena_status watch(const Arguments *arguments, catena_status (*draw)(const Arguments *arguments));

#endif
