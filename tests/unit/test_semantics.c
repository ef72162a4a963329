/* The machine against the notes' recursive semantics, on seeded random terms, under both scope
 * rules, every environment strategy, and --retention keep and collect. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "catena.h"
#include "support/term.h"

enum { PROGRAMS = 4000 };

typedef struct {
    const char *scope, *binding;
    const char *const *strategies;
    unsigned strategy_count;
} Rule;

static const char *const static_strategies[] = {"chain", "address", "display", "display-global",
                                                "whole"};
static const char *const dynamic_strategies[] = {"search", "table", "whole"};

static char *text_of(const Term *term) {
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    term_print(out, term);
    fclose(out);
    return text;
}

static void check(const char *text, const Rule *rule, const char *env, const char *retention,
                  const Meaning *meaning) {
    const char *const options[][2] = {
        {"scope", rule->scope}, {"binding", rule->binding}, {"env", env}, {"retention", retention}};
    catena_job *job = catena_new();
    for (int i = 0; i < 4; i++)
        assert_int_equal(catena_set(job, options[i][0], options[i][1]), CATENA_OK);
    if (catena_load(job, "random.ml", text, strlen(text)) != CATENA_OK)
        fail_msg("%s", catena_messages(job));
    char *told;
    size_t size;
    FILE *out = open_memstream(&told, &size);
    const catena_status status = catena_run(job, out);
    fclose(out);
    const bool agrees =
        meaning->ending == ENDS
            ? status == CATENA_OK && !strncmp(told, meaning->told, strlen(meaning->told))
            : status == CATENA_PROGRAM_FAILED && !strstr(catena_messages(job), "limit");
    if (!agrees) {
        fprintf(stderr, "%s\n", text);
        fail_msg("--scope %s --binding %s --env %s --retention %s\nexpected %s\ngot %s%s",
                 rule->scope, rule->binding, env, retention,
                 meaning->ending == ENDS ? meaning->told : "an error", told, catena_messages(job));
    }
    free(told);
    catena_free(job);
}

/* Each program runs under the default strategy and under one other, in turn. */
static void agree_under(const Rule *rule) {
    const bool dynamic = !strcmp(rule->scope, "dynamic");
    int endings[3] = {0};
    for (unsigned seed = 0; seed < PROGRAMS; seed++) {
        const Term *term = term_random(seed);
        const Meaning meaning = term_meaning(term, dynamic, !strcmp(rule->binding, "deep"));
        endings[meaning.ending]++;
        if (meaning.ending == RUNS_ON) continue;
        char *text = text_of(term);
        check(text, rule, rule->strategies[0], "keep", &meaning);
        check(text, rule, rule->strategies[seed / 8 % rule->strategy_count],
              seed / 4 % 2 ? "collect" : "keep", &meaning);
        free(text);
    }
    print_message("%d end, %d fail, %d run on\n", endings[ENDS], endings[FAILS], endings[RUNS_ON]);
    assert_true(endings[ENDS] > PROGRAMS / 3);
    assert_true(endings[FAILS] > PROGRAMS / 50);
}

static void static_scope(void **state) {
    (void)state;
    agree_under(&(Rule){"static", "deep", static_strategies, 5});
}

static void dynamic_scope(void **state) {
    (void)state;
    agree_under(&(Rule){"dynamic", "shallow", dynamic_strategies, 3});
}

static void dynamic_scope_with_deep_binding(void **state) {
    (void)state;
    agree_under(&(Rule){"dynamic", "deep", dynamic_strategies, 3});
}

/* Otherwise a machine that ignored --scope could pass. */
static void the_programs_tell_the_rules_apart(void **state) {
    (void)state;
    int by_scope = 0, by_binding = 0;
    for (unsigned seed = 0; seed < PROGRAMS; seed++) {
        const Term *term = term_random(seed);
        const Meaning lexical = term_meaning(term, false, true),
                      shallow = term_meaning(term, true, false),
                      deep = term_meaning(term, true, true);
        by_scope += lexical.ending == ENDS && shallow.ending == ENDS &&
                    strcmp(lexical.told, shallow.told) != 0;
        by_binding += deep.ending == ENDS && strcmp(deep.told, shallow.told) != 0;
    }
    print_message("%d differ by scope, %d by binding\n", by_scope, by_binding);
    assert_true(by_scope > 40);
    assert_true(by_binding > 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(static_scope),
        cmocka_unit_test(dynamic_scope),
        cmocka_unit_test(dynamic_scope_with_deep_binding),
        cmocka_unit_test(the_programs_tell_the_rules_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
