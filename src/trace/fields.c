#include "trace/fields.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/words.h"

Fields *fields_new(Context *ctx, Scanner scanner) {
    Fields *const f = NEW(ctx, Fields);
    *f = (Fields){.ctx = ctx, .scanner = scanner, .strings = {.ctx = ctx}, .keys = {.ctx = ctx}};
    f->key = buffer_new(ctx);
    return f;
}

_Noreturn void fields_fail(Fields *f, const char *format, ...) {
    char cause[LIMIT_MESSAGE_BYTES / 2];
    va_list args;
    va_start(args, format);
    vsnprintf(cause, sizeof cause, format, args);
    va_end(args);
    /* It may quote the trace, and a message's own second line is its remedy. */
    for (char *at = cause; (at = strchr(at, '\n')) != NULL;) *at = ' ';
    const char *const where =
        f->step ? text_format(f->ctx, "step %" PRId64 " of the trace", f->step) : "the trace";
    scanner_fail(&f->scanner, f->scanner.piece,
                 "%s is damaged: %s\nwrite it again with `catena trace`", where, cause);
}

const cJSON *field_optional(const cJSON *object, const char *key) {
    const cJSON *member = key && object && cJSON_IsObject(object) ? object->child
                          : key                                   ? NULL
                                                                  : object;
    while (key && member && (member->string[0] != key[0] || strcmp(member->string, key) != 0))
        member = member->next;
    return cJSON_IsNull(member) ? NULL : member;
}

_Noreturn static void refuse(Fields *f, const cJSON *object, const char *key, const char *wanted) {
    const char *const name = key ? key : object ? object->string : NULL;
    if (!name) fields_fail(f, "an item is not %s", wanted);
    if (!field_optional(object, key)) fields_fail(f, "\"%.40s\" is missing", name);
    fields_fail(f, "\"%.40s\" is not %s", name, wanted);
}

static const cJSON *typed(Fields *f, const cJSON *object, const char *key, int type,
                          const char *wanted) {
    const cJSON *const member = field_optional(object, key);
    if (!member || !(member->type & type)) refuse(f, object, key, wanted);
    return member;
}

const cJSON *field_object(Fields *f, const cJSON *object, const char *key) {
    return typed(f, object, key, cJSON_Object, "an object");
}

const cJSON *field_array(Fields *f, const cJSON *object, const char *key) {
    return typed(f, object, key, cJSON_Array, "an array");
}

const char *field_borrowed(Fields *f, const cJSON *object, const char *key) {
    return typed(f, object, key, cJSON_String, "a string")->valuestring;
}

const char *field_text(Fields *f, const cJSON *object, const char *key) {
    const char *const text = field_borrowed(f, object, key);
    return symbol_intern(&f->strings, text, strlen(text))->text;
}

int64_t field_big_int(Fields *f, const cJSON *object, const char *key) {
    const cJSON *const member = typed(f, object, key, cJSON_Number | cJSON_String, "an integer");
    if (cJSON_IsNumber(member)) {
        const double number = member->valuedouble;
        if (number > -1e15 && number < 1e15 && (double)(int64_t)number == number)
            return (int64_t)number;
        refuse(f, object, key, "an integer below 10^15, or a larger one in quotes");
    }
    char *end;
    errno = 0;
    const int64_t number = strtoll(member->valuestring, &end, 10);
    if (errno != 0 || *end || end == member->valuestring) refuse(f, object, key, "an integer");
    return number;
}

int field_int(Fields *f, const cJSON *object, const char *key, int low, int high) {
    const double number = typed(f, object, key, cJSON_Number, "a number")->valuedouble;
    if (!(number >= low && number <= high) || (int)number != number)
        refuse(f, object, key, text_format(f->ctx, "a whole number from %d to %d", low, high));
    return (int)number;
}

int field_word(Fields *f, const cJSON *object, const char *key, const char *const *words) {
    const char *const word = field_borrowed(f, object, key);
    const int position = words_find(words, word);
    if (position < 0)
        fields_fail(f, "\"%s\" is \"%.40s\", which this version of catena does not know",
                    key ? key : "an item", word);
    return position;
}

Span field_span(Fields *f, const cJSON *object, const char *key) {
    const cJSON *const span = field_object(f, object, key);
    const int line = field_int(f, span, "line", 0, LAST_POSITION);
    const int column = field_int(f, span, "column", 0, LAST_POSITION);
    const int end_line = field_int(f, span, "end_line", 0, LAST_POSITION);
    return (Span){line, column, end_line, field_int(f, span, "end_column", 0, LAST_POSITION)};
}

bool field_flag(Fields *f, const cJSON *object, const char *key) {
    return field_optional(object, key) &&
           cJSON_IsTrue(typed(f, object, key, cJSON_True | cJSON_False, "true or false"));
}

int field_index(Fields *f, const cJSON *object, const char *key) {
    return field_optional(object, key) ? field_int(f, object, key, -1, INT_MAX - 1) : -1;
}

int field_word_or(Fields *f, const cJSON *object, const char *key, const char *const *words,
                  int otherwise) {
    return field_optional(object, key) ? field_word(f, object, key, words) : otherwise;
}

void *fields_share(Fields *f, const void *object, size_t size) {
    const int id = symbol_intern(&f->keys, object, size)->id;
    if (id == f->shared.count) {
        void *const copy = memcpy(arena_alloc(f->ctx, size, 1), object, size);
        VECTOR_PUSH(f->ctx, f->shared, copy);
    }
    return f->shared.items[id];
}

const char *const *field_texts(Fields *f, const cJSON *object, const char *key, int *count) {
    const cJSON *const array = field_array(f, object, key);
    buffer_truncate(&f->key, 0);
    *count = 0;
    for (const cJSON *item = array->child;; item = item->next, ++*count) {
        const char *const text = item ? field_text(f, item, NULL) : NULL;
        memcpy(buffer_extend(&f->key, sizeof text), &text, sizeof text);
        if (!item) return fields_share(f, f->key.bytes, f->key.size);
    }
}
