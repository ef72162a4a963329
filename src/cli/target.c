#include "cli/target.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/say.h"
#include "cli/signature.h"
#include "cli/staging.h"

/* One render on its way into a target. */
typedef struct {
    const Target *target;
    catena_status refusal; /* why the receiver stopped, which it has said */
    char extension[16];
    int digits;
    long *steps; /* those written, ascending */
    long count;
    size_t made_from; /* we made the folders of the path that end at or after this; 0: none */
} Delivery;

static const char *extension_of(const char *path) {
    const char *const slash = strrchr(path, '/');
    const char *const name = slash ? slash + 1 : path;
    const char *const dot = strrchr(name, '.');
    return dot && dot > name && dot[1] ? dot + 1 : NULL;
}

catena_status target_choose(Target *target, const Arguments *arguments) {
    const char *const path = arguments_value(arguments, "output");
    const char *const asked = arguments_value(arguments, "format");
    if (!path || !*path)
        return say_error(
            CATENA_BAD_INPUT,
            "%s needs a target\n  help: add -o slides/ for a folder, or -o NAME.EXT for a file",
            arguments->command->name);
    struct stat about;
    const bool exists = stat(path, &about) == 0;
    const char *const extension = extension_of(path);
    *target = (Target){.path = path};
    if (!strcmp(path, "-") ||
        (exists && !S_ISDIR(about.st_mode) && !S_ISREG(about.st_mode) && !extension))
        return CATENA_OK;
    target->is_folder = !extension || (exists && S_ISDIR(about.st_mode));
    if (target->is_folder) return CATENA_OK;
    for (const char *const *format = option_named("format")->choices; *format; format++)
        if (!strcasecmp(*format, extension)) target->format = *format;
    if (!target->format)
        return say_error(CATENA_BAD_INPUT,
                         "there is no format .%s\n  help: `catena render --help` lists the "
                         "formats; for a folder, write %s/",
                         extension, path);
    if (asked && strcmp(asked, target->format) != 0)
        return say_error(CATENA_BAD_INPUT, "--format %s contradicts the target %s", asked, path);
    return CATENA_OK;
}

/* --- Folders --- */

static bool make_folders(Delivery *delivery) {
    char path[PATH_MAX];
    const size_t size = (size_t)snprintf(path, sizeof path, "%s/", delivery->target->path);
    for (size_t end = 1; end < size && end < sizeof path; end++) {
        if (path[end] != '/') continue;
        struct stat about;
        path[end] = '\0';
        if (stat(path, &about) != 0) {
            if (mkdir(path, 0777) != 0) return false;
            if (!delivery->made_from) delivery->made_from = end;
        }
        path[end] = '/';
    }
    return true;
}

static void unmake_folders(const Delivery *delivery) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/", delivery->target->path);
    for (size_t end = strlen(path); delivery->made_from && end >= delivery->made_from; end--) {
        if (path[end] != '/') continue;
        path[end] = '\0';
        rmdir(path);
    }
}

static int ascending(const void *a, const void *b) {
    return (*(const long *)a > *(const long *)b) - (*(const long *)a < *(const long *)b);
}

static const char *slash_after(const char *folder) {
    return folder[strlen(folder) - 1] == '/' ? "" : "/";
}

static void name_step(const Delivery *delivery, long step, char path[PATH_MAX]) {
    const char *const folder = delivery->target->path;
    snprintf(path, PATH_MAX, "%s%sstep-%0*ld.%s", folder, slash_after(folder), delivery->digits,
             step, delivery->extension);
}

/* A step of the other format is not stale if it shows the same run: a folder may hold both. */
static bool is_stale(const Delivery *delivery, const Signature *fresh, const char *path) {
    const char *const name = strrchr(path, '/') + 1;
    const size_t prefix = strlen("step-");
    if (strncmp(name, "step-", prefix) != 0) return false;
    const size_t digits = strspn(name + prefix, "0123456789");
    if (digits == 0 || name[prefix + digits] != '.') return false;
    const char *const extension = name + prefix + digits + 1;
    const bool same_format = !strcmp(extension, delivery->extension);
    const long step = strtol(name + prefix, NULL, 10);
    if (same_format && (int)digits == delivery->digits &&
        bsearch(&step, delivery->steps, (size_t)delivery->count, sizeof step, ascending))
        return false;
    Signature old;
    return signature_read(path, extension, &old) && *old.run && !staging_is_input(path) &&
           (same_format || strcmp(old.run, fresh->run) != 0);
}

/* Removes the step files that an earlier render left. */
static void remove_stale(const void *data) {
    const Delivery *const delivery = data;
    if (!delivery->steps) return;
    char path[PATH_MAX];
    Signature fresh;
    name_step(delivery, delivery->steps[0], path);
    DIR *const folder =
        signature_read(path, delivery->extension, &fresh) ? opendir(delivery->target->path) : NULL;
    if (!folder) return;
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;)
        if (snprintf(path, sizeof path, "%s/%s", delivery->target->path, entry->d_name) <
                (int)sizeof path &&
            is_stale(delivery, &fresh, path))
            unlink(path);
    closedir(folder);
}

/* --- Receiving --- */

/* For a name that the user did not spell out: a file in a folder, or one of Beamer's two, which
 * have the names that a lecturer's own talk.tex and talk.pdf would. */
static catena_status check_free(const Target *target, const char *path, const char *extension) {
    struct stat about;
    Signature signature;
    if (lstat(path, &about) != 0 || (S_ISREG(about.st_mode) && about.st_size == 0) ||
        signature_read(path, extension, &signature))
        return CATENA_OK;
    return say_error(CATENA_CANNOT_WRITE,
                     "%s is in the way, and catena did not write it\n  help: move it, or %s", path,
                     target->is_folder ? "choose another folder" : "give the deck another name");
}

static catena_status name_in_folder(Delivery *delivery, const catena_file *file,
                                    char path[PATH_MAX]) {
    const char *const folder = delivery->target->path;
    if (delivery->count == 0 && !make_folders(delivery))
        return say_error(CATENA_CANNOT_WRITE, "cannot make the folder %s: %s", folder,
                         strerror(errno));
    if (file->step == 0) {
        snprintf(path, PATH_MAX, "%s%sdeck.%s", folder, slash_after(folder), file->extension);
        return CATENA_OK;
    }
    if (!delivery->steps) delivery->steps = calloc((size_t)file->count, sizeof(long));
    if (!delivery->steps) return say_error(CATENA_NO_MEMORY, "out of memory");
    const int digits = snprintf(NULL, 0, "%ld", file->steps);
    delivery->digits = digits > 3 ? digits : 3;
    delivery->steps[delivery->count] = file->step;
    snprintf(delivery->extension, sizeof delivery->extension, "%s", file->extension);
    name_step(delivery, file->step, path);
    return CATENA_OK;
}

/* A format of two files, such as Beamer's, puts the second beside the target. */
static catena_status name_as_file(const Delivery *delivery, const catena_file *file,
                                  char path[PATH_MAX]) {
    const Target *const target = delivery->target;
    if (file->count > 1 && file->step > 0)
        return say_error(CATENA_BAD_INPUT,
                         "%s holds one picture, and there are %ld\n  help: choose one with --steps "
                         "N, or give a folder: -o slides/",
                         strcmp(target->path, "-") ? target->path : "standard output", file->count);
    if (file->count > 1 && !target->format)
        return say_error(CATENA_BAD_INPUT,
                         "this format has %ld files, so it needs a target with a name",
                         file->count);
    if (!strcmp(target->path, "-") && isatty(STDOUT_FILENO) &&
        memchr(file->bytes, '\0', file->size))
        return say_error(
            CATENA_BAD_INPUT,
            "a terminal cannot show a .%s file\n  help: redirect the output, or give -o a name",
            file->extension);
    if (!target->format || !strcmp(target->format, file->extension))
        snprintf(path, PATH_MAX, "%s", target->path);
    else
        snprintf(path, PATH_MAX, "%.*s%s", (int)(extension_of(target->path) - target->path),
                 target->path, file->extension);
    return CATENA_OK;
}

static bool receive(void *user, const catena_file *file) {
    Delivery *const delivery = user;
    char path[PATH_MAX];
    delivery->refusal = delivery->target->is_folder ? name_in_folder(delivery, file, path)
                                                    : name_as_file(delivery, file, path);
    if (delivery->refusal == CATENA_OK && (delivery->target->is_folder || file->count > 1))
        delivery->refusal = check_free(delivery->target, path, file->extension);
    if (delivery->refusal != CATENA_OK) return false;
    FILE *const out = staging_open(path);
    if (out && out != stdout) setvbuf(out, NULL, _IONBF, 0); /* it is written in one piece */
    if (out) fwrite(file->bytes, 1, file->size, out);
    if (!out || !staging_close(out, path)) {
        delivery->refusal = CATENA_CANNOT_WRITE;
        return false;
    }
    delivery->count++;
    return true;
}

catena_status target_draw(const Target *target, const Command *command, catena_job *job) {
    enum { LONGEST_ADDITION = 64 };
    if (strlen(target->path) > PATH_MAX - LONGEST_ADDITION)
        return say_error(CATENA_CANNOT_WRITE, "the target's path is too long");
    Delivery delivery = {.target = target};
    catena_on_progress(job, say_progress, NULL);
    catena_status status = command->draw(job, receive, &delivery);
    status = delivery.refusal != CATENA_OK ? delivery.refusal : say_messages(job, status);
    if (status != CATENA_OK)
        staging_abandon();
    else if (!staging_commit(remove_stale, &delivery))
        status = CATENA_CANNOT_WRITE;
    if (status != CATENA_OK) unmake_folders(&delivery);
    free(delivery.steps);
    return status;
}
