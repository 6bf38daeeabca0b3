// SPDX-License-Identifier: GPL-2.0
/* Key words at 130 kHz, 100 ms apart. A word is 32 times the row, plus a bit for each column. */
#include <kunit/test.h>

#include "kunit-compat.h"
#include "input/nju6436-words.h"
#include "recorder.h"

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
	{ "one key", 1, { 0x42 }, 0x020000, 177 },
	{ "two in a row", 1, { 0x11 }, 0x11, 177 },
	{ "a second word", 2, { 0x01, 0x01 }, 0x01, 177 },
	{ "a higher row hides a lower", 2, { 0x01, 0x42 }, 0x020001, 177 },
	{ "a lower row ends a higher", 2, { 0x42, 0x01 }, 0x01, 177 },
	{ "a key of the same row is let go", 2, { 0x23, 0x22 }, 0x0200, 177 },
	{ "one empty word is not believed", 2, { 0x42, 0x00 }, 0x020000, 77 },
	{ "and the key may be held still", 3, { 0x42, 0x00, 0x42 }, 0x020000, 177 },
	{ "one announced release proves nothing", 4, { 0x42, 0x00, REST, 0x01 }, 0x01, 177 },
	{ "two do", 7, { TAP, TAP, 0x01 }, 0x01, 3000 },
	{ "and then an empty word is a release", 8, { TAP, TAP, 0x01, 0x00 }, 0, NEVER },
	{ "until one is not announced", 9, { TAP, TAP, 0x01, REST, 0x01 }, 0x01, 177 },
	{ "an empty word with no key down", 4, { 0x00, 0x00, 0x00, 0x01 }, 0x01, 177 },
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

#define PRESSES	20

/*
 * The chip looks at a key once in each scan. When two scans since the last word agree, it reports
 * a key that is down, and perhaps a release.
 */
static void press_at_random(struct kunit *test)
{
	unsigned int khz = pick(4) ? 110 + pick(41) : 130, scan_us = 6144000 / khz;
	unsigned int down_ms = khz == 130 ? 105 : 120, up_ms = khz == 130 ? 105 : 135;
	unsigned int row = pick(NJU6436_ROWS), edges[2 * PRESSES + 1], edge = 0, counted = 0;
	bool reports_releases = pick(2), reported = false;
	struct nju6436_words words;
	int before = -1;

	edges[0] = pick(scan_us);
	for (unsigned int i = 1; i < ARRAY_SIZE(edges); i++)
		edges[i] = edges[i - 1] + 1000 * (i % 2 ? down_ms : up_ms) +
			   pick(pick(2) ? 5000 : 400000);

	nju6436_words_init(&words, 130000);
	for (unsigned int start = 0; start < edges[2 * PRESSES]; start += scan_us) {
		ktime_t end = (u64)(start + scan_us) * NSEC_PER_USEC;
		bool down;

		while (edge < 2 * PRESSES && edges[edge] <= start + (row + 1) * scan_us / 6)
			edge++;
		down = edge % 2;
		if (end >= words.release_at)
			nju6436_words_expire(&words);
		if (before != down || !(down || (reported && reports_releases))) {
			before = down;
			continue;
		}
		counted += down && !words.down;
		nju6436_words_take(&words, down ? row << 5 | 1 : 0, end);
		reported = down;
		before = -1;
	}
	KUNIT_EXPECT_EQ_MSG(test, counted, PRESSES, "at %u kHz", khz);
}

static void each_press_counts_once(struct kunit *test)
{
	try_seeds(test, 3000, press_at_random);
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
	KUNIT_CASE(each_press_counts_once),
	KUNIT_CASE(come_in_either_order),
	{ }
};

static struct kunit_suite word_suite = { .name = "nju6436_words", .test_cases = word_tests };
kunit_test_suite(word_suite);
