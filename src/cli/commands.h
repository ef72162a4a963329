/* The commands: one table behind dispatch, help, the man page and completions. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "catena.h"

typedef struct Arguments Arguments;

typedef struct {
    const char *name;
    const char *operands; /* as in a usage line */
    const char *summary;
    const char *const *examples; /* pairs of a command line and what it does; NULL-terminated */
    catena_status (*print)(catena_job *job, FILE *out);                          /* may be NULL */
    catena_status (*draw)(catena_job *job, catena_receiver receive, void *user); /* may be NULL */
    catena_status (*execute)(const Arguments *arguments); /* NULL for one that reads a program */
} Command;

/* Ends with a zeroed row. */
extern const Command commands[];

/* Of the tool as a whole. The examples are as a command's; the meanings go by exit code, then NULL.
 */
extern const char tool_summary[];
extern const char *const tool_examples[], *const exit_meanings[];

const Command *command_named(const char *name);

/* NULL if there is no such option. */
const catena_option *option_named(const char *name);

/* The one option with a short form, -o. */
bool option_is_output(const catena_option *option);

/* Here and below, a NULL command stands for all of them. */
bool command_reads(const Command *command, const catena_option *option);

/* Prints the command's options, group by group. */
void options_print(FILE *out, const Command *command, const char *before_heading,
                   const char *after_heading,
                   void (*print)(FILE *out, const catena_option *option));

#endif
