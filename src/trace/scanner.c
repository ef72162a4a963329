#include "trace/scanner.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <string.h>

#include "base/decode.h"
#include "base/utf8.h"

/* A cJSON node takes about a hundred bytes, however short its text. */
enum { WINDOW_SIZE = 64 * 1024, PIECE_BYTES_A_NODE = 12 };

static void delete_tree(void *tree) {
    cJSON_Delete(tree);
}

Scanner scanner_new(Context *ctx, FILE *file, FilePosition from, int64_t max_piece, bool *blamed) {
    Scanner scanner = {.ctx = ctx, .file = file, .max_piece = max_piece, .at = from, .piece = from};
    scanner.blamed = blamed;
    scanner.window = memory_resize(ctx, NULL, WINDOW_SIZE, 1);
    scanner.text = buffer_new(ctx);
    scanner.tree = holder_new(ctx, delete_tree);
    return scanner;
}

_Noreturn void scanner_fail(Scanner *scanner, FilePosition position, const char *format, ...) {
    char message[LIMIT_MESSAGE_BYTES];
    va_list args;
    va_start(args, format);
    vsnprintf(message, sizeof message, format, args);
    va_end(args);
    *scanner->blamed = true;
    fail(scanner->ctx, (Span){position.line, position.column, position.line, position.column}, "%s",
         message);
}

void scanner_seek(Scanner *scanner, FilePosition position) {
    scanner->at = position;
    scanner->window_used = scanner->window_size = 0;
}

static bool refill(Scanner *s) {
    if (s->window_used < s->window_size) return true;
    s->window_used = s->window_size = 0;
    if (fseeko(s->file, (off_t)s->at.offset, SEEK_SET) == 0)
        s->window_size = fread(s->window, 1, WINDOW_SIZE, s->file);
    if (ferror(s->file)) scanner_fail(s, s->at, "cannot read the trace: %s", strerror(errno));
    return s->window_size > 0;
}

static void move(FilePosition *position, const char *bytes, size_t size) {
    position->offset += (int64_t)size;
    for (const char *end; (end = memchr(bytes, '\n', size)) != NULL; bytes = end + 1) {
        size -= (size_t)(end + 1 - bytes);
        position->line += position->line < INT_MAX;
        position->column = 1;
    }
    if (position->column < INT_MAX / 2) position->column += utf8_length(bytes, size);
}

static void consume(Scanner *s, size_t size) {
    move(&s->at, s->window + s->window_used, size);
    s->window_used += size;
}

static bool is_blank(char byte) {
    return byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t';
}

int scanner_peek(Scanner *s) {
    while (refill(s)) {
        size_t end = s->window_used;
        while (end < s->window_size && is_blank(s->window[end])) end++;
        consume(s, end - s->window_used);
        if (end < s->window_size) return (unsigned char)s->window[end];
    }
    return EOF;
}

bool scanner_accept(Scanner *s, char byte) {
    if (scanner_peek(s) != byte) return false;
    consume(s, 1);
    return true;
}

_Noreturn static void fail_truncated(Scanner *s) {
    scanner_fail(
        s, s->at,
        "the trace ends too early: the file is truncated\nwrite it again with `catena trace`");
}

void scanner_expect(Scanner *s, char byte) {
    if (scanner_peek(s) == EOF) fail_truncated(s);
    if (!scanner_accept(s, byte))
        scanner_fail(s, s->at, "the trace is not valid JSON: expected '%c'", byte);
}

/* Enough of JSON's syntax to find where a value ends. */
typedef struct {
    int64_t depth, nodes;
    bool quoted, escaped, ended;
} Nesting;

/* How many of these bytes belong to the value. */
static size_t scan(Nesting *restrict n, const char *restrict bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        static const bool matters[UCHAR_MAX + 1] = {
            ['"'] = true, ['\\'] = true, ['{'] = true, ['}'] = true,
            ['['] = true, [']'] = true,  [','] = true};
        const char byte = bytes[i];
        if (!matters[(unsigned char)byte] && !n->escaped) continue;
        bool closed = false;
        if (n->quoted) {
            closed = byte == '"' && !n->escaped;
            n->escaped = byte == '\\' && !n->escaped;
            n->quoted = !closed;
        } else if (byte == '"') {
            n->quoted = true;
        } else if (byte == '{' || byte == '[') {
            n->depth++;
            n->nodes++;
        } else if (byte == '}' || byte == ']' || byte == ',') {
            n->ended = n->depth == 0; /* a number or a word ends before its delimiter */
            if (n->ended) return i;
            closed = byte != ',';
            n->depth -= closed;
            n->nodes += !closed;
        }
        n->ended = closed && n->depth == 0;
        if (n->ended) return i + 1;
    }
    return size;
}

static void pass_value(Scanner *s, bool keep) {
    Nesting nesting = {0};
    scanner_peek(s);
    s->piece = s->at;
    buffer_truncate(&s->text, 0);
    while (!nesting.ended) {
        if (!refill(s)) fail_truncated(s);
        const size_t size =
            scan(&nesting, s->window + s->window_used, s->window_size - s->window_used);
        if (keep) buffer_append(&s->text, s->window + s->window_used, size);
        consume(s, size);
        if (keep && ((int64_t)s->text.size > s->max_piece ||
                     nesting.nodes > s->max_piece / PIECE_BYTES_A_NODE))
            scanner_fail(s, s->piece,
                         "this part of the trace is too large for the limit of %" PRId64
                         " bytes\nraise it with --max-trace",
                         s->max_piece);
    }
}

void scanner_skip_value(Scanner *s) {
    pass_value(s, false);
}

const cJSON *scanner_value(Scanner *s) {
    pass_value(s, true);
    Buffer *const text = &s->text;
    if (!utf8_valid(text->bytes, text->size)) { /* an editor saved it as Windows-1252 */
        Context *const scratch = context_child(s->ctx);
        const Slice decoded = text_decode(scratch, text->bytes, text->size);
        buffer_truncate(text, 0);
        buffer_append(text, decoded.bytes, decoded.size);
        context_close(scratch);
    }
    const char *end = text->bytes;
    holder_set(s->tree, NULL);
    errno = 0;
    holder_set(s->tree, cJSON_ParseWithLengthOpts(text->bytes, text->size + 1, &end, true));
    if (s->tree->object) return s->tree->object;
    if (errno == ENOMEM) fail_no_memory(s->ctx);
    FilePosition position = s->piece;
    move(&position, text->bytes, (size_t)(end - text->bytes));
    scanner_fail(s, position, "the trace is not valid JSON here");
}
