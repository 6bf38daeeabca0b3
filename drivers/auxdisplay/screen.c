// SPDX-License-Identifier: GPL-2.0
/* Editing the screen, and reading what it shows */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"

/*
 * The core never says where a write ends. For this long, a cleared cell may
 * yet be redrawn and a UTF-8 sequence finished, and the glass waits for both.
 */
#define NJU_SETTLE_MS	20

DEFINE_MUTEX(nju_screen_lock);	/* see screen.h */

/* Empty the screen and give it a size. Glyphs and modes stay. */
void nju_screen_init(struct nju_screen *screen, unsigned int width, unsigned int height)
{
	screen->width = width;
	screen->height = height;
	screen->decoder = (struct nju_decoder){ };
	screen->last = NULL;
	nju_screen_clear(screen, false);
}

static void nju_screen_put(struct nju_screen *screen, const struct nju_decoded *got)
{
	unsigned int i, at;

	if (got->accented && screen->last)
		*screen->last = got->accented;

	for (i = 0; i < got->count; i++) {
		screen->last = NULL;
		if (screen->x >= screen->width)
			return;

		if (screen->y < screen->height) {
			at = screen->y * NJU_ROW_STRIDE + screen->x;
			screen->last = &screen->cells[at];
			screen->cells[at] = got->cells[i];
			screen->cleared_until[at] = 0;
		}
		screen->x++;
	}
}

void nju_screen_print(struct nju_screen *screen, u8 byte)
{
	struct nju_decoded got = nju_decode(&screen->decoder, byte, screen->raw);

	nju_screen_put(screen, &got);
	if (screen->decoder.num_held)
		screen->held_until = ktime_add_ms(ktime_get(), NJU_SETTLE_MS);
}

/* Something other than text comes next. */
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

/* Blank the text and go home. With @linger, the glass waits for a redraw. */
void nju_screen_clear(struct nju_screen *screen, bool linger)
{
	ktime_t until = ktime_add_ms(ktime_get(), NJU_SETTLE_MS);
	unsigned int x, y;

	if (!linger)
		memset(screen->cleared_until, 0, sizeof(screen->cleared_until));

	for (y = 0; linger && y < screen->height; y++) {
		for (x = 0; x < screen->width; x++) {
			unsigned int row = y * NJU_ROW_STRIDE;
			u16 cell = screen->cells[row + (x + screen->shift) % screen->width];

			if (cell != ' ') {
				screen->cleared[row + x] = cell;
				screen->cleared_until[row + x] = until;
			}
		}
	}

	memset16(screen->cells, ' ', NJU_CELLS);
	screen->x = 0;
	screen->y = 0;
	screen->shift = 0;
}

/*
 * Take "Nxxxx...;": a glyph's number and two hex digits for each of its first
 * rows. A broken one changes nothing. Returns false until the ';' has come.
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

/* The cell at a place on the glass. If time will change it, @changes is lowered to then. */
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

	if (now >= screen->cleared_until[at])
		return screen->cells[at];

	*changes = min(*changes, screen->cleared_until[at]);
	return screen->cleared[at];
}

/* The cursor's place on the glass, or -1. After a full row it stays on the last column. */
int nju_screen_cursor(const struct nju_screen *screen)
{
	unsigned int x = nju_screen_column(screen);

	if (x > screen->width || screen->y >= screen->height)
		return -1;

	x = min(x, screen->width - 1) + screen->width - screen->shift;
	return screen->y * NJU_ROW_STRIDE + x % screen->width;
}
