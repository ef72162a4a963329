/* Where pictures go: a folder of step files, one file, or standard output. */
#ifndef CLI_TARGET_H
#define CLI_TARGET_H

#include "cli/arguments.h"

typedef struct {
    const char *path;
    const char *format; /* as its extension asks; NULL if it does not */
    bool is_folder;
} Target;

/* Judges the -o of the command line, or says why it cannot be a target. */
catena_status target_choose(Target *target, const Arguments *arguments);

/* Draws the job's pictures into the target, and says the job's messages. */
catena_status target_draw(const Target *target, const Command *command, catena_job *job);

#endif
