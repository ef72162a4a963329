/* --help, made from the tables of commands and options. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/commands.h"

/* For one command, or with NULL for the whole tool. */
void help_print(FILE *out, const Command *command);

#endif
