#include "cli/help.h"

#include <string.h>

enum { HELP_COLUMN = 26, HELP_WIDTH = 80 };

/* Prints words from `column` on, wrapping to the help column. Returns the column reached. */
static int print_wrapped(FILE *out, const char *text, int column) {
    while (*text) {
        const int size = (int)strcspn(text, " ");
        if (column > HELP_COLUMN && column + 1 + size > HELP_WIDTH)
            column = fprintf(out, "\n%*s", HELP_COLUMN - 1, "") - 1;
        column += fprintf(out, " %.*s", size, text);
        text += size + (text[size] == ' ');
    }
    return column;
}

static void print_option(FILE *out, const catena_option *option) {
    const int width = fprintf(out, "  %s--%s %s", strcmp(option->name, "output") ? "" : "-o, ",
                              option->name, option->argument ? option->argument : "");
    if (width >= HELP_COLUMN) fputc('\n', out);
    fprintf(out, "%*s", HELP_COLUMN - 1 - (width < HELP_COLUMN ? width : 0), "");
    print_wrapped(out, option->help, HELP_COLUMN - 1);
    int column = HELP_WIDTH;
    for (const char *const *choice = option->choices; choice && *choice; choice++) {
        column = print_wrapped(out, *choice, column);
        if (choice[1]) column += fprintf(out, " |");
    }
    fputc('\n', out);
}

static bool opens_its_group(size_t index, const Command *command) {
    for (size_t i = 0; i < index; i++)
        if (command_reads(command, catena_option_at(i)) &&
            !strcmp(catena_option_at(i)->group, catena_option_at(index)->group))
            return false;
    return true;
}

static void print_options(FILE *out, const Command *command) {
    const catena_option *first, *option;
    for (size_t i = 0; (first = catena_option_at(i)) != NULL; i++) {
        if (!command_reads(command, first) || !opens_its_group(i, command)) continue;
        fprintf(out, "\n%s:\n", first->group);
        for (size_t j = i; (option = catena_option_at(j)) != NULL; j++)
            if (command_reads(command, option) && !strcmp(option->group, first->group))
                print_option(out, option);
    }
}

static void print_overview(FILE *out) {
    fputs("usage: catena COMMAND FILE [OPTION...]\n\n"
          "Runs a small program on the abstract machine of a programming-languages course,\n"
          "and draws each step with its dynamic and static chains. FILE holds constructor\n"
          "terms, ML, Pascal or C-like text; - is standard input.\n\nCommands:\n",
          out);
    for (const Command *command = commands; command->name; command++)
        fprintf(out, "  %-9s %s\n", command->name, command->summary);
    fputs("\n`catena COMMAND --help` lists a command's options, with examples.\n"
          "Exit codes: 0 done; 1 the program failed or hit a limit; 2 bad usage or input;\n"
          "3 the output could not be written.\n",
          out);
}

void help_print(FILE *out, const Command *command) {
    if (!command) {
        print_overview(out);
        return;
    }
    fprintf(out, "usage: catena %s %s [OPTION...]\n       %s\n\nExamples:\n", command->name,
            command->operands, command->summary);
    for (const char *const *example = command->examples; *example; example += 2)
        fprintf(out, "  %s\n      %s\n", example[0], example[1]);
    print_options(out, command);
}
