/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU6436_DIGITS_H
#define NJU6436_DIGITS_H

#include <linux/map_to_7segment.h>
#include <linux/map_to_14segment.h>

#include "core/message.h"

/**
 * struct nju6436_colon - a colon, or one of its dots
 * @digit: the digit to its left
 * @segment: its segment
 */
struct nju6436_colon {
	u32 digit;
	u32 segment;
};

/**
 * struct nju6436_digits - 7- or 14-segment digits
 * @lock: protects @message and @map
 * @message: their text, as wide as there are digits
 * @strokes: segments in a digit, less the point: 7, 14, or 0 without digits
 * @stride: segments in a digit, including the point if there is one
 * @segments: the segment numbers, digit by digit
 * @colons: the colons
 * @num_colons: their number
 * @map: the strokes of each ASCII character
 */
struct nju6436_digits {
	struct mutex lock;	/* never held together with another lock */
	struct nju_message message;
	u32 strokes;
	u32 stride;
	const u32 *segments;
	const struct nju6436_colon *colons;
	unsigned int num_colons;
	union {
		struct seg7_conversion_map seg7;
		struct seg14_conversion_map seg14;
	} map;
};

void nju6436_digits_set_up(struct nju6436_digits *digits, unsigned int count);
void nju6436_digits_draw(const struct nju6436_digits *digits, ktime_t now, unsigned long *segments);

#endif /* NJU6436_DIGITS_H */
