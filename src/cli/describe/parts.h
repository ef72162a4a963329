/* The parts of the man page and of the completions that come from the tables. */
#ifndef CLI_DESCRIBE_PARTS_H
#define CLI_DESCRIBE_PARTS_H

#include "cli/commands.h"

/* man.c */
void man_title(FILE *out);
void man_synopsis(FILE *out);
void man_summary(FILE *out);
void man_commands(FILE *out);
void man_options(FILE *out);
void man_exit_codes(FILE *out);

/* completion.c */
void bash_commands(FILE *out);
void bash_options(FILE *out);
void bash_values(FILE *out);
void bash_samples(FILE *out);
void zsh_commands(FILE *out);
void zsh_options(FILE *out);
void zsh_samples(FILE *out);

#endif
