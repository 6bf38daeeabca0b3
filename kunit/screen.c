// SPDX-License-Identifier: GPL-2.0
/* The screen of /dev/lcd, here of four columns and two rows */
#include <kunit/test.h>

#include "kunit-compat.h"
#include "auxdisplay/dev-lcd/screen.h"

/* In @writes, '|' ends a write, '\f' clears, and '\n' goes to the second row. */
static const struct screen_case {
	const char *name, *writes;
	unsigned int ms;
	u16 cells[8];
	int cursor;
} screen_cases[] = {
	{ "two rows", "ab\nc|", 0, u"ab  c   ", 17 },
	{ "past the end", "abcdef|", 0, u"abcd    ", 3 },
	{ "an accent after the last cell", "abce\u0301|", 0, u"abcé    ", 3 },
	{ "a character in two writes", "\xc3|\xa9|", 0, u"é       ", 1 },
	{ "half a character is a ROM code", "\xdf|", 0,
	  { NJU_CELL_BYTE(0xdf), ' ', ' ', ' ', ' ', ' ', ' ', ' ' }, 1 },
	{ "a cleared screen lingers", "ab\ncd|\f|", 19, u"ab  cd  ", 0 },
	{ "for 20 ms", "ab\ncd|\f|", 20, u"        ", 0 },
	{ "a row that is yet to come lingers", "ab\ncd|\fx\n|", 0, u"x   cd  ", 16 },
	{ "but not after a write that stops within a row", "ab\ncd|\fx|", 0, u"x       ", 1 },
};

KUNIT_ARRAY_PARAM_DESC(screen, screen_cases, name);

static void act(struct nju_screen *screen, char c)
{
	if (c == '|') {
		nju_screen_end_write(screen);
	} else if (c == '\f') {
		nju_screen_clear(screen, 0);
	} else if (c == '\n') {
		screen->x = 0;
		screen->y = 1;
	} else {
		nju_screen_print(screen, c, NJU_UTF8);
	}
}

static void shows(struct kunit *test)
{
	const struct screen_case *row = test->param_value;
	struct nju_screen screen = { };
	ktime_t changes = KTIME_MAX;
	u16 cells[8];

	nju_screen_init(&screen, 4, 2);
	nju_screen_end_write(&screen);
	for (const char *c = row->writes; *c; c++)
		act(&screen, *c);
	for (unsigned int i = 0; i < 8; i++)
		cells[i] = nju_screen_cell(&screen, i % 4, i / 4, ms_to_ktime(row->ms), &changes);
	KUNIT_EXPECT_MEMEQ(test, cells, row->cells, sizeof(cells));
	KUNIT_EXPECT_EQ(test, nju_screen_cursor(&screen), row->cursor);
}

static const struct glyph_case {
	const char *name, *definition;
	bool ended;
	u8 rows[NJU_GLYPH_ROWS];
} glyph_cases[] = {
	{ "whole", "10102030405060A1f;", true, { 1, 2, 3, 4, 5, 6, 10, 31 } },
	{ "first rows", "11f11;", true, { 31, 17 } },
	{ "unfinished", "11f11", false },
	{ "half a row", "11f1;", true, { 31 } },
	{ "nine rows", "1010101010101010102;", true, { 1, 1, 1, 1, 1, 1, 1, 1 } },
	{ "not hex", "11fzz;", true },
};

KUNIT_ARRAY_PARAM_DESC(glyph, glyph_cases, name);

static void defines(struct kunit *test)
{
	const struct glyph_case *row = test->param_value;
	struct nju_screen screen = { };

	KUNIT_EXPECT_EQ(test, nju_screen_define(&screen, row->definition), row->ended);
	KUNIT_EXPECT_MEMEQ(test, screen.glyphs[1], row->rows, NJU_GLYPH_ROWS);
}

static struct kunit_case screen_tests[] = {
	KUNIT_CASE_PARAM(shows, screen_gen_params),
	KUNIT_CASE_PARAM(defines, glyph_gen_params),
	{ }
};

static struct kunit_suite screen_suite = { .name = "nju_screen", .test_cases = screen_tests };
kunit_test_suite(screen_suite);
