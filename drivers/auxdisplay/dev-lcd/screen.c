// SPDX-License-Identifier: GPL-2.0
/* Editing the screen, and reading what it shows */

#include <linux/hex.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

/*
 * A shell writes a screen one line at a time. So after a write, the display waits this long for
 * the next write to redraw a cleared row or to finish a UTF-8 sequence.
 */
#define NJU_SETTLE_MS	20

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
			screen->lingering = max(screen->lingering, screen->y + 1);
		}
		screen->x++;
	}
}

void nju_screen_print(struct nju_screen *screen, u8 byte, unsigned int reading)
{
	struct nju_decoded got = nju_decode(&screen->decoder, byte, reading);

	nju_screen_put(screen, &got);
	screen->held_until = KTIME_MAX;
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

static bool nju_screen_lingers(const struct nju_screen *screen, unsigned int y, ktime_t now)
{
	return y >= screen->lingering && (screen->just_cleared || now < screen->linger_until);
}

/* Blank the text and go home. The old text stays on the display briefly, in case it is redrawn. */
void nju_screen_clear(struct nju_screen *screen, ktime_t now)
{
	unsigned int x, y;

	for (y = 0; y < screen->height; y++) {
		const u16 *row = screen->cells + y * NJU_ROW_STRIDE;

		if (nju_screen_lingers(screen, y, now))
			continue;
		for (x = 0; x < screen->width; x++)
			screen->cleared[y * NJU_ROW_STRIDE + x] =
				row[(x + screen->shift) % screen->width];
	}
	screen->lingering = 0;
	screen->just_cleared = true;

	memset16(screen->cells, ' ', NJU_CELLS);
	screen->x = 0;
	screen->y = 0;
	screen->shift = 0;
}

/* Blank the cursor's cell, and the cells to its @left, to its @right, or both. */
void nju_screen_erase(struct nju_screen *screen, bool left, bool right)
{
	unsigned int x;

	nju_screen_end_text(screen);
	for (x = 0; screen->y < screen->height && x < screen->width; x++)
		if ((left || x >= screen->x) && (right || x <= screen->x))
			screen->cells[screen->y * NJU_ROW_STRIDE + x] = ' ';
}

void nju_screen_stop_lingering(struct nju_screen *screen)
{
	screen->lingering = screen->height;
}

/* If a write clears the screen and ends in mid-row, assume that no further redraw is coming. */
void nju_screen_end_write(struct nju_screen *screen, ktime_t now)
{
	ktime_t settled = ktime_add_ms(now, NJU_SETTLE_MS);

	screen->held_until = min(screen->held_until, settled);
	if (!screen->just_cleared)
		return;

	screen->just_cleared = false;
	screen->linger_until = settled;
	if (screen->x)
		nju_screen_stop_lingering(screen);
}

/*
 * Parse "Nxxxx...;": a glyph number, and two hex digits for each row from the top. An invalid
 * definition changes nothing. Return false until the ';' has arrived.
 */
bool nju_screen_define(struct nju_screen *screen, const char *definition)
{
	const char *end = strchr(definition, ';');
	unsigned int glyph = definition[0] - '0';
	u8 rows[NJU_GLYPH_ROWS];
	size_t digits;

	if (!end)
		return false;

	digits = end - definition - 1;
	if (glyph < NJU_USER_GLYPHS && digits % 2 == 0 && digits / 2 <= sizeof(rows) &&
	    !hex2bin(rows, definition + 1, digits / 2))
		memcpy(screen->glyphs[glyph], rows, digits / 2);

	return true;
}

/* Return the cell at a position. If it will change by itself, lower @changes to that time. */
u16 nju_screen_cell(const struct nju_screen *screen, unsigned int x, unsigned int y, ktime_t now,
		    ktime_t *changes)
{
	unsigned int column = (x + screen->shift) % screen->width;
	unsigned int at = y * NJU_ROW_STRIDE + column;

	if (y == screen->y && in_range(column, screen->x, (u32)screen->decoder.num_held)) {
		if (now >= screen->held_until)
			return NJU_CELL_BYTE(screen->decoder.held[column - screen->x]);
		*changes = min(*changes, screen->held_until);
	}

	if (!nju_screen_lingers(screen, y, now))
		return screen->cells[at];

	*changes = min(*changes, screen->linger_until);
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
