#include "cli/execute.h"

#include <errno.h>
#include <string.h>

#include "cli/say.h"
#include "cli/staging.h"
#include "cli/target.h"
#include "cli/watch.h"

static catena_status set_options(catena_job *job, const Arguments *arguments) {
    for (int i = 0; i < arguments->option_count; i++) {
        const Given *const given = &arguments->options[i];
        const catena_status status = say_messages(job, catena_set(job, given->name, given->value));
        if (status != CATENA_OK) return status;
        if (!command_reads(arguments->command, option_named(given->name)))
            say_warning("--%s has no effect on %s", given->name, arguments->command->name);
    }
    return CATENA_OK;
}

/* A program that fails still has its output kept. */
static catena_status print_to(const char *path, const Command *command, catena_job *job) {
    FILE *const out = staging_open(path);
    catena_status status = out ? say_messages(job, command->print(job, out)) : CATENA_CANNOT_WRITE;
    if (status > CATENA_PROGRAM_FAILED) {
        if (out && out != stdout) fclose(out);
    } else if (!staging_close(out, path) || !staging_commit(NULL, NULL)) {
        status = CATENA_CANNOT_WRITE;
    }
    staging_abandon();
    return status;
}

static catena_status answer(catena_job *job, const Arguments *arguments, const Target *target) {
    const Command *const command = arguments->command;
    const char *const path = arguments_value(arguments, "output");
    if (!target->path) return print_to(path ? path : "-", command, job);
    const bool prints = command->print && strcmp(target->path, "-") != 0;
    const catena_status printed = prints ? print_to("-", command, job) : CATENA_OK;
    if (printed > CATENA_PROGRAM_FAILED) return printed;
    const catena_status drawn = target_draw(target, command, job);
    return drawn != CATENA_OK ? drawn : printed;
}

static catena_status prepare(catena_job *job, const Arguments *arguments, Target *target) {
    const Command *const command = arguments->command;
    catena_status status = set_options(job, arguments);
    if (status != CATENA_OK) return status;
    if (!arguments->file)
        return say_error(CATENA_BAD_INPUT,
                         "%s needs a file, or - for standard input\n  help: catena %s %s",
                         command->name, command->name, command->operands);
    if (command->draw && (!command->print || arguments_value(arguments, "output")))
        status = target_choose(target, arguments);
    if (status == CATENA_OK && target->format)
        status = say_messages(job, catena_set(job, "format", target->format));
    return status;
}

static catena_status execute_once(const Arguments *arguments) {
    catena_job *const job = catena_new();
    if (!job) return say_error(CATENA_NO_MEMORY, "out of memory");
    Target target = {0};
    catena_status status = prepare(job, arguments, &target);
    const bool piped = status == CATENA_OK && !strcmp(arguments->file, "-");
    FILE *const input = status != CATENA_OK ? NULL : piped ? stdin : fopen(arguments->file, "rb");
    if (input) {
        staging_protect(input);
        status = say_messages(job, catena_load_file(job, piped ? "stdin" : arguments->file, input));
        if (status == CATENA_OK) status = answer(job, arguments, &target);
    } else if (status == CATENA_OK) {
        status =
            say_error(CATENA_BAD_INPUT, "cannot read %s: %s", arguments->file, strerror(errno));
    }
    catena_free(job);
    if (input && !piped) fclose(input);
    return status;
}

/* No save can mend the command line, so that is judged before the watch begins. */
catena_status execute(const Arguments *arguments) {
    if (!arguments_value(arguments, "watch") ||
        !command_reads(arguments->command, option_named("watch")))
        return execute_once(arguments);
    catena_job *const job = catena_new();
    if (!job) return say_error(CATENA_NO_MEMORY, "out of memory");
    const catena_status status = prepare(job, arguments, &(Target){0});
    catena_free(job);
    return status == CATENA_OK ? watch(arguments, execute_once) : status;
}
