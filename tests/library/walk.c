/* A user of the installed library, for tests/e2e/test_install.py.
 * usage: walk FILE FORMAT [OPTION VALUE]. Prints each step, and draws it to N.FORMAT. Then it sets
 * the option, and draws the last step again to again.FORMAT. */
#include <catena.h>
#include <stdlib.h>

/* The library has functions of these names too. */
void fail(const char *what);
void report(const catena_job *job);

void fail(const char *what) {
    fprintf(stderr, "walk: %s\n", what);
    exit(EXIT_FAILURE);
}

void report(const catena_job *job) {
    fputs(catena_messages(job), stderr);
}

static bool save(void *stem, const catena_file *file) {
    char path[64];
    snprintf(path, sizeof path, "%s.%s", (const char *)stem, file->extension);
    FILE *const out = fopen(path, "wb");
    if (!out || file->count != 1) fail("expected one file to write");
    fwrite(file->bytes, 1, file->size, out);
    return fclose(out) == 0;
}

static bool refuse(void *user, const catena_file *file) {
    (void)user;
    (void)file;
    return false;
}

static void walk(catena_job *job) {
    const char *step;
    for (int number = 1;; number++) {
        if (catena_step(job, &step) != CATENA_OK) fail(catena_messages(job));
        report(job);
        if (!step) break;
        if (number == 3 && catena_draw(job, refuse, NULL) != CATENA_CANNOT_WRITE)
            fail("a refusal went unnoticed");
        char stem[16];
        snprintf(stem, sizeof stem, "%d", number);
        if (catena_draw(job, save, stem) != CATENA_OK) fail(catena_messages(job));
        puts(step); /* it outlasts the drawing */
    }
    if (catena_step(job, &step) != CATENA_OK || step) fail("the run went on after its end");
}

int main(int argc, char **argv) {
    catena_job *const job = catena_new();
    FILE *const file = argc > 2 ? fopen(argv[1], "rb") : NULL;
    if (!job || !file) fail("cannot start");
    const char *step = "";
    if (catena_step(job, &step) != CATENA_BAD_INPUT || step) fail("a step with nothing loaded");
    if (catena_set(job, "format", argv[2]) || catena_load_file(job, argv[1], file))
        fail(catena_messages(job));
    if (catena_draw(job, refuse, NULL) != CATENA_BAD_INPUT) fail("a picture before step 1");
    walk(job);
    char again[] = "again";
    if (argc > 4 && (catena_set(job, argv[3], argv[4]) || catena_draw(job, save, again)))
        fail(catena_messages(job));
    catena_free(job);
    return fclose(file);
}
