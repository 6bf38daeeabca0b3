// SPDX-License-Identifier: GPL-2.0
/* From a message to the segments of digits, points and colons */

#include <linux/bitops.h>
#include <linux/container_of.h>

#include "nju6436-digits.h"
#include "nju6436-text.h"

/* The degree sign is segments a, b, f and g. On a 14-segment digit, g has two halves. */
#define NJU6436_DEGREE_7	(BIT(0) | BIT(1) | BIT(5) | BIT(6))
#define NJU6436_DEGREE_14	(NJU6436_DEGREE_7 | BIT(7))

static const SEG7_DEFAULT_MAP(nju6436_seg7);
static const SEG14_DEFAULT_MAP(nju6436_seg14);

static unsigned int nju6436_decode(struct nju_message *message, struct nju_span text, bool utf8,
				   u16 *cells)
{
	const struct nju6436_digits *digits = container_of(message, struct nju6436_digits, message);
	bool points = digits->stride > digits->strokes;

	return nju6436_decode_text(text.start, text.len, points, message->width, cells);
}

/* Light the colon to the right of @digit. Return false if the panel has no colon there. */
static bool nju6436_draw_colon(const struct nju6436_digits *digits, unsigned int digit,
			       unsigned long *segments)
{
	bool found = false;
	unsigned int i;

	for (i = 0; i < digits->num_colons; i++) {
		if (digits->colons[i].digit != digit)
			continue;
		__set_bit(digits->colons[i].segment, segments);
		found = true;
	}

	return found;
}

static unsigned long nju6436_strokes(const struct nju6436_digits *digits, u8 c)
{
	if (digits->strokes == 7)
		return c == NJU6436_DEGREE ? NJU6436_DEGREE_7 : digits->map.seg7.table[c];

	return c == NJU6436_DEGREE ? NJU6436_DEGREE_14 : be16_to_cpu(digits->map.seg14.table[c]);
}

/* With the lock held: add the message's segments to @segments. */
void nju6436_digits_draw(const struct nju6436_digits *digits, ktime_t now, unsigned long *segments)
{
	unsigned int x, i;

	for (x = 0; nju_message_layer(&digits->message, 0) >= 0 && x < digits->message.width; x++) {
		u16 cell = nju_message_cell(&digits->message, x, 0, now);
		unsigned long lit = nju6436_strokes(digits, cell & NJU6436_CHARACTER);

		if (cell & NJU6436_COLON && !nju6436_draw_colon(digits, x, segments))
			cell |= NJU6436_POINT;
		if (cell & NJU6436_POINT)
			lit |= BIT(digits->strokes);
		for_each_set_bit(i, &lit, digits->stride)
			__set_bit(digits->segments[x * digits->stride + i], segments);
	}
}

/* Initialise the remaining fields, for @count digits of &nju6436_digits.stride segments. */
void nju6436_digits_set_up(struct nju6436_digits *digits, unsigned int count)
{
	digits->strokes = rounddown(digits->stride, 7);
	if (digits->strokes == 7)
		digits->map.seg7 = nju6436_seg7;
	else
		digits->map.seg14 = nju6436_seg14;

	digits->message.rows.lock = &digits->lock;
	digits->message.decode = nju6436_decode;
	digits->message.width = count;
	digits->message.rows.height = 1;
}
