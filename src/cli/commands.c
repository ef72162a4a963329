#include "cli/commands.h"

#include <string.h>

#define EXAMPLES(...) ((const char *const[]){__VA_ARGS__, NULL})

const Command commands[] = {
    {"run", "FILE", "print the program's output, then its value or final variables",
     EXAMPLES("catena run exam.c --scope dynamic --pass name", "the answer under other rules",
              "catena run sum.pas --input '3 4'", "feed read", "catena run homework.ml --list",
              "the terms that a file holds"),
     catena_run, NULL},
    {"trace", "FILE [-o OUT.json]", "record every step as JSON",
     EXAMPLES("catena trace adder.ml -o adder.json", "save a trace",
              "catena trace adder.ml | jq '.steps[].event'", "ask it a question"),
     catena_trace, NULL},
    {"render", "FILE -o TARGET", "draw the steps of a program or of a saved trace",
     EXAMPLES("catena render bank.pas -o slides/", "a PNG for each step",
              "catena render bank.pas -o slides/ --format svg --steps 1,4..9,last",
              "some steps, as SVG", "catena render adder.json -o step.png --steps 9",
              "one step of a saved trace"),
     NULL, catena_render},
    {"check", "FILE [-o TARGET]", "list each name's address, and unbound names, without running",
     EXAMPLES("catena check expo.ml", "(m,n) and (level, offset) for every name",
              "catena check expo.ml -o tree.png", "draw the nesting tree beside the source"),
     catena_check, catena_render_check},
    {"compare", "FILE", "tabulate the outcome under every rule that can matter",
     EXAMPLES("catena compare exam.c", "every scope, binding and passing rule",
              "catena compare nested.pas --costs", "what each environment strategy costs"),
     catena_compare, NULL},
    {"fixpoint", "FILE [-o TARGET]",
     "tabulate the successive approximations of a recursive function",
     EXAMPLES("catena fixpoint square.ml --function f --range 0..4",
              "f0, f1, ... on five arguments", "catena fixpoint square.ml -o square.pdf",
              "a slide for each approximation"),
     catena_fixpoint, catena_render_fixpoint},
    {NULL, NULL, NULL, NULL, NULL, NULL},
};

const Command *command_named(const char *name) {
    for (const Command *command = commands; command->name; command++)
        if (!strcmp(command->name, name)) return command;
    return NULL;
}

const catena_option *option_named(const char *name) {
    const catena_option *option;
    for (size_t i = 0; (option = catena_option_at(i)) != NULL; i++)
        if (!strcmp(option->name, name)) break;
    return option;
}

bool command_reads(const Command *command, const catena_option *option) {
    return strstr(option->commands, command->name) != NULL;
}
