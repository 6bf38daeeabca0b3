// SPDX-License-Identifier: GPL-2.0
/* The character set: decoding, the font and the fallbacks */
#include <kunit/test.h>
#include <linux/nls.h>

#include "kunit-compat.h"
#include "charset/charset.h"

#define BYTE	NJU_CELL_BYTE

static const struct decode_case {
	const char *name, *text;
	u16 cells[6];
	unsigned int reading;
} decode_cases[] = {
	{ "two, three and four bytes", "\xc3\xbc\xe2\x82\xac\xf0\x90\x8c\x80",
	  { 0xfc, 0x20ac, 0xfffd } },
	{ "an emoji has a likeness, or goes", "a😀👍🏽\ufe0f🌧☕", { 'a', 0x26c6 } },
	{ "combining accent", "u\xcc\x88x", { 0xfc, 'x' } },
	{ "accent with no glyph", "e\u0302\u0301", { 'e' } },
	{ "caron, comma, tonos and breve", "c\u030cs\u0326α\u0301и\u0306",
	  { 0x10d, 0x219, 0x3ac, 0x439 } },
	{ "two marks", "ι\u0308\u0301", { 0x390 } },
	{ "a mark of stress", "а\u0301", { 0x430 } },
	{ "katakana", "カガパ", { 0xff76, 0xff76, 0xff9e, 0xff8a, 0xff9f }, NJU_KANA },
	{ "decomposed, and hiragana", "カ\u3099んー", { 0xff76, 0xff9e, 0xff9d, 0xff70 },
	  NJU_KANA },
	{ "katakana with no ROM for them", "ガ", { 0x30ac } },
	{ "full-width ASCII", "Ａ１", { 'A', '1' } },
	{ "latin1", "\xc3\xbc\x85", { 0xc3, 0xbc, BYTE(0x85) }, NJU_LATIN1 },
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
	{ "glyph codes", "\x01\x0f", { BYTE(1), BYTE(15) } },
	{ "raw", "\xc3\xbc\\", { BYTE(0xc3), BYTE(0xbc), BYTE('\\') }, NJU_RAW },
};

KUNIT_ARRAY_PARAM_DESC(decode, decode_cases, name);

static void decodes(struct kunit *test)
{
	const struct decode_case *row = test->param_value;
	u16 cells[16] = { };
	unsigned int count = nju_decode_row(row->text, strlen(row->text), row->reading, cells);

	KUNIT_EXPECT_MEMEQ(test, cells, row->cells, sizeof(row->cells));
	KUNIT_EXPECT_EQ(test, row->cells[count], 0);
}

static const struct script_case {
	const char *name;
	u16 first, last;
} script_cases[] = {
	{ "Latin-1", 0x00c0, 0x00ff }, { "Latin Extended-A", 0x0100, 0x017f },
	{ "Romanian", 0x0218, 0x021b }, { "Greek with tonos", 0x0388, 0x038a },
	{ "Greek capitals", 0x038e, 0x03a1 }, { "the rest of Greek", 0x03a3, 0x03bb },
	{ "Greek from nu", 0x03bd, 0x03ce }, { "Cyrillic", 0x0400, 0x045f },
	{ "Ukrainian ghe", 0x0490, 0x0491 },
};

KUNIT_ARRAY_PARAM_DESC(script, script_cases, name);

static void every_letter_has_a_twin_or_its_own_glyph(struct kunit *test)
{
	const struct script_case *row = test->param_value;
	u8 rows[NJU_GLYPH_ROWS], other_rows[NJU_GLYPH_ROWS];

	for (u16 cell = row->first; cell <= row->last; cell++) {
		KUNIT_EXPECT_NE_MSG(test, nju_nearest_ascii(cell), '?', "%#x", cell);
		if (!nju_fallback_loss(cell))
			continue;
		KUNIT_ASSERT_TRUE_MSG(test, nju_font_draw(cell, rows), "%#x", cell);
		for (u16 other = row->first; other < cell; other++)
			if (nju_font_draw(other, other_rows))
				KUNIT_EXPECT_MEMNEQ_MSG(test, rows, other_rows, sizeof(rows),
							"%#x and %#x", cell, other);
	}
}

static void composed_and_decomposed_agree(struct kunit *test)
{
	unsigned int pairs = 0;

	for (u16 cell = 0xc0, base, mark; cell < 0x500; cell++) {
		u16 cells[8];
		u8 text[8];
		int len;

		if (!nju_decompose(cell, &base, &mark))
			continue;
		len = utf32_to_utf8(base, text, 4);
		len += utf32_to_utf8(mark, text + len, 4);
		KUNIT_EXPECT_EQ(test, nju_decode_row(text, len, NJU_UTF8, cells), 1);
		KUNIT_EXPECT_EQ(test, cells[0], cell);
		pairs++;
	}
	KUNIT_EXPECT_GT(test, pairs, 190);
}

static void symbols_have_glyphs(struct kunit *test)
{
	static const u16 symbols[] = {
		0xb0, 0xb5, 0x20ac, 0xa3, 0xa5, 0xb1, 0x3a9, 0x2190, 0x2191, 0x2192, 0x2193,
		'\\', '~', 0x2580, 0x2581, 0x2588, 0x258f, 0x2590, 0x259f,
		0x266a, 0x25b6, 0x25a0, 0x23f8, 0x2665, 0x2713, 0x2103, 0x2026,
	};
	u8 rows[NJU_GLYPH_ROWS];

	for (unsigned int i = 0; i < ARRAY_SIZE(symbols); i++) {
		KUNIT_ASSERT_TRUE_MSG(test, nju_font_draw(symbols[i], rows), "%#x", symbols[i]);
		KUNIT_EXPECT_NOT_NULL(test, memchr_inv(rows, 0, sizeof(rows)));
	}
	KUNIT_EXPECT_FALSE(test, nju_font_draw(0x4e2d, rows));
}

/* The decoder replaces the guillemets and drops the soft hyphen. */
static void latin_1_symbols_have_glyphs(struct kunit *test)
{
	u8 rows[NJU_GLYPH_ROWS];

	for (u16 cell = 0xa1; cell < 0xc0; cell++)
		if (cell != 0xab && cell != 0xad && cell != 0xbb)
			KUNIT_EXPECT_TRUE_MSG(test, nju_font_draw(cell, rows), "%#x", cell);
}

static void fallbacks_are_in_every_rom(struct kunit *test)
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
	KUNIT_CASE_PARAM(every_letter_has_a_twin_or_its_own_glyph, script_gen_params),
	KUNIT_CASE(composed_and_decomposed_agree),
	KUNIT_CASE(symbols_have_glyphs),
	KUNIT_CASE(latin_1_symbols_have_glyphs),
	KUNIT_CASE(fallbacks_are_in_every_rom),
	{ }
};

static struct kunit_suite charset_suite = { .name = "nju_charset", .test_cases = charset_tests };
kunit_test_suite(charset_suite);
