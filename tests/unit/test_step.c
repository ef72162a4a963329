/* catena_step and catena_draw when memory runs short: the job stays where it is, and the same call
 * then gives what it would have given. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "catena.h"

static const char program[] = "int n = 1; void twice() { n = 2 * n; } twice(); twice();";

static long countdown; /* the allocation that brings it to 0 fails */

/* The linker sends the library's calls of realloc here; see .build/test.mk. */
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void *failing_realloc(void *block, size_t size) __asm__("__wrap_realloc");

void *failing_realloc(void *block, size_t size) {
    return --countdown == 0 ? NULL : real_realloc(block, size);
}

static void digest(uint64_t *sum, const unsigned char *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) *sum = (*sum ^ bytes[i]) * UINT64_C(0x100000001B3);
}

static bool keep_digest(void *sum, const catena_file *file) {
    *(uint64_t *)sum = 0;
    digest(sum, file->bytes, file->size);
    return true;
}

/* Sums up all steps, and the picture of every third. Counts the calls that had to be repeated. */
static uint64_t walk(long failing, int *repeats) {
    countdown = 0;
    catena_job *const job = catena_new();
    assert_int_equal(catena_set(job, "format", "svg"), CATENA_OK);
    assert_int_equal(catena_load(job, "twice.c", program, strlen(program)), CATENA_OK);
    countdown = failing;
    uint64_t sum = 0, picture = 0;
    for (int number = 1;; number++) {
        const char *step;
        if (catena_step(job, &step) == CATENA_NO_MEMORY) {
            assert_null(step);
            assert_int_equal(catena_step(job, &step), CATENA_OK);
            repeats[0]++;
        }
        if (!step) break;
        if (number % 3 == 0 && catena_draw(job, keep_digest, &picture) == CATENA_NO_MEMORY) {
            assert_int_equal(catena_draw(job, keep_digest, &picture), CATENA_OK);
            repeats[1]++;
        }
        sum += picture;
        digest(&sum, (const unsigned char *)step, strlen(step));
    }
    catena_free(job);
    return sum;
}

static void a_failed_call_can_be_repeated(void **state) {
    (void)state;
    int repeats[2] = {0};
    const uint64_t wanted = walk(0, repeats);
    const long allocations = -countdown;
    for (long failing = 1; failing <= allocations; failing++)
        assert_int_equal(walk(failing, repeats), wanted);
    assert_true(repeats[0] > 0 && repeats[1] > 0);
    assert_int_equal(repeats[0] + repeats[1], allocations);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_failed_call_can_be_repeated)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
