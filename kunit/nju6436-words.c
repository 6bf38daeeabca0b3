// SPDX-License-Identifier: GPL-2.0
/* Key words at 130 kHz, 100 ms apart. A word is 32 times the row, plus a bit for each column. */
#include <kunit/test.h>

#include "kunit-compat.h"
#include "input/nju6436-words.h"

#define NEVER	-1
/* Not a word, but silence until the keys are up */
#define REST	0xff
#define TAP	0x42, 0x00, REST

static const struct word_case {
	const char *name;
	unsigned int count;
	u8 words[11];
	u64 down;
	int silence_ms;
} word_cases[] = {
	{ "one key", 1, { 0x42 }, 0x020000, 232 },
	{ "two in a row", 1, { 0x11 }, 0x11, 232 },
	{ "a second word times the scan", 2, { 0x01, 0x01 }, 0x01, 208 },
	{ "a higher row hides a lower", 2, { 0x01, 0x42 }, 0x020001, 208 },
	{ "a lower row ends a higher", 2, { 0x42, 0x01 }, 0x01, 208 },
	{ "a key of the same row is let go", 2, { 0x23, 0x22 }, 0x0200, 208 },
	{ "one empty word is not believed", 2, { 0x42, 0x00 }, 0x020000, 132 },
	{ "and the key may be held still", 3, { 0x42, 0x00, 0x42 }, 0x020000, 232 },
	{ "one announced release proves nothing", 4, { 0x42, 0x00, REST, 0x01 }, 0x01, 232 },
	{ "two do", 7, { TAP, TAP, 0x01 }, 0x01, 3000 },
	{ "and then an empty word is a release", 8, { TAP, TAP, 0x01, 0x00 }, 0, NEVER },
	{ "until one is not announced", 9, { TAP, TAP, 0x01, REST, 0x01 }, 0x01, 232 },
	{ "an empty word with no key down", 4, { 0x00, 0x00, 0x00, 0x01 }, 0x01, 232 },
	{ "there is no row 6", 1, { 0xc1 }, 0, NEVER },
};

KUNIT_ARRAY_PARAM_DESC(word, word_cases, name);

static void tell(struct kunit *test)
{
	const struct word_case *row = test->param_value;
	struct nju6436_words words;
	ktime_t now = 0;

	nju6436_words_init(&words, 130000);
	for (unsigned int i = 0; i < row->count; i++) {
		now = ktime_add_ms(now, 100);
		if (row->words[i] == REST) {
			now = words.release_at;
			nju6436_words_expire(&words);
			continue;
		}
		KUNIT_EXPECT_EQ(test, nju6436_words_take(&words, row->words[i], now),
				row->words[i] < 0xc0);
	}
	KUNIT_EXPECT_EQ(test, words.down, row->down);
	if (row->silence_ms == NEVER)
		KUNIT_EXPECT_EQ(test, words.release_at, KTIME_MAX);
	else
		KUNIT_EXPECT_EQ(test, ktime_ms_delta(words.release_at, now), row->silence_ms);
}

static void a_word_out_of_turn_is_soon_forgotten(struct kunit *test)
{
	struct nju6436_words words;
	ktime_t now = 0;

	nju6436_words_init(&words, 130000);
	for (unsigned int i = 0; i < 15; i++) {
		now = ktime_add_ms(now, i == 2 ? 60 : 110);
		nju6436_words_take(&words, 0x01, now);
	}
	KUNIT_EXPECT_EQ(test, ktime_ms_delta(words.release_at, now), 229);
}

static void come_in_either_order(struct kunit *test)
{
	struct nju6436_words words;

	nju6436_words_init(&words, 130000);
	KUNIT_EXPECT_EQ(test, nju6436_words_sort(&words, 0x84), 0x21);
	nju6436_words_reverse(&words);
	KUNIT_EXPECT_EQ(test, nju6436_words_sort(&words, 0x21), 0x21);
}

static struct kunit_case word_tests[] = {
	KUNIT_CASE_PARAM(tell, word_gen_params),
	KUNIT_CASE(a_word_out_of_turn_is_soon_forgotten),
	KUNIT_CASE(come_in_either_order),
	{ }
};

static struct kunit_suite word_suite = { .name = "nju6436_words", .test_cases = word_tests };
kunit_test_suite(word_suite);
