#include "support/awkward_programs.h"

#include "base/buffer.h"

enum { MOST_NAMES = 256 };

typedef struct {
    const char *names[MOST_NAMES];
    int count;
} Names;

typedef struct {
    Buffer text;
    uint64_t state;
    int made; /* names so far */
    Names variables, arrays, functions;
} Writer;

static int roll(Writer *w, int sides) {
    w->state = w->state * 6364136223846793005u + 1442695040888963407u;
    return (int)((w->state >> 33) % (uint64_t)sides);
}

static const char *new_name(Writer *w, Names *names) {
    static const char *const stems[] = {"x",     "y",        "n",
                                        "total", "counter_", "a_name_that_goes_on_and_on_"};
    const char *const stem = stems[roll(w, 6)];
    const char *const name = text_format(w->text.ctx, "%s%d", stem, w->made++);
    if (names && names->count < MOST_NAMES) names->names[names->count++] = name;
    return name;
}

static const char *any(Writer *w, const Names *names) {
    return names->names[roll(w, names->count)];
}

static const char *number(Writer *w) {
    static const char *const numbers[] = {"0", "1", "2", "7", "42", "1000", "123456789012345"};
    return numbers[roll(w, 7)];
}

/* Arguments are drawn one by one, since C leaves their order open. */
static void put(Writer *w, const char *before, const char *text, const char *after) {
    buffer_format(&w->text, "%s%s%s", before, text, after);
}

static void c_place(Writer *w) {
    if (w->arrays.count && roll(w, 3) == 0) {
        put(w, "", any(w, &w->arrays), "[");
        buffer_format(&w->text, "%d]", roll(w, 3) * roll(w, 2));
    } else {
        put(w, "", any(w, &w->variables), "");
    }
}

static void c_block(Writer *w, int depth);

static void c_function(Writer *w, int depth) {
    static const char *const modes[] = {"", "reference ", "value-result ", "name ", "need "};
    const Names variables = w->variables;
    const char *const name = new_name(w, NULL);
    put(w, "void ", name, "(");
    put(w, modes[roll(w, 5)], "int ", "");
    const char *const parameter = new_name(w, &w->variables);
    put(w, "", parameter, ", int fuel) {\n");
    c_block(w, depth + 1);
    if (roll(w, 2)) buffer_format(&w->text, "if (fuel > 0) %s(%s, fuel - 1);\n", name, parameter);
    put(w, "}\n", "", "");
    w->variables = variables;
    w->functions.names[w->functions.count++] = name;
}

static void c_statement(Writer *w, int depth) {
    const int choice = roll(w, 6);
    if (choice < 2 && w->functions.count) {
        put(w, "", any(w, &w->functions), "(");
        c_place(w);
        buffer_format(&w->text, ", %d);\n", roll(w, 4) ? roll(w, 3) : 14);
    } else if (choice == 2 && depth < 3) {
        put(w, "{\n", "", "");
        c_block(w, depth + 1);
        put(w, "}\n", "", "");
    } else if (choice == 3) {
        put(w, "write(", any(w, &w->variables), ");\n");
    } else {
        c_place(w);
        put(w, " = ", number(w), " + ");
        c_place(w);
        put(w, ";\n", "", "");
    }
}

static void c_block(Writer *w, int depth) {
    const int variables = w->variables.count, arrays = w->arrays.count,
              functions = w->functions.count;
    for (int i = roll(w, 12) ? 1 + roll(w, 2) : 20 + 60 * !depth; i > 0; i--) {
        const char *const type = depth && !roll(w, 8) ? "static int " : "int ";
        put(w, type, new_name(w, &w->variables), " = ");
        put(w, "", number(w), roll(w, 2) ? ";\n" : "; ");
    }
    if (roll(w, 3) == 0) {
        const char *const name = new_name(w, &w->arrays);
        buffer_format(&w->text, "int %s[%d]; %s[0] = 1; %s[1] = 2; %s[2] = 3;\n", name,
                      roll(w, 2) ? 3 : 200, name, name, name);
    }
    for (int i = depth < 2 ? 1 - depth + roll(w, 2) : 0; i > 0; i--) c_function(w, depth);
    for (int i = 1 + roll(w, 2) + 2 * !depth; i > 0; i--) c_statement(w, depth);
    w->variables.count = variables;
    w->arrays.count = arrays;
    w->functions.count = functions;
}

static void ml_integer(Writer *w, int depth);

/* A function from integers to integers. */
static void ml_function(Writer *w, int depth) {
    const int variables = w->variables.count, choice = roll(w, 4);
    if (choice == 0 && w->functions.count) {
        put(w, "", any(w, &w->functions), "");
    } else if (choice == 1 && depth < 5) {
        put(w, "((fun ", new_name(w, &w->variables), " -> ");
        ml_function(w, depth + 1);
        put(w, ") ", number(w), ")");
    } else if (choice == 2 && depth < 5) {
        put(w, "(let cell = ref ", "", "");
        ml_function(w, depth + 1);
        put(w, " in let other = ref cell in\n !(!other))", "", "");
    } else {
        put(w, "(fun ", new_name(w, &w->variables), " -> ");
        ml_integer(w, depth + 2);
        put(w, ")", "", "");
    }
    w->variables.count = variables;
}

static void ml_integer(Writer *w, int depth) {
    const int choice = depth < 2 ? 2 : depth > 5 ? 0 : roll(w, 4);
    buffer_char(&w->text, '(');
    if (choice == 0) {
        put(w, "", w->variables.count ? any(w, &w->variables) : number(w), "");
    } else if (choice == 1) {
        ml_integer(w, depth + 1);
        put(w, " + ", "", "");
        ml_integer(w, depth + 1);
    } else if (choice == 2) {
        const char *const name = new_name(w, NULL);
        put(w, "let ", name, " = ");
        ml_function(w, depth + 1);
        put(w, " in\n", name, " ");
        w->functions.names[w->functions.count++] = name;
        ml_integer(w, depth + 1);
        w->functions.count--;
    } else {
        ml_function(w, depth + 1);
        ml_integer(w, depth + 1);
    }
    buffer_char(&w->text, ')');
}

const char *awkward_program(Context *ctx, unsigned seed) {
    Writer w = {.text = buffer_new(ctx), .state = seed};
    roll(&w, 1);
    (seed % 2 ? ml_integer : c_block)(&w, 0);
    return w.text.bytes;
}
