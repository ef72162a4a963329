/* Any bytes as a theme file. */
#include <stdlib.h>
#include <unistd.h>

#include "fuzz/drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char program[] = "1";
    char path[] = "theme-XXXXXX";
    const int file = mkstemp(path);
    require(file >= 0 && write(file, data, size) == (ssize_t)size, "the file is written");
    close(file);
    Plan plan = plan_new(data, size);
    plan_add(&plan, "theme", path);
    plan_add(&plan, "format", "svg");
    plan_add(&plan, "steps", "1");
    catena_job *const job = plan_load(&plan, program, sizeof program - 1);
    free(drawn(job, catena_render).bytes);
    catena_free(job);
    unlink(path);
    return 0;
}
