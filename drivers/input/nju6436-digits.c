// SPDX-License-Identifier: GPL-2.0
/* From text to the segments of digits, points and colons */

#include <linux/bitops.h>
#include <linux/container_of.h>

#include "charset/charset.h"
#include "nju6436-digits.h"

/* A digit's cell is ASCII or the degree sign, and what stands to its right. */
#define NJU6436_CHARACTER	GENMASK(7, 0)
#define NJU6436_POINT		BIT(8)
#define NJU6436_COLON		BIT(9)

#define NJU6436_DEGREE		0x00b0
#define NJU6436_CELSIUS		0x2103
#define NJU6436_FAHRENHEIT	0x2109
/* The upper ring: a, b, f and g, which fourteen segments have in halves */
#define NJU6436_DEGREE_7	(BIT(0) | BIT(1) | BIT(5) | BIT(6))
#define NJU6436_DEGREE_14	(NJU6436_DEGREE_7 | BIT(7))

static const SEG7_DEFAULT_MAP(nju6436_seg7);
static const SEG14_DEFAULT_MAP(nju6436_seg14);

static bool nju6436_has_points(const struct nju6436_digits *digits)
{
	return digits->stride > digits->strokes;
}

/* A character with no likeness in ASCII takes one blank digit. */
static u16 nju6436_character(u16 cell)
{
	if (nju_cell_is_byte(cell))
		return cell & BIT(7) ? ' ' : cell & U8_MAX;
	if (cell < 0x80 || cell == NJU6436_DEGREE)
		return cell;
	if (cell == 0x00ba || cell == 0x02da)
		return NJU6436_DEGREE;

	return nju_nearest_ascii(cell) == '?' ? ' ' : nju_nearest_ascii(cell);
}

/* The two signs that take two digits have three bytes each, so @cells has the room. */
static unsigned int nju6436_spell(u16 *cells, unsigned int count)
{
	unsigned int i, end, total = count;

	for (i = 0; i < count; i++)
		total += cells[i] == NJU6436_CELSIUS || cells[i] == NJU6436_FAHRENHEIT;

	for (end = total; count--;) {
		u16 cell = cells[count];

		cells[--end] = nju6436_character(cell);
		if (cell == NJU6436_CELSIUS || cell == NJU6436_FAHRENHEIT)
			cells[--end] = NJU6436_DEGREE;
	}

	return total;
}

/* Join each @sign to the digit before it, as @flag. With !@apply, only count the digits. */
static unsigned int nju6436_join(u16 *cells, unsigned int count, u16 sign, u16 flag, bool apply)
{
	unsigned int i, len = 0;
	bool taken = true;

	for (i = 0; i < count; i++) {
		u16 cell = cells[i];

		if (cell != sign || taken)
			len++;
		if (apply && cell != sign)
			cells[len - 1] = cell;
		else if (apply)
			cells[len - 1] = (taken ? ' ' : cells[len - 1]) | flag;
		taken = cell == sign || cell & ~NJU6436_CHARACTER;
	}

	return len;
}

static unsigned int nju6436_decode(struct nju_message *message, const u8 *text, size_t len,
				   u16 *cells)
{
	const struct nju6436_digits *digits = container_of(message, struct nju6436_digits, message);
	unsigned int count = nju6436_spell(cells, nju_decode_row(text, len, NJU_UTF8, cells));
	bool points = nju6436_has_points(digits);

	if (points)
		count = nju6436_join(cells, count, '.', NJU6436_POINT, true);

	/* Without points, a colon that scrolled would be seen only where the glass has one. */
	if (points || nju6436_join(cells, count, ':', NJU6436_COLON, false) <= message->width)
		count = nju6436_join(cells, count, ':', NJU6436_COLON, true);

	return count;
}

/* Return whether the glass has a colon to the right of @digit. */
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

	for (x = 0; digits->message.text && x < digits->message.width; x++) {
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

/* Fill in the rest, for @count digits of &nju6436_digits.stride segments. */
void nju6436_digits_set_up(struct nju6436_digits *digits, unsigned int count)
{
	digits->strokes = rounddown(digits->stride, 7);
	if (digits->strokes == 7)
		digits->map.seg7 = nju6436_seg7;
	else
		digits->map.seg14 = nju6436_seg14;

	digits->message.lock = &digits->lock;
	digits->message.decode = nju6436_decode;
	digits->message.width = count;
	digits->message.height = 1;
}
