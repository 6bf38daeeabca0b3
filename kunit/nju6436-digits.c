// SPDX-License-Identifier: GPL-2.0
/* Text on four digits. Digit n has the segments from 16 * n, and the colon is segment 64. */
#include <kunit/test.h>
#include <linux/bitmap.h>

#include "kunit-compat.h"
#include "input/nju6436-digits.h"

static const struct digit_case {
	const char *name, *text;
	unsigned int stride, colons;
	u16 lit[5];
} digit_cases[] = {
	{ "figures", "0147", 7, 0, { 0x3f, 0x06, 0x66, 0x07 } },
	{ "a point joins its digit", "1.7", 8, 0, { 0x86, 0x07 } },
	{ "a second one does not", "1..7", 8, 0, { 0x86, 0x80, 0x07 } },
	{ "a colon", "10:47", 7, 1, { 0x06, 0x3f, 0x66, 0x07, 1 } },
	{ "a point for a colon", "10:47", 8, 0, { 0x06, 0xbf, 0x66, 0x07 } },
	{ "a colon in another place", "1:47", 8, 1, { 0x86, 0x66, 0x07 } },
	{ "neither", "10:47", 7, 0, { 0x06, 0x3f, 0x66, 0x07 } },
	{ "degrees", "17°C", 7, 0, { 0x06, 0x07, 0x63, 0x39 } },
	{ "as one sign", "17℃", 7, 0, { 0x06, 0x07, 0x63, 0x39 } },
	{ "an accent and a dash", "É–", 7, 0, { 0x79, 0x40 } },
	{ "no likeness", "中1", 7, 0, { 0, 0x06 } },
	{ "fourteen segments", "L.°", 15, 0, { 0x4038, 0x00e3 } },
};

KUNIT_ARRAY_PARAM_DESC(digit, digit_cases, name);

static void lights(struct kunit *test)
{
	static const struct nju6436_colon colon = { 1, 64 };
	const struct digit_case *row = test->param_value;
	struct nju6436_digits *digits = kunit_kzalloc(test, sizeof(*digits), GFP_KERNEL);
	DECLARE_BITMAP(lit, 80) = { };
	u32 segments[4 * 15];

	KUNIT_ASSERT_NOT_NULL(test, digits);
	for (unsigned int i = 0; i < 4 * row->stride; i++)
		segments[i] = i / row->stride * 16 + i % row->stride;
	digits->segments = segments;
	digits->stride = row->stride;
	digits->colons = &colon;
	digits->num_colons = row->colons;
	nju6436_digits_set_up(digits, 4);

	nju_message_end(&digits->message);
	KUNIT_EXPECT_EQ(test,
			nju_message_write(&digits->message, row->text, strlen(row->text), 0, 0),
			0);
	nju6436_digits_draw(digits, 0, lit);
	nju_message_end(&digits->message);
	for (unsigned int i = 0; i < 5; i++)
		KUNIT_EXPECT_EQ_MSG(test, (u16)(lit[BIT_WORD(16 * i)] >> 16 * i % BITS_PER_LONG),
				    row->lit[i], "digit %u", i);
}

static struct kunit_case digit_tests[] = { KUNIT_CASE_PARAM(lights, digit_gen_params), { } };
static struct kunit_suite digit_suite = { .name = "nju6436_digits", .test_cases = digit_tests };
kunit_test_suite(digit_suite);
