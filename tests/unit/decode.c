/* Bytes to text, at the edges that whole files seldom reach. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#undef fail /* catena has its own */

#include "base/decode.h"

static void assert_decodes(const char *bytes, size_t size, const char *expected) {
    Context *const ctx = context_open();
    assert_string_equal(text_decode(ctx, bytes, size).bytes, expected);
    context_close(ctx);
}

#define ASSERT_DECODES(bytes, expected) assert_decodes(bytes, sizeof(bytes) - 1, expected)

static void line_ends(void **state) {
    (void)state;
    ASSERT_DECODES("a\r\nb\rc\r\rd\r\r\ne\vf", "a\nb\nc\n\nd\ne\nf");
    ASSERT_DECODES("a\r\n\x1A", "a\n");
    ASSERT_DECODES("", "");
}

static void colour_codes(void **state) {
    (void)state;
    ASSERT_DECODES("\033[1;32mlet\033[0m\033[K x\033[2", "let x\033[2");
}

static void mixed_narrow_encodings(void **state) {
    (void)state;
    ASSERT_DECODES("\xE8 \xC3\xA8 \x93\x80\x94 \xC3", "è è “€” Ã");
}

static void broken_utf16(void **state) {
    (void)state;
    ASSERT_DECODES("\xFF\xFE\x3D\xD8\x00\xDE", "\U0001F600");
    ASSERT_DECODES("\xFE\xFF\xD8\x3D\x00x\x00", "\uFFFDx\uFFFD");
}

static void detection_from_a_prefix(void **state) {
    (void)state;
    size_t bom;
    assert_int_equal(encoding_detect("\xEF\xBB\xBF{", 4, &bom), ENCODING_UTF8);
    assert_int_equal(bom, 3);
    assert_int_equal(encoding_detect("{\0\"\0", 4, &bom), ENCODING_UTF16_LE);
    assert_int_equal(bom, 0);
    assert_int_equal(encoding_detect("\0{\0\"", 4, &bom), ENCODING_UTF16_BE);
    assert_int_equal(encoding_detect("perch\xC3", 6, &bom), ENCODING_UTF8);
    assert_int_equal(encoding_detect("perch\xE9 no", 9, &bom), ENCODING_WINDOWS_1252);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(line_ends), cmocka_unit_test(colour_codes),
                                       cmocka_unit_test(mixed_narrow_encodings),
                                       cmocka_unit_test(broken_utf16),
                                       cmocka_unit_test(detection_from_a_prefix)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
