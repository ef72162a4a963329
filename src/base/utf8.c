#include "base/utf8.h"

static bool continues(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static size_t size_from_lead(char lead) {
    const unsigned char byte = (unsigned char)lead;
    return byte >= 0xF0 ? 4 : byte >= 0xE0 ? 3 : byte >= 0xC0 ? 2 : 1;
}

uint32_t utf8_next(const char **text) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const char *const start = (*text)++;
    const unsigned char lead = (unsigned char)*start;
    if (lead < 0x80) return lead;
    const size_t size = size_from_lead(*start);
    if (size == 1 || lead > 0xF4) return RUNE_REPLACEMENT;
    uint32_t rune = lead & (0xFFu >> (size + 1));
    for (size_t i = 1; i < size; i++) {
        if (!continues(start[i])) return RUNE_REPLACEMENT;
        rune = rune << 6 | ((unsigned char)start[i] & 0x3Fu);
    }
    if (rune < smallest[size] || rune > 0x10FFFF || (rune >= 0xD800 && rune <= 0xDFFF))
        return RUNE_REPLACEMENT;
    *text = start + size;
    return rune;
}

size_t utf8_encode(uint32_t rune, char bytes[UTF8_MAX_BYTES]) {
    static const uint32_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t size = rune < 0x80 ? 1 : rune < 0x800 ? 2 : rune < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--, rune >>= 6) bytes[i] = (char)(0x80 | (rune & 0x3F));
    bytes[0] = (char)(leads[size] | rune);
    return size;
}

bool utf8_valid(const char *bytes, size_t size) {
    for (const char *at = bytes; at < bytes + size;) {
        const char *const start = at;
        if ((unsigned char)*at < 0x80)
            at++;
        else if (utf8_next(&at) == RUNE_REPLACEMENT && at - start == 1)
            return false;
    }
    return true;
}

int utf8_length(const char *bytes, size_t size) {
    int length = 0;
    for (size_t i = 0; i < size; i++) length += !continues(bytes[i]);
    return length;
}

size_t utf8_whole_prefix(const char *bytes, size_t size) {
    size_t lead = size;
    while (lead > 0 && continues(bytes[lead - 1])) lead--;
    if (lead == 0) return size;
    return lead - 1 + size_from_lead(bytes[lead - 1]) > size ? lead - 1 : size;
}
