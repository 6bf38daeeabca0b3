// SPDX-License-Identifier: GPL-2.0
/* The character set. Its functions are private to their module, so they are compiled in here. */
#include <kunit/test.h>

#include "auxdisplay/decode.c"
#include "auxdisplay/font.c"
#include "auxdisplay/latin.c"

#define BYTE	NJU_CELL_BYTE

static const struct decode_case {
	const char *name, *text;
	u16 cells[6];
	bool raw;
} decode_cases[] = {
	{ "two, three and four bytes", "\xc3\xbc\xe2\x82\xac\xf0\x9f\x98\x80",
	  { 0xfc, 0x20ac, 0xfffd } },
	{ "combining accent", "u\xcc\x88x", { 0xfc, 'x' } },
	{ "accent with no glyph", "c\xcc\x8c", { 'c' } },
	{ "accent with no letter", "\xcc\x88x", { 'x' } },
	{ "byte-order mark", "\xef\xbb\xbfx", { 'x' } },
	{ "typography", "\xe2\x80\x9c\xe2\x80\x99\xe2\x80\x94\xc2\xa0", { '"', '\'', '-', ' ' } },
	{ "ohm and mu", "\xe2\x84\xa6\xce\xbc", { 0x3a9, 0xb5 } },
	{ "lone lead byte", "\xdfx\xdf", { BYTE(0xdf), 'x', BYTE(0xdf) } },
	{ "lone tail byte", "\x80x", { BYTE(0x80), 'x' } },
	{ "cut short", "\xe2\x82x", { BYTE(0xe2), BYTE(0x82), 'x' } },
	{ "overlong", "\xe0\x80\xaf", { BYTE(0xe0), BYTE(0x80), BYTE(0xaf) } },
	{ "surrogate", "\xed\xa0\x80", { BYTE(0xed), BYTE(0xa0), BYTE(0x80) } },
	{ "beyond Unicode", "\xf4\x90\x80\x80",
	  { BYTE(0xf4), BYTE(0x90), BYTE(0x80), BYTE(0x80) } },
	{ "glyph codes", "\x01\x0f", { BYTE(1), BYTE(7) } },
	{ "raw", "\xc3\xbc\\", { BYTE(0xc3), BYTE(0xbc), BYTE('\\') }, true },
};

KUNIT_ARRAY_PARAM_DESC(decode, decode_cases, name);

static void decodes(struct kunit *test)
{
	const struct decode_case *row = test->param_value;
	u16 cells[16] = { };
	unsigned int count = nju_decode_row(row->text, strlen(row->text), row->raw, cells);

	KUNIT_EXPECT_MEMEQ(test, cells, row->cells, sizeof(row->cells));
	KUNIT_EXPECT_EQ(test, row->cells[count], 0);
}

static void every_latin_1_letter_has_its_own_glyph(struct kunit *test)
{
	u8 glyphs[0x40][NJU_GLYPH_ROWS];

	for (unsigned int i = 0; i < ARRAY_SIZE(glyphs); i++) {
		KUNIT_ASSERT_TRUE_MSG(test, nju_font_draw(0xc0 + i, glyphs[i]), "%#x", 0xc0 + i);
		for (unsigned int row = 0; row < NJU_GLYPH_ROWS; row++)
			KUNIT_EXPECT_LT(test, glyphs[i][row], 0x20);
		for (unsigned int other = 0; other < i; other++)
			KUNIT_EXPECT_MEMNEQ_MSG(test, glyphs[i], glyphs[other], NJU_GLYPH_ROWS,
						"%#x and %#x", 0xc0 + i, 0xc0 + other);
	}
}

static void symbols_have_glyphs(struct kunit *test)
{
	static const u16 symbols[] = {
		0xb0, 0xb5, 0x20ac, 0xa3, 0xa5, 0xb1, 0x3a9, 0x2190, 0x2191, 0x2192, 0x2193,
		'\\', '~', 0x2580, 0x2581, 0x2588, 0x258f, 0x2590,
	};
	u8 rows[NJU_GLYPH_ROWS];

	for (unsigned int i = 0; i < ARRAY_SIZE(symbols); i++) {
		KUNIT_ASSERT_TRUE_MSG(test, nju_font_draw(symbols[i], rows), "%#x", symbols[i]);
		KUNIT_EXPECT_NOT_NULL(test, memchr_inv(rows, 0, sizeof(rows)));
	}
	KUNIT_EXPECT_FALSE(test, nju_font_draw(0x4e2d, rows));
}

static void stand_ins_are_in_every_rom(struct kunit *test)
{
	for (unsigned int cell = 0; cell <= U16_MAX; cell++) {
		char ascii = nju_nearest_ascii(cell);

		KUNIT_ASSERT_TRUE_MSG(test, ascii >= ' ' && ascii <= '}' && ascii != '\\', "%#x",
				      cell);
	}
	KUNIT_EXPECT_EQ(test, nju_nearest_ascii(0xe9), 'e');
	KUNIT_EXPECT_EQ(test, nju_nearest_ascii(0x141), 'L');
}

static struct kunit_case charset_tests[] = {
	KUNIT_CASE_PARAM(decodes, decode_gen_params),
	KUNIT_CASE(every_latin_1_letter_has_its_own_glyph),
	KUNIT_CASE(symbols_have_glyphs),
	KUNIT_CASE(stand_ins_are_in_every_rom),
	{ }
};

static struct kunit_suite charset_suite = { .name = "charset", .test_cases = charset_tests };
kunit_test_suite(charset_suite);
