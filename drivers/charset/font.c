// SPDX-License-Identifier: GPL-2.0
/* Drawing a character from font.txt: rows from the top, bit 4 on the left */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"

#define NJU_SHORT_FORM(ascii)	(0xe000 | (ascii))
#define NJU_FIRST_MARK_BELOW	0x0316

static const struct nju_glyph {
	u16 cell;
	u8 rows[NJU_GLYPH_ROWS];
} nju_glyphs[] = {
#include "font-table.h"
};

static int nju_glyph_compare(const void *cell, const void *glyph)
{
	return *(const u16 *)cell - ((const struct nju_glyph *)glyph)->cell;
}

static const struct nju_glyph *nju_glyph_find(u16 cell)
{
	return bsearch(&cell, nju_glyphs, ARRAY_SIZE(nju_glyphs), sizeof(*nju_glyphs),
		       nju_glyph_compare);
}

static const struct nju_glyph *nju_glyph_under(u16 base, u16 mark)
{
	const struct nju_glyph *glyph = NULL;

	if (!nju_fallback_loss(base))
		base = nju_nearest_ascii(base);
	if (base < 0x80 && mark < NJU_FIRST_MARK_BELOW)
		glyph = nju_glyph_find(NJU_SHORT_FORM(base));

	return glyph ? glyph : nju_glyph_find(base);
}

/* Fill in @rows and return true if the font has @cell. */
bool nju_font_draw(u16 cell, u8 *rows)
{
	const struct nju_glyph *body = nju_glyph_find(cell), *accent;
	unsigned int i;
	u16 base, mark;

	if (cell >> 8 == NJU_SHORT_FORM(0) >> 8)
		return false;
	if (body) {
		memcpy(rows, body->rows, NJU_GLYPH_ROWS);
		return true;
	}
	if (!nju_decompose(cell, &base, &mark))
		return false;

	body = nju_glyph_under(base, mark);
	accent = nju_glyph_find(mark);
	if (!body || !accent)
		return false;

	for (i = 0; i < NJU_GLYPH_ROWS; i++)
		rows[i] = body->rows[i] | accent->rows[i];
	return true;
}
