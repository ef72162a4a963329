#include "base/words.h"

#include <ctype.h>
#include <string.h>

#include "base/buffer.h"

enum { LONGEST_COMPARED = 32 };

int words_find(const char *const *words, const char *word) {
    for (int i = 0; words[i]; i++)
        if (!strcmp(words[i], word)) return i;
    return -1;
}

const char *words_join(Context *ctx, const char *const *words) {
    Buffer text = buffer_new(ctx);
    for (int i = 0; words[i]; i++)
        buffer_format(&text, "%s%s", i == 0 ? "" : words[i + 1] ? ", " : " or ", words[i]);
    return text.bytes;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool alike(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Edits from one word to the other; swapping two neighbours is one edit, and case is ignored. */
static size_t distance(const char *a, const char *b) {
    const size_t rows = strlen(a), columns = strlen(b);
    if (rows > LONGEST_COMPARED || columns > LONGEST_COMPARED) return LONGEST_COMPARED;
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0)
                best = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    return cost[rows][columns];
}

const char *words_nearest(const char *const *words, const char *typed) {
    const char *nearest = NULL;
    size_t bound = smaller(strlen(typed) / 3, 2) + 1;
    for (; *words; words++) {
        const size_t edits = distance(*words, typed);
        if (edits >= bound) continue;
        bound = edits;
        nearest = *words;
    }
    return nearest;
}
