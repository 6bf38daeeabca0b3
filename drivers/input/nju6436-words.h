/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU6436_WORDS_H
#define NJU6436_WORDS_H

#include <linux/bits.h>
#include <linux/ktime.h>

#define NJU6436_ROWS		6
#define NJU6436_COLUMNS		5
/* A key's scan code is its row shifted by this, plus its column. */
#define NJU6436_ROW_SHIFT	3

#define NJU6436_WORD_ROW	GENMASK(7, 5)	/* A2 to A0 */
#define NJU6436_WORD_COLUMNS	GENMASK(4, 0)	/* B4 to B0 */

/**
 * struct nju6436_words - the key state that the key words so far imply
 * @order: for each clock, the bit of the key word that it brings
 * @silence_us: the time without a word that means a release
 * @trust: rises with each release that the chip reports, and falls with each that it does not
 * @emptied: a word with no columns has come since the last that showed a key
 * @down: the keys that are down, by their scan codes
 * @shown: those of them that the last word showed
 * @word_at: when the last word with a key arrived
 * @release_at: when all keys count as released unless another word arrives; or KTIME_MAX
 */
struct nju6436_words {
	u32 order[BITS_PER_BYTE];
	u32 silence_us;
	unsigned int trust;
	bool emptied;
	u64 down;
	u64 shown;
	ktime_t word_at;
	ktime_t release_at;
};

void nju6436_words_init(struct nju6436_words *words, u32 hz);
void nju6436_words_reverse(struct nju6436_words *words);
u8 nju6436_words_sort(const struct nju6436_words *words, u8 clocked);
bool nju6436_words_take(struct nju6436_words *words, u8 word, ktime_t now);
void nju6436_words_start_timeout(struct nju6436_words *words, ktime_t now);
void nju6436_words_expire(struct nju6436_words *words);
void nju6436_words_release(struct nju6436_words *words);

#endif /* NJU6436_WORDS_H */
