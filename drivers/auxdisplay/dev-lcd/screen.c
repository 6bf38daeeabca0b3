// SPDX-License-Identifier: GPL-2.0
/* Editing the screen, and reading what it shows */

#include <linux/hex.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

/* A shell writes a screen one line at a time, so a cleared row waits this long for text. */
#define NJU_LINGER_MS	20

DEFINE_MUTEX(nju_screen_lock);	/* see screen.h */

/* Empty the screen and give it a size. Glyphs and modes stay. */
void nju_screen_init(struct nju_screen *screen, unsigned int width, unsigned int height)
{
	screen->width = width;
	screen->height = height;
	screen->decoder = (struct nju_decoder){ };
	screen->last = -1;
	nju_screen_clear(screen, 0);
	nju_screen_stop_lingering(screen);
}

static void nju_screen_put(struct nju_screen *screen, const struct nju_decoded *got)
{
	unsigned int i;

	if (got->accented && screen->last >= 0)
		screen->cells[screen->last] = got->accented;

	for (i = 0; i < got->count; i++) {
		screen->last = -1;
		if (screen->x >= screen->width)
			return;

		if (screen->y < screen->height) {
			screen->last = screen->y * NJU_ROW_STRIDE + screen->x;
			screen->cells[screen->last] = got->cells[i];
			screen->linger_until[0] = 0;
			screen->linger_until[screen->y] = 0;
		}
		screen->x++;
	}
}

void nju_screen_print(struct nju_screen *screen, u8 byte, unsigned int reading)
{
	struct nju_decoded got = nju_decode(&screen->decoder, byte, reading);

	nju_screen_put(screen, &got);
}

/* Flush an unfinished UTF-8 sequence, because something other than text comes next. */
void nju_screen_end_text(struct nju_screen *screen)
{
	struct nju_decoded got = nju_decode_end(&screen->decoder);

	nju_screen_put(screen, &got);
}

/* The column that nju_screen_end_text() would leave the cursor in */
unsigned int nju_screen_column(const struct nju_screen *screen)
{
	return max(screen->x, min(screen->x + screen->decoder.num_held, screen->width));
}

/*
 * Blank the text and go home. The old text stays on the display briefly, in case it is redrawn. A
 * further clear does not lengthen that time.
 */
void nju_screen_clear(struct nju_screen *screen, ktime_t now)
{
	unsigned int x, y;

	for (y = 0; y < screen->height; y++) {
		const u16 *row = screen->cells + y * NJU_ROW_STRIDE;

		if (now < screen->linger_until[y])
			continue;
		screen->linger_until[y] = ktime_add_ms(now, NJU_LINGER_MS);
		for (x = 0; x < screen->width; x++)
			screen->cleared[y * NJU_ROW_STRIDE + x] =
				row[(x + screen->shift) % screen->width];
	}
	screen->just_cleared = true;

	memset16(screen->cells, ' ', NJU_CELLS);
	screen->x = 0;
	screen->y = 0;
	screen->shift = 0;
}

void nju_screen_erase_row(struct nju_screen *screen, enum nju_part part)
{
	unsigned int x;

	for (x = 0; screen->y < screen->height && x < screen->width; x++)
		if ((part != NJU_PART_AFTER || x >= screen->x) &&
		    (part != NJU_PART_BEFORE || x <= screen->x))
			screen->cells[screen->y * NJU_ROW_STRIDE + x] = ' ';
}

void nju_screen_erase(struct nju_screen *screen, enum nju_part part, ktime_t now)
{
	unsigned int y, shift = screen->shift;

	/* This is how "clear" clears, so let the old text linger here too. */
	if (part == NJU_PART_AFTER && !screen->x && !screen->y) {
		nju_screen_clear(screen, now);
		screen->shift = shift;
		return;
	}

	for (y = 0; y < screen->height; y++)
		if (y != screen->y && part != (y < screen->y ? NJU_PART_AFTER : NJU_PART_BEFORE))
			memset16(screen->cells + y * NJU_ROW_STRIDE, ' ', screen->width);
	nju_screen_erase_row(screen, part);
}

void nju_screen_stop_lingering(struct nju_screen *screen)
{
	memset(screen->linger_until, 0, sizeof(screen->linger_until));
}

/* If a write clears the screen and ends in mid-row, no further line is coming. */
void nju_screen_end_write(struct nju_screen *screen)
{
	if (screen->just_cleared && nju_screen_column(screen))
		nju_screen_stop_lingering(screen);
	screen->just_cleared = false;
}

/*
 * Parse "Nxxxx...;": a glyph number, and two hex digits for each row from the top. Only whole
 * rows count, and an invalid definition changes nothing. Return false until the ';' has arrived.
 */
bool nju_screen_define(struct nju_screen *screen, const char *definition)
{
	const char *end = strchr(definition, ';');
	unsigned int glyph = definition[0] - '0';
	u8 rows[NJU_GLYPH_ROWS];
	size_t count;

	if (!end)
		return false;

	count = min_t(size_t, (end - definition - 1) / 2, sizeof(rows));
	if (glyph < NJU_USER_GLYPHS && !hex2bin(rows, definition + 1, count))
		memcpy(screen->glyphs[glyph], rows, count);

	return true;
}

/* Return the cell at a position. If it will change by itself, lower @changes to that time. */
u16 nju_screen_cell(const struct nju_screen *screen, unsigned int x, unsigned int y, ktime_t now,
		    ktime_t *changes)
{
	unsigned int column = (x + screen->shift) % screen->width;
	unsigned int at = y * NJU_ROW_STRIDE + column;

	/* The start of a character shows as ROM codes, which it is unless the rest arrives. */
	if (y == screen->y && in_range(column, screen->x, (u32)screen->decoder.num_held))
		return NJU_CELL_BYTE(screen->decoder.held[column - screen->x]);
	if (now >= screen->linger_until[y])
		return screen->cells[at];

	*changes = min(*changes, screen->linger_until[y]);
	return screen->cleared[y * NJU_ROW_STRIDE + x];
}

/* Return the cursor's cell index, or -1. After a full row, the cursor stays in the last column. */
int nju_screen_cursor(const struct nju_screen *screen)
{
	unsigned int x = nju_screen_column(screen);

	if (x > screen->width || screen->y >= screen->height)
		return -1;

	x = min(x, screen->width - 1) + screen->width - screen->shift;
	return screen->y * NJU_ROW_STRIDE + x % screen->width;
}
