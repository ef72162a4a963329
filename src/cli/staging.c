#include "cli/staging.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/say.h"

/* Staged files are named by number, so that a signal handler can find them without the heap. */
static char folder[PATH_MAX];
static volatile sig_atomic_t folder_fd = -1, staged_count, busy, deferred_signal;
static char **places; /* of the staged files */
static struct stat input_file;

enum { NUMBER_SIZE = 16 };

static const char *number_name(int number, char room[NUMBER_SIZE]) {
    char *at = room + NUMBER_SIZE - 1;
    *at = '\0';
    do *--at = (char)('0' + number % 10);
    while ((number /= 10) != 0);
    return at;
}

static void remove_folder(void) {
    char room[NUMBER_SIZE];
    if (folder_fd < 0) return;
    if (rmdir(folder) == 0) return;
    for (int i = 0; i < staged_count; i++) unlinkat(folder_fd, number_name(i, room), 0);
    rmdir(folder);
}

static void on_signal(int number) {
    deferred_signal = number;
    if (busy) return;
    remove_folder();
    signal(number, SIG_DFL);
    raise(number);
}

static void end_busy(void) {
    busy = 0;
    if (deferred_signal) on_signal(deferred_signal);
}

void staging_catch_signals(void) {
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_flags = SA_RESTART}, before;
    action.sa_handler = on_signal;
    for (size_t i = 0; i < sizeof endings / sizeof endings[0]; i++)
        if (sigaction(endings[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(endings[i], &action, NULL);
    /* These two become failed writes. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

void staging_protect(FILE *input) {
    if (fstat(fileno(input), &input_file) != 0) input_file.st_mode = 0;
}

bool staging_is_input(const char *path) {
    struct stat about;
    return S_ISREG(input_file.st_mode) && stat(path, &about) == 0 &&
           about.st_dev == input_file.st_dev && about.st_ino == input_file.st_ino;
}

static bool cannot_write(const char *path) {
    say_error(CATENA_CANNOT_WRITE, "cannot write %s: %s", path, strerror(errno));
    return false;
}

static bool open_folder(const char *place) {
    char copy[PATH_MAX];
    errno = ENAMETOOLONG;
    if (snprintf(copy, sizeof copy, "%s", place) >= (int)sizeof copy ||
        snprintf(folder, sizeof folder, "%s/.catena-XXXXXX", dirname(copy)) >= (int)sizeof folder)
        return false;
    busy = 1;
    if (mkdtemp(folder) && (folder_fd = open(folder, O_RDONLY | O_DIRECTORY)) < 0) rmdir(folder);
    end_busy();
    return folder_fd >= 0;
}

/* `before` is the file that it will replace, or NULL. A link to that stays a link. */
static FILE *open_staged(const char *path, const struct stat *before) {
    char **const more = realloc(places, ((size_t)staged_count + 1) * sizeof *places);
    if (!more) return NULL;
    places = more;
    char *const place = before ? realpath(path, NULL) : strdup(path);
    if (!place || (folder_fd < 0 && !open_folder(place))) {
        free(place);
        return NULL;
    }
    char room[NUMBER_SIZE];
    const int number = staged_count;
    places[number] = place;
    staged_count = number + 1;
    const int fd = openat(folder_fd, number_name(number, room), O_WRONLY | O_CREAT | O_EXCL, 0666);
    if (fd < 0) return NULL;
    if (before) fchmod(fd, before->st_mode & 0777);
    FILE *const file = fdopen(fd, "wb");
    if (!file) close(fd);
    return file;
}

FILE *staging_open(const char *path) {
    if (!strcmp(path, "-")) return stdout;
    struct stat before;
    const bool exists = stat(path, &before) == 0;
    if (exists && staging_is_input(path)) {
        say_error(CATENA_CANNOT_WRITE, "%s is the input, and catena never overwrites that", path);
        return NULL;
    }
    FILE *file = NULL;
    if (exists && (!S_ISREG(before.st_mode) || !strncmp(path, "/dev/std", strlen("/dev/std"))))
        file = fopen(path, "wb");
    else if (!exists || access(path, W_OK) == 0)
        file = open_staged(path, exists ? &before : NULL);
    if (!file) cannot_write(path);
    return file;
}

bool staging_close(FILE *file, const char *path) {
    const bool failed = ferror(file);
    if ((file == stdout ? fflush(file) : fclose(file)) == 0 && !failed) return true;
    return cannot_write(file == stdout ? "to standard output" : path);
}

static void forget(void) {
    busy = 1;
    remove_folder();
    if (folder_fd >= 0) close(folder_fd);
    folder_fd = -1;
    for (int i = 0; i < staged_count; i++) free(places[i]);
    free(places);
    places = NULL;
    staged_count = 0;
    end_busy();
}

bool staging_commit(void (*tidy)(const void *data), const void *data) {
    char room[NUMBER_SIZE];
    bool done = true;
    busy = 1;
    for (int i = 0; i < staged_count && done; i++)
        done = renameat(folder_fd, number_name(i, room), AT_FDCWD, places[i]) == 0 ||
               cannot_write(places[i]);
    if (done && tidy) tidy(data);
    forget();
    return done;
}

void staging_abandon(void) {
    forget();
}
