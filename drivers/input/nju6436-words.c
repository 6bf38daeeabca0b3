// SPDX-License-Identifier: GPL-2.0
/* Working out which keys are down, from the key words and the silence between them */

#include <linux/bitfield.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "nju6436-words.h"

#define NJU6436_SCAN_PERIODS	6144

/*
 * Assumed: the chip reports a held key again whenever two successive scans agree, and may never
 * report a release. A second key makes that three scans, which on the slowest oscillator last as
 * long as 3.55 typical ones. So a silence of 3.75 scans is a release.
 */
#define NJU6436_SILENT_PERIODS	(NJU6436_SCAN_PERIODS * 15 / 4)

/*
 * One corrupt word can look like a reported release, so it takes two to trust that the chip
 * reports releases. Even then, a key counts as released after NJU6436_TRUST_MS without a word.
 */
#define NJU6436_TRUSTED		2U
#define NJU6436_MAX_TRUST	3U
#define NJU6436_TRUST_MS	3000

/* Initialise for an oscillator of @hz, and the assumed bit order: B0 first and A2 last. */
void nju6436_words_init(struct nju6436_words *words, u32 hz)
{
	unsigned int clock;

	*words = (struct nju6436_words){ .release_at = KTIME_MAX };
	words->silence_us = div_u64((u64)NJU6436_SILENT_PERIODS * USEC_PER_SEC, hz);
	for (clock = 0; clock < BITS_PER_BYTE; clock++)
		words->order[clock] = clock;
}

void nju6436_words_reverse(struct nju6436_words *words)
{
	unsigned int clock;

	for (clock = 0; clock < BITS_PER_BYTE / 2; clock++)
		swap(words->order[clock], words->order[BITS_PER_BYTE - 1 - clock]);
}

/* Return the key word for the bits in @clocked, whose bit 7 is from the first clock. */
u8 nju6436_words_sort(const struct nju6436_words *words, u8 clocked)
{
	unsigned int clock;
	u8 word = 0;

	for (clock = 0; clock < BITS_PER_BYTE; clock++)
		if (clocked & (0x80 >> clock))
			word |= BIT(words->order[clock]);

	return word;
}

void nju6436_words_release(struct nju6436_words *words)
{
	words->down = 0;
	words->shown = 0;
	words->emptied = false;
	words->release_at = KTIME_MAX;
}

/* Release all keys, and update the trust by whether the chip reported the release. */
void nju6436_words_expire(struct nju6436_words *words)
{
	if (words->emptied)
		words->trust = min(words->trust + 1, NJU6436_MAX_TRUST);
	else if (words->trust)
		words->trust--;

	nju6436_words_release(words);
}

/* A key word may be lost or never come, so treat a silence that starts at @now as a release. */
void nju6436_words_start_timeout(struct nju6436_words *words, ktime_t now)
{
	if (words->down)
		words->release_at = min(words->release_at, ktime_add_us(now, words->silence_us));
}

/* Process one key word. For an invalid word, return false and change nothing. */
bool nju6436_words_take(struct nju6436_words *words, u8 word, ktime_t now)
{
	unsigned int row = FIELD_GET(NJU6436_WORD_ROW, word);
	u64 columns = FIELD_GET(NJU6436_WORD_COLUMNS, word);

	if (row >= NJU6436_ROWS)
		return false;

	if (!columns) {
		words->shown = 0;
		words->emptied = words->down;
		if (words->emptied && words->trust >= NJU6436_TRUSTED)
			nju6436_words_expire(words);
		return true;
	}

	/* The word shows the highest row with a key down, and says nothing about lower rows. */
	words->word_at = now;
	words->shown = columns << (row << NJU6436_ROW_SHIFT);
	words->down &= BIT_ULL(row << NJU6436_ROW_SHIFT) - 1;
	words->down |= words->shown;
	words->emptied = false;
	words->release_at = ktime_add_ms(now, NJU6436_TRUST_MS);
	if (words->trust < NJU6436_TRUSTED)
		nju6436_words_start_timeout(words, now);

	return true;
}
