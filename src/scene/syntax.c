#include "scene/syntax.h"

#include <string.h>
#include <strings.h>

typedef struct {
    const char *open, *close; /* `close` is NULL for a comment that ends with its line */
} CommentForm;

typedef struct {
    const char *keywords; /* each between spaces */
    const char *quotes;
    CommentForm comments[4];
    bool nests, escapes, ignores_case;
} Grammar;

#define ML_KEYWORDS                                                                                \
    " and begin do done downto else end false for fun function if in let match mod not of ref "    \
    "rec then to true type while with "

static const Grammar grammars[] = {
    [NOTATION_TERMS] = {ML_KEYWORDS, "\"", {{"(*", "*)"}}, .nests = true, .escapes = true},
    [NOTATION_ML] = {ML_KEYWORDS, "\"", {{"(*", "*)"}}, .nests = true, .escapes = true},
    [NOTATION_PASCAL] = {" and array begin boolean case char const div do downto else end false "
                         "for forward function goto if integer label mod not of or own procedure "
                         "program real repeat string then to true type until uses var while ",
                         "'\"",
                         {{"(*", "*)"}, {"{", "}"}, {"//", NULL}},
                         .ignores_case = true},
    [NOTATION_C] = {" bool boolean break catch char const continue do else exception false for "
                    "function goto if int new own procedure return static then throw true try "
                    "void while ",
                    "\"'",
                    {{"/*", "*/"}, {"//", NULL}, {"(**", ")"}},
                    .escapes = true},
};

typedef struct {
    const Grammar *grammar;
    const char *text;
    uint8_t *classes;
} Scan;

static bool starts(const char *text, const char *with) {
    return !strncmp(text, with, strlen(with));
}

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static bool is_word_byte(char byte) {
    return byte == '_' || is_digit(byte) || ((byte | 32) >= 'a' && (byte | 32) <= 'z') ||
           (byte & 0x80);
}

static void paint(const Scan *scan, const char *from, const char *to, Syntax syntax) {
    memset(scan->classes + (from - scan->text), (int)syntax, (size_t)(to - from));
}

static bool is_directive(const char *at, const char *end) {
    at += strspn(at, " \t*");
    if (starts(at, "@mark") || starts(at, "catena: -")) return true;
    if (!starts(at, "expect ")) return false;
    while (at < end && !starts(at, " => ")) at++;
    return at < end;
}

/* Where the comment's words end, before its closer. */
static const char *comment_body_end(const Scan *scan, const CommentForm *form, const char *at) {
    if (!form->close) return at + strcspn(at, "\n");
    for (int depth = 1; *at; at++) {
        if (scan->grammar->nests && starts(at, form->open)) {
            depth++;
            at++;
        } else if (starts(at, form->close) && --depth == 0) {
            break;
        }
    }
    return at;
}

static const char *scan_comment(const Scan *scan, const CommentForm *form, const char *start) {
    const char *const body = start + strlen(form->open);
    const char *const body_end = comment_body_end(scan, form, body);
    const char *const end = body_end + (form->close && *body_end ? strlen(form->close) : 0);
    bool only_directives = body < body_end;
    paint(scan, start, end, SYNTAX_COMMENT);
    for (const char *line = body; line < body_end;) {
        const char *const newline = memchr(line, '\n', (size_t)(body_end - line));
        const char *const line_end = newline ? newline : body_end;
        if (is_directive(line, line_end))
            paint(scan, line, line_end, SYNTAX_DIRECTIVE);
        else
            only_directives &= line + strspn(line, " \t") >= line_end;
        line = line_end + 1;
    }
    if (only_directives) paint(scan, start, end, SYNTAX_DIRECTIVE);
    return end;
}

static const char *scan_string(const Scan *scan, const char *start) {
    const char *at = start + 1;
    for (; *at && *at != *start && *at != '\n'; at++)
        if (*at == '\\' && scan->grammar->escapes && at[1]) at++;
    at += *at == *start;
    paint(scan, start, at, SYNTAX_STRING);
    return at;
}

static bool is_keyword(const Grammar *grammar, const char *word, size_t size) {

    for (const char *at = grammar->keywords + 1; *at; at += strcspn(at, " ") + 1)
        if (!(grammar->ignores_case ? strncasecmp : strncmp)(at, word, size) && at[size] == ' ')
            return true;
    return false;
}

static const char *scan_word(const Scan *scan, const char *start) {
    const char *at = start;
    while (is_word_byte(*at) || (is_digit(*start) && *at == '.' && is_digit(at[1]))) at++;
    if (is_digit(*start)) paint(scan, start, at, SYNTAX_NUMBER);
    if (scan->grammar == &grammars[NOTATION_TERMS] && *start >= 'A' && *start <= 'Z')
        paint(scan, start, at, SYNTAX_CONSTRUCTOR);
    if (is_keyword(scan->grammar, start, (size_t)(at - start)))
        paint(scan, start, at, SYNTAX_KEYWORD);
    return at;
}

static const char *scan_token(const Scan *scan, const char *at) {
    for (const CommentForm *form = scan->grammar->comments; form->open; form++)
        if (starts(at, form->open)) return scan_comment(scan, form, at);
    if (strchr(scan->grammar->quotes, *at)) return scan_string(scan, at);
    return is_word_byte(*at) ? scan_word(scan, at) : at + 1;
}

const uint8_t *syntax_classify(Context *ctx, const Source *source, Notation notation) {
    const Scan scan = {&grammars[notation], source->text,
                       NEW_ARRAY(ctx, uint8_t, source->size + 1)};
    for (const char *at = source->text; *at;) at = scan_token(&scan, at);
    return scan.classes;
}
