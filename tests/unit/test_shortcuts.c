/* A run that takes the machine's short cuts against one that records its steps, and so takes none:
 * the same outcome, messages and costs, wherever a limit stops it. */
#include <glob.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "catena.h"
#include "support/term.h"

/* Each has something that a short cut must notice, and leave to the machine. */
static const char *const edges[] = {
    "int f(int n) { if (n < 2) return n; return f(n - 1) + f(n - 2); } int main() { print(f(5)); }",
    "int f(int n) { int d = n * n; return f(d); } int main() { f(7); }",
    "int main() { int a = 7, z; int q = a / 2, r = (0 - a) % 4; a = q / (r + 3); a = z + 1; }",
    "bool odd(bool b) { return b; } int one() { return 1 < 2; } int x; bool y;"
    "int main() { y = odd(5); x = one(); if (x) x = y; int k = x = 3; print(x, y, k); }",
    "int f(int n) { static int s = 1; { int t = s + n; s = t; if (t > 3) return t; } return f(s); }"
    "int main() { int a[2]; a[0] = f(1); a[1] = a[0] + 1; print(a[1]); }",
    "void g(int &r, int v) { r = r + v; } int h() { } int main() { int x = 1; g(x, x); x = h(); }",
    "program p; var s: 1..5; function f(n: integer): integer; begin if n < 2 then f := n else "
    "f := f(n - 1) + f(n - 2) end; begin s := f(4); s := s + 2; s := s + 1 end.",
    "program p; type d = 0..2; var r: real; function f(n: d): d; begin f := n + 1 end; "
    "begin r := 1; writeln(r, 6 and 3, not 0, f(1)); writeln(f(2)) end.",
    "program p; procedure q(const c: integer; n: byte); begin if n > 0 then q(c, n - 2) end; "
    "begin q(1, 3) end.",
    "let rec f n = if n < 2 then n else f (n - 1) + f (n - 2) in let r = ref 2 in f 5 + !r",
    "let add x y = x + y in let inc = add 1 in if inc 1 = 2 && not false then inc true else 0",
    "Let(\"f\", Fun([\"a\"; \"b\"], Or(Iszero(Den \"a\"), Den \"b\")),"
    "And(Appl(Den \"f\", [Eint 1]), Appl(Den \"f\", [Eint 0; Ebool false])))"};

typedef struct {
    const char *name, *value;
} Flag;

static char *told_by(const char *text, Flag flag, bool recorded) {
    char *told;
    size_t size;
    FILE *out = open_memstream(&told, &size);
    catena_job *job = catena_new();
    catena_set(job, "json", NULL);
    catena_set(job, "stats", NULL);
    catena_set(job, "detail", "call");
    catena_set(job, "max-work", "20000");
    if (recorded) catena_set(job, "max-steps", "1000000");
    assert_int_equal(catena_set(job, flag.name, flag.value), CATENA_OK);
    if (catena_load(job, "program", text, strlen(text)) == CATENA_OK) catena_run(job, out);
    fputs(catena_messages(job), out);
    fclose(out);
    catena_free(job);
    return told;
}

/* Returns whether the program was run, and stopped by a limit. */
static bool agree(const char *text, Flag flag) {
    char *const hurried = told_by(text, flag, false), *const recorded = told_by(text, flag, true);
    if (strcmp(hurried, recorded) != 0)
        fail_msg("--%s %s\n%s\nwith short cuts: %s\nwithout: %s", flag.name, flag.value, text,
                 hurried, recorded);
    const bool limited = strstr(hurried, "\"status\":\"limit\"") != NULL;
    free(hurried);
    free(recorded);
    return limited;
}

static void agree_under_rules(const char *text) {
    static const Flag rules[] = {{"scope", "static"},     {"order", "left"},
                                 {"order", "right"},      {"retention", "off"},
                                 {"binding", "shallow"},  {"force-pass", "name"},
                                 {"force-pass", "value"}, {"force-pass", "value-result"}};
    for (size_t i = 0; i < sizeof rules / sizeof rules[0]; i++) agree(text, rules[i]);
}

/* Returns the first value of the limit that does not stop the program. */
static int agree_at_each(const char *text, const char *limit, int most) {
    char number[16];
    int value = 0;
    do snprintf(number, sizeof number, "%d", ++value);
    while (agree(text, (Flag){limit, number}) && value < most);
    return value;
}

static void at_the_edges(void **state) {
    (void)state;
    for (size_t i = 0; i < sizeof edges / sizeof edges[0]; i++) {
        agree_under_rules(edges[i]);
        if (agree_at_each(edges[i], "max-work", 1000) < 10) fail_msg("not run: %s", edges[i]);
        agree_at_each(edges[i], "max-cells", 40);
        agree_at_each(edges[i], "max-depth", 10);
    }
}

static void on_the_samples(void **state) {
    (void)state;
    static char text[1 << 16];
    glob_t found;
    assert_int_equal(glob("samples/*/*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        FILE *const file = fopen(found.gl_pathv[i], "rb");
        assert_non_null(file);
        text[fread(text, 1, sizeof text - 1, file)] = '\0';
        fclose(file);
        agree_under_rules(text);
        agree_at_each(text, "max-work", 25);
    }
    globfree(&found);
}

static void on_random_terms(void **state) {
    (void)state;
    for (unsigned seed = 0; seed < 120; seed++) {
        char *text;
        size_t size;
        FILE *out = open_memstream(&text, &size);
        term_print(out, term_random(seed));
        fclose(out);
        agree_under_rules(text);
        free(text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(at_the_edges),
                                       cmocka_unit_test(on_the_samples),
                                       cmocka_unit_test(on_random_terms)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
