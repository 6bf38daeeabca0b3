// SPDX-License-Identifier: GPL-2.0
/* What a character is made of, and the ASCII that stands in for it */

#include <linux/array_size.h>
#include <linux/minmax.h>

#include "charset.h"

#define NJU_TABLE_ROW	64

/* Base letters, from U+00C0 to the end of Latin Extended-B */
static const char nju_latin[][NJU_TABLE_ROW + 1] = {
	"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy",
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL",
	"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs",
	"bBBb???Cc?DDd????FfG???IKkl??NnOOo??Pp?????tTtTUu?VYyZz?????????",
	"?????D??L??N?AaIiOoUuUuUuUuUu?AaAaAaGgGgKkOoOo??j?D?Gg??NnAaAaOo",
	"AaAaEeEeIiIiOoOoRrRrUuUuSsTt??HhNd??ZzAaEeOoOoOoOoYylnt???ACcLTs",
	"z??BU?EeJj?qRrYy",
};

/* The same for Latin Extended Additional, from U+1E00 */
static const char nju_latin_additional[][NJU_TABLE_ROW + 1] = {
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm",
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv",
	"WwWwWwWwWwXxXxYyZzZzZzhtwyas??S?AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe",
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy????Yy",
};

/* The accents of U+00C0 to U+00FF; ':' is the diaeresis, 'o' the ring and ',' the cedilla. */
static const char nju_accents[] =
	"`'^~:o ,`'^:`'^: ~`'^~:  `'^:'  `'^~:o ,`'^:`'^: ~`'^~:  `'^:' :";

static const struct {
	u16 first, last;
	char ascii;
} nju_lookalikes[] = {
	{ 0x00a1, 0x00a1, '!' }, { 0x00a2, 0x00a2, 'c' }, { 0x00a3, 0x00a3, 'L' },
	{ 0x00a5, 0x00a5, 'Y' }, { 0x00a6, 0x00a6, '|' }, { 0x00aa, 0x00aa, 'a' },
	{ 0x00b0, 0x00b0, 'o' }, { 0x00b1, 0x00b1, '+' }, { 0x00b2, 0x00b2, '2' },
	{ 0x00b3, 0x00b3, '3' }, { 0x00b4, 0x00b4, '\'' }, { 0x00b5, 0x00b5, 'u' },
	{ 0x00b7, 0x00b7, '.' }, { 0x00b9, 0x00b9, '1' }, { 0x00ba, 0x00ba, 'o' },
	{ 0x03a9, 0x03a9, 'O' }, { 0x2022, 0x2022, '*' }, { 0x2026, 0x2026, '.' },
	{ 0x20ac, 0x20ac, 'E' }, { 0x2190, 0x2190, '<' }, { 0x2191, 0x2191, '^' },
	{ 0x2192, 0x2192, '>' }, { 0x2193, 0x2193, 'v' }, { 0x2500, 0x2501, '-' },
	{ 0x2502, 0x2503, '|' }, { 0x2581, 0x2583, '_' }, { 0x258d, 0x258f, '|' },
	{ 0x2580, 0x2595, '#' }, { '\\', '\\', '/' }, { '~', '~', '-' },
};

/* The nearest character that every ROM is known to have, or '?' */
char nju_nearest_ascii(u16 cell)
{
	unsigned int i;

	if (cell >= ' ' && cell < '~' && cell != '\\')
		return cell;
	if (in_range(cell, 0x00c0, 0x0250 - 0x00c0))
		return nju_latin[(cell - 0x00c0) / NJU_TABLE_ROW][cell % NJU_TABLE_ROW];
	if (in_range(cell, 0x1e00, 0x100))
		return nju_latin_additional[(cell - 0x1e00) / NJU_TABLE_ROW][cell % NJU_TABLE_ROW];

	for (i = 0; i < ARRAY_SIZE(nju_lookalikes); i++)
		if (cell >= nju_lookalikes[i].first && cell <= nju_lookalikes[i].last)
			return nju_lookalikes[i].ascii;

	return '?';
}

/* The accent of a Latin-1 letter, or ' ' */
char nju_accent_of(u16 cell)
{
	return in_range(cell, 0x00c0, sizeof(nju_accents) - 1) ? nju_accents[cell - 0x00c0] : ' ';
}
