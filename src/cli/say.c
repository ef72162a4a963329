#include "cli/say.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { LINE_SIZE = 8192 };

static bool progress_shown;

static bool on_terminal(void) {
    const char *const term = getenv("TERM");
    return isatty(STDERR_FILENO) && !(term && !strcmp(term, "dumb"));
}

static void clear_progress(void) {
    if (progress_shown) fprintf(stderr, "\r%40s\r", "");
    progress_shown = false;
}

/* Quoted source and remedies are indented, so a severity in them is only text. */
static void say_line(const char *line, int size) {
    static const char *const severities[][2] = {
        {" error:", "31"}, {" warning:", "35"}, {" note:", "36"}};
    const char *const no_color = getenv("NO_COLOR");
    const bool colored = on_terminal() && !(no_color && *no_color) && *line != ' ';
    for (size_t i = 0; colored && i < sizeof severities / sizeof severities[0]; i++) {
        const char *const word = strstr(line, severities[i][0]);
        if (!word || word >= line + size) continue;
        const int before = (int)(word - line), after = before + (int)strlen(severities[i][0]);
        fprintf(stderr, "\033[1m%.*s\033[%sm%s\033[0m%.*s\n", before, line, severities[i][1],
                severities[i][0], size - after, line + after);
        return;
    }
    fprintf(stderr, "%.*s\n", size, line);
}

static void say_lines(const char *text) {
    clear_progress();
    while (*text) {
        const size_t size = strcspn(text, "\n");
        say_line(text, (int)size);
        text += size + (text[size] == '\n');
    }
}

__attribute__((format(printf, 2, 0))) static void say(const char *severity, const char *format,
                                                      va_list args) {
    char text[LINE_SIZE];
    const int start = snprintf(text, sizeof text, "catena: %s: ", severity);
    vsnprintf(text + start, sizeof text - (size_t)start, format, args);
    say_lines(text);
}

catena_status say_error(catena_status status, const char *format, ...) {
    va_list args;
    va_start(args, format);
    say("error", format, args);
    va_end(args);
    return status;
}

void say_warning(const char *format, ...) {
    va_list args;
    va_start(args, format);
    say("warning", format, args);
    va_end(args);
}

catena_status say_messages(const catena_job *job, catena_status status) {
    say_lines(catena_messages(job));
    return status;
}

void say_progress(void *unused, long done, long count) {
    (void)unused;
    static double next; /* when to speak again; 0 before the first call of a render */
    struct timespec clock;
    if (clock_gettime(CLOCK_MONOTONIC, &clock) != 0) return;
    const double now = (double)clock.tv_sec + (double)clock.tv_nsec / 1e9;
    if (done <= 1) next = now + 0.3;
    if (done == count) {
        clear_progress();
    } else if (now >= next) {
        progress_shown = on_terminal();
        if (progress_shown) fprintf(stderr, "\rdrawing %ld of %ld", done, count);
        next = now + 0.1;
    }
}
