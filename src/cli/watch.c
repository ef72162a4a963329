/* Files are polled by name. That also sees an editor that saves by renaming a new file over the
 * old, and a folder shared over a network, where the kernel sends no notice. */
#include "cli/watch.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "cli/say.h"

enum { POLL_MILLISECONDS = 50 };

/* All zero for a file that is not there. */
typedef struct {
    struct stat program, theme;
} Stamp;

static struct stat about_file(const char *path) {
    struct stat about;
    return path && stat(path, &about) == 0 ? about : (struct stat){0};
}

static Stamp stamp_now(const Arguments *arguments) {
    const struct stat theme = about_file(arguments_value(arguments, "theme"));
    /* A folder may have a built-in theme's name, and be the target. */
    return (Stamp){about_file(arguments->file), S_ISREG(theme.st_mode) ? theme : (struct stat){0}};
}

static bool same_file(const struct stat *a, const struct stat *b) {
    return a->st_ino == b->st_ino && a->st_size == b->st_size &&
           a->st_ctim.tv_sec == b->st_ctim.tv_sec && a->st_ctim.tv_nsec == b->st_ctim.tv_nsec;
}

static bool same_stamp(const Stamp *a, const Stamp *b) {
    return same_file(&a->program, &b->program) && same_file(&a->theme, &b->theme);
}

/* A save may take several writes, so it is over only when two looks in a row agree. */
static Stamp await_save(const Arguments *arguments, const Stamp *drawn) {
    for (Stamp before = *drawn;;) {
        nanosleep(&(struct timespec){.tv_nsec = POLL_MILLISECONDS * 1000000L}, NULL);
        const Stamp now = stamp_now(arguments);
        if (S_ISREG(now.program.st_mode) && same_stamp(&now, &before) && !same_stamp(&now, drawn))
            return now;
        before = now;
    }
}

catena_status watch(const Arguments *arguments, catena_status (*draw)(const Arguments *arguments)) {
    const char *const file = arguments->file, *const target = arguments_value(arguments, "output");
    const bool piped = !strcmp(file, "-");
    Stamp stamp = stamp_now(arguments);
    if (!piped && !stamp.program.st_mode && stat(file, &stamp.program) != 0)
        return say_error(CATENA_BAD_INPUT, "cannot read %s: %s", file, strerror(errno));
    if (piped || !S_ISREG(stamp.program.st_mode))
        return say_error(CATENA_BAD_INPUT, "--watch needs a file that can be saved, and %s is none",
                         piped ? "standard input" : file);
    if (!strcmp(target, "-"))
        return say_error(CATENA_BAD_INPUT, "--watch cannot draw again on standard output\n"
                                           "  help: give -o a folder or a file");
    for (;; stamp = await_save(arguments, &stamp)) {
        const bool drawn = draw(arguments) == CATENA_OK;
        fprintf(stderr, "catena: %s %s; watching %s (Ctrl-C stops)\n", target,
                drawn ? "is up to date" : "is left as it was", file);
    }
}
