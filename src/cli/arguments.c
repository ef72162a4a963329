#include "cli/arguments.h"

#include <stdlib.h>
#include <string.h>

#include "cli/say.h"

static catena_status refuse_command(const char *word) {
    enum { MOST_COMMANDS = 16 };
    const char *names[MOST_COMMANDS + 1] = {NULL};
    for (int i = 0; i < MOST_COMMANDS && commands[i].name; i++) names[i] = commands[i].name;
    const char *const nearest = catena_suggest(names, word);
    if (nearest)
        return say_error(CATENA_BAD_INPUT, "there is no command %s\n  help: did you mean %s?", word,
                         nearest);
    if (strpbrk(word, "./"))
        return say_error(CATENA_BAD_INPUT,
                         "a command comes first\n  help: try `catena run %s`, or `catena --help`",
                         word);
    return say_error(CATENA_BAD_INPUT, "there is no command %s\n  help: `catena --help` lists them",
                     word);
}

static catena_status take_operand(Arguments *arguments, const char *word) {
    if (!arguments->command && !strcmp(word, "help")) {
        arguments->help = true;
    } else if (!arguments->command) {
        arguments->command = command_named(word);
        if (!arguments->command) return refuse_command(word);
    } else if (arguments->file) {
        return say_error(
            CATENA_BAD_INPUT,
            "%s takes one file, and is given %s and %s\n  help: the target goes after -o",
            arguments->command->name, arguments->file, word);
    } else {
        arguments->file = word;
    }
    return CATENA_OK;
}

/* Returns how many further words it used. */
static int take_option(Arguments *arguments, char *word, const char *next) {
    Given given = {word + (word[1] == '-' ? 2 : 1), NULL};
    char *const equals = strchr(word, '=');
    if (word[1] == 'o' && strncmp(word, "-order", strlen("-order")) != 0) {
        given = (Given){"output", word[2] ? word + 2 : NULL};
    } else if (equals) {
        *equals = '\0';
        given.value = equals + 1;
    }
    const catena_option *const option = option_named(given.name);
    /* An unknown option is about to be refused: the word after it should not be blamed first. */
    const bool takes_next = !given.value && next && (!option || option->argument);
    if (takes_next) given.value = next;
    arguments->options[arguments->option_count++] = given;
    return takes_next;
}

catena_status arguments_parse(Arguments *arguments, int argc, char **argv) {
    *arguments = (Arguments){.options = calloc((size_t)argc + 1, sizeof(Given))};
    if (!arguments->options) return say_error(CATENA_NO_MEMORY, "out of memory");
    catena_status status = CATENA_OK;
    bool operands_only = false;
    for (int i = 1; i < argc && status == CATENA_OK; i++) {
        char *const word = argv[i];
        if (operands_only || word[0] != '-' || !word[1])
            status = take_operand(arguments, word);
        else if (!strcmp(word, "--"))
            operands_only = true;
        else if (!strcmp(word, "--help") || !strcmp(word, "-h"))
            arguments->help = true;
        else if (!strcmp(word, "--version"))
            arguments->version = true;
        else
            i += take_option(arguments, word, argv[i + 1]);
    }
    return status;
}

const char *arguments_value(const Arguments *arguments, const char *name) {
    for (int i = arguments->option_count - 1; i >= 0; i--)
        if (!strcmp(arguments->options[i].name, name))
            return arguments->options[i].value ? arguments->options[i].value : "";
    return NULL;
}
