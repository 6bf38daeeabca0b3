// SPDX-License-Identifier: GPL-2.0
/* Letters that are a base and a combining mark, as far as the font has them */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"

#define NJU_FIRST_MARK		0x0300
#define NJU_FIRST_LATIN		0x00c0
#define NJU_END_OF_LATIN	0x0250

/* The ASCII symbol that the tables below use for each combining mark, from U+0300 on */
static const char nju_mark_signs[] = {
	[0x00] = '`', [0x01] = '\'', [0x02] = '^', [0x03] = '~', [0x04] = '-',
	[0x06] = 'u', [0x07] = '.', [0x08] = ':', [0x0a] = 'o', [0x0b] = '=',
	[0x0c] = 'v', [0x27] = ',', [0x28] = ';',
};

#define NJU_LATIN_ROW	64
#define NJU_LATIN_COUNT	(3 * NJU_LATIN_ROW)

/* Base letters, from U+00C0 to the end of Latin Extended-B */
static const char nju_latin[][NJU_LATIN_ROW + 1] = {
	"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy",
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL",
	"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs",
	"bBBb???Cc?DDd????FfG???IKkl??NnOOo??Pp?????tTtTUu?VYyZz?????????",
	"?????D??L??N?AaIiOoUuUuUuUuUu?AaAaAaGgGgKkOoOo??j?D?Gg??NnAaAaOo",
	"AaAaEeEeIiIiOoOoRrRrUuUuSsTt??HhNd??ZzAaEeOoOoOoOoYylnt???ACcLTs",
	"z??BU?EeJj?qRrYy",
};

/* Return the base letter of @cell from that table, or 0 if @cell is outside the table. */
char nju_latin_base(u16 cell)
{
	if (!in_range(cell, NJU_FIRST_LATIN, NJU_END_OF_LATIN - NJU_FIRST_LATIN))
		return 0;

	return nju_latin[(cell - NJU_FIRST_LATIN) / NJU_LATIN_ROW][cell % NJU_LATIN_ROW];
}

/* The marks of U+00C0 to U+017F */
static const char nju_latin_marks[][NJU_LATIN_ROW + 1] = {
	"`'^~:o ,`'^:`'^: ~`'^~:  `'^:'  `'^~:o ,`'^:`'^: ~`'^~:  `'^:' :",
	"--uu;;''^^..vvvv  --uu..;;vv^^uu..,,^^  ~~--uu;;.   ^^,, '',,vv ",
	"   '',,vv   --uu==  '',,vv''^^,,vv,,vv  ~~--uuoo==;;^^^^:''..vv ",
};

static char nju_latin_mark(unsigned int i)
{
	return nju_latin_marks[i / NJU_LATIN_ROW][i % NJU_LATIN_ROW];
}

/* Romanian, Greek and Cyrillic */
static const struct {
	u16 cell, base;
	u8 mark;
} nju_pairs[] = {
	{ 0x0218, 0x0053, 0x26 }, { 0x0219, 0x0073, 0x26 }, { 0x021a, 0x0054, 0x26 },
	{ 0x021b, 0x0074, 0x26 }, { 0x0386, 0x0391, 0x01 }, { 0x0388, 0x0395, 0x01 },
	{ 0x0389, 0x0397, 0x01 }, { 0x038a, 0x0399, 0x01 }, { 0x038c, 0x039f, 0x01 },
	{ 0x038e, 0x03a5, 0x01 }, { 0x038f, 0x03a9, 0x01 }, { 0x0390, 0x03ca, 0x01 },
	{ 0x03aa, 0x0399, 0x08 }, { 0x03ab, 0x03a5, 0x08 }, { 0x03ac, 0x03b1, 0x01 },
	{ 0x03ad, 0x03b5, 0x01 }, { 0x03ae, 0x03b7, 0x01 }, { 0x03af, 0x03b9, 0x01 },
	{ 0x03b0, 0x03cb, 0x01 }, { 0x03ca, 0x03b9, 0x08 }, { 0x03cb, 0x03c5, 0x08 },
	{ 0x03cc, 0x03bf, 0x01 }, { 0x03cd, 0x03c5, 0x01 }, { 0x03ce, 0x03c9, 0x01 },
	{ 0x0400, 0x0415, 0x00 }, { 0x0401, 0x0415, 0x08 }, { 0x0403, 0x0413, 0x01 },
	{ 0x0407, 0x0406, 0x08 }, { 0x040c, 0x041a, 0x01 }, { 0x040d, 0x0418, 0x00 },
	{ 0x040e, 0x0423, 0x06 }, { 0x0419, 0x0418, 0x06 }, { 0x0439, 0x0438, 0x06 },
	{ 0x0450, 0x0435, 0x00 }, { 0x0451, 0x0435, 0x08 }, { 0x0453, 0x0433, 0x01 },
	{ 0x0457, 0x0456, 0x08 }, { 0x045c, 0x043a, 0x01 }, { 0x045d, 0x0438, 0x00 },
	{ 0x045e, 0x0443, 0x06 },
};

/**
 * nju_decompose() - split a letter into its base and its combining mark
 * @cell: the letter
 * @base: gets the letter without its mark
 * @mark: gets the combining mark
 *
 * Return: false if @cell has no mark that is known here.
 */
bool nju_decompose(u16 cell, u16 *base, u16 *mark)
{
	const char *sign;
	unsigned int i;

	if (in_range(cell, NJU_FIRST_LATIN, NJU_LATIN_COUNT)) {
		sign = memchr(nju_mark_signs, nju_latin_mark(cell - NJU_FIRST_LATIN),
			      sizeof(nju_mark_signs));
		if (!sign)
			return false;

		*base = nju_latin_base(cell);
		*mark = NJU_FIRST_MARK + (sign - nju_mark_signs);
		return true;
	}

	for (i = 0; i < ARRAY_SIZE(nju_pairs); i++) {
		if (nju_pairs[i].cell == cell) {
			*base = nju_pairs[i].base;
			*mark = NJU_FIRST_MARK + nju_pairs[i].mark;
			return true;
		}
	}

	return false;
}
EXPORT_SYMBOL_GPL(nju_decompose);

/* The letter that is @base with @mark, or 0 */
u16 nju_compose(u16 base, u16 mark)
{
	unsigned int i, place = mark - NJU_FIRST_MARK;
	char sign = place < sizeof(nju_mark_signs) ? nju_mark_signs[place] : 0;

	for (i = 0; sign && i < NJU_LATIN_COUNT; i++)
		if (nju_latin_mark(i) == sign && nju_latin_base(NJU_FIRST_LATIN + i) == base)
			return NJU_FIRST_LATIN + i;

	for (i = 0; i < ARRAY_SIZE(nju_pairs); i++)
		if (nju_pairs[i].base == base && nju_pairs[i].mark == place)
			return nju_pairs[i].cell;

	return 0;
}
