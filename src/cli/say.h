/* What the command line says on standard error: coloured on a terminal unless NO_COLOR is set. */
#ifndef CLI_SAY_H
#define CLI_SAY_H

#include "catena.h"

#define SAY_FORMAT(at) __attribute__((format(printf, at, (at) + 1)))

/* Says "catena: error: …", and returns `status`. */
catena_status say_error(catena_status status, const char *format, ...) SAY_FORMAT(2);
void say_warning(const char *format, ...) SAY_FORMAT(1);

/* Says the job's messages, and returns `status`. */
catena_status say_messages(const catena_job *job, catena_status status);

/* On a terminal, keeps one line up to date once a render has taken a while. */
void say_progress(void *unused, long done, long count);

#endif
