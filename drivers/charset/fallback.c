// SPDX-License-Identifier: GPL-2.0
/* The ASCII fallback for each character, and a measure of how much the fallback loses */

#include <linux/export.h>
#include <linux/kernel.h>

#include "charset.h"

#define NJU_TABLE_ROW	64
#define NJU_FIRST_LETTER	0x0386

/* One grade of loss counts as this many wrong pixels, so letters and pictures can be compared. */
#define NJU_GRADE_PIXELS		4
#define NJU_GRADE_ACCENT	1
#define NJU_GRADE_SIGN		3
#define NJU_GRADE_WORST		4

/* The base letters of Latin Extended Additional, from U+1E00 */
static const char nju_latin_additional[][NJU_TABLE_ROW + 1] = {
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm",
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv",
	"WwWwWwWwWwXxXxYyZzZzZzhtwyas??S?AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe",
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy????Yy",
};

#define NJU_LETTER(cell, ascii, grade) \
	[(cell) - NJU_FIRST_LETTER] = { ascii, grade }

static const struct nju_letter {
	char ascii;
	u8 grade;
} nju_letters[] = {
#include "letters.h"
};

static const struct {
	u16 cell;
	char ascii;
} nju_signs[] = {
	{ 0x005c, '/' }, { 0x007e, '-' }, { 0x00a1, '!' }, { 0x00a2, 'c' }, { 0x00a3, 'L' },
	{ 0x00a4, '*' }, { 0x00a5, 'Y' }, { 0x00a6, '|' }, { 0x00a7, 'S' }, { 0x00a8, '"' },
	{ 0x00a9, 'C' }, { 0x00aa, 'a' }, { 0x00ac, '-' }, { 0x00ae, 'R' }, { 0x00af, '-' },
	{ 0x00b0, 'o' }, { 0x00b1, '+' }, { 0x00b2, '2' }, { 0x00b3, '3' }, { 0x00b4, '\'' },
	{ 0x00b5, 'u' }, { 0x00b6, 'P' }, { 0x00b7, '.' }, { 0x00b8, ',' }, { 0x00b9, '1' },
	{ 0x00ba, 'o' }, { 0x02e3, 'x' }, { 0x0490, 'r' }, { 0x0491, 'r' }, { 0x2022, '*' },
	{ 0x2026, '.' }, { 0x20ac, 'E' }, { 0x2103, 'C' }, { 0x2109, 'F' }, { 0x2190, '<' },
	{ 0x2191, '^' }, { 0x2192, '>' }, { 0x2193, 'v' }, { 0x2196, '^' }, { 0x2197, '^' },
	{ 0x2198, 'v' }, { 0x2199, 'v' }, { 0x221a, 'V' }, { 0x221e, '8' }, { 0x2248, '=' },
	{ 0x2260, '#' }, { 0x2261, '=' }, { 0x2264, '<' }, { 0x2265, '>' }, { 0x23cf, '^' },
	{ 0x23e9, '>' }, { 0x23ea, '<' }, { 0x23ed, '>' }, { 0x23ee, '<' }, { 0x23f8, '=' },
	{ 0x2500, '-' }, { 0x2501, '-' }, { 0x2502, '|' }, { 0x2503, '|' }, { 0x25a0, '#' },
	{ 0x25a1, 'o' }, { 0x25b2, '^' }, { 0x25b6, '>' }, { 0x25bc, 'v' }, { 0x25c0, '<' },
	{ 0x25cb, 'o' }, { 0x25cf, '*' }, { 0x2600, '*' }, { 0x2601, 'o' }, { 0x2602, 'T' },
	{ 0x2605, '*' }, { 0x263e, 'C' }, { 0x2665, '*' }, { 0x266a, 'd' }, { 0x266b, 'd' },
	{ 0x26a1, '!' }, { 0x26c5, 'o' }, { 0x26c6, ':' }, { 0x2713, 'v' }, { 0x2717, 'x' },
	{ 0x2744, '*' },
};

static const struct nju_letter *nju_find_letter(u16 cell)
{
	unsigned int i = cell - NJU_FIRST_LETTER;

	return i < ARRAY_SIZE(nju_letters) && nju_letters[i].ascii ? &nju_letters[i] : NULL;
}

/**
 * nju_nearest_ascii() - find a character's ASCII fallback
 * @cell: the character
 *
 * Return: the nearest character that every ROM is known to have, or '?'.
 */
char nju_nearest_ascii(u16 cell)
{
	unsigned int i;

	if (nju_is_rom_ascii(cell))
		return cell;
	if (nju_latin_base(cell))
		return nju_latin_base(cell);
	if (in_range(cell, 0x1e00, 0x100))
		return nju_latin_additional[(cell - 0x1e00) / NJU_TABLE_ROW][cell % NJU_TABLE_ROW];
	if (nju_find_letter(cell))
		return nju_find_letter(cell)->ascii;

	for (i = 0; i < ARRAY_SIZE(nju_signs); i++)
		if (nju_signs[i].cell == cell)
			return nju_signs[i].ascii;

	return '?';
}
EXPORT_SYMBOL_GPL(nju_nearest_ascii);

static unsigned int nju_fallback_grade(u16 cell)
{
	u16 base, mark;

	if (nju_is_rom_ascii(cell))
		return 0;
	if (nju_find_letter(cell))
		return nju_find_letter(cell)->grade;
	if (nju_decompose(cell, &base, &mark))
		return NJU_GRADE_ACCENT;

	return nju_nearest_ascii(cell) == '?' ? NJU_GRADE_WORST : NJU_GRADE_SIGN;
}

/**
 * nju_fallback_loss() - tell how much is lost by showing a character's fallback
 * @cell: the character
 *
 * Return: the loss in pixels, which is 0 if the fallback looks identical.
 */
unsigned int nju_fallback_loss(u16 cell)
{
	return nju_fallback_grade(cell) * NJU_GRADE_PIXELS;
}
EXPORT_SYMBOL_GPL(nju_fallback_loss);
