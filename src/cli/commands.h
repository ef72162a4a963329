/* The commands: one table behind dispatch, help, the man page and completions. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "catena.h"

typedef struct {
    const char *name;
    const char *operands; /* as in a usage line */
    const char *summary;
    const char *const *examples; /* pairs of a command line and what it does; NULL-terminated */
    catena_status (*print)(catena_job *job, FILE *out);                          /* may be NULL */
    catena_status (*draw)(catena_job *job, catena_receiver receive, void *user); /* may be NULL */
} Command;

/* Ends with a zeroed row. */
extern const Command commands[];

const Command *command_named(const char *name);

/* NULL if there is no such option. */
const catena_option *option_named(const char *name);

bool command_reads(const Command *command, const catena_option *option);

#endif
