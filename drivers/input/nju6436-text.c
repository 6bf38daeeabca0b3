// SPDX-License-Identifier: GPL-2.0
/* From text to one cell for each digit. The nju-lcd command compiles this file too. */

#include "nju6436-text.h"

#define NJU6436_CELSIUS		0x2103
#define NJU6436_FAHRENHEIT	0x2109

/* A character that has no ASCII fallback becomes a blank digit. */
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

/* ℃ and ℉ each become two digits. Each is three bytes of UTF-8, so @cells has enough room. */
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

/**
 * nju6436_decode_text() - decode a message for a panel's digits
 * @text: the message, in UTF-8
 * @len: its length
 * @points: whether the digits have decimal points
 * @width: the number of digits
 * @cells: room for @len cells
 *
 * Return: the number of cells, each of which takes one digit.
 */
unsigned int nju6436_decode_text(const u8 *text, size_t len, bool points, unsigned int width,
				 u16 *cells)
{
	unsigned int count = nju6436_spell(cells, nju_decode_row(text, len, NJU_UTF8, cells));

	if (points)
		count = nju6436_join(cells, count, '.', NJU6436_POINT, true);

	/* Without points, a scrolling colon would be visible only where the panel has a colon. */
	if (points || nju6436_join(cells, count, ':', NJU6436_COLON, false) <= width)
		count = nju6436_join(cells, count, ':', NJU6436_COLON, true);

	return count;
}
