// SPDX-License-Identifier: GPL-2.0
/* Deciding what the glass shows: ROM characters, glyphs while slots last, then stand-ins */

#include <linux/cleanup.h>
#include <linux/string.h>

#include "view.h"

/* The ROM code that shows @cell, or -1 */
int nju_rom_code(const struct nju_char_chip *chip, u16 cell)
{
	const struct nju_rom_char *rom;

	if (nju_cell_is_user_glyph(cell))
		return -1;
	if (nju_cell_is_byte(cell))
		return chip->rom_gaps & BIT((cell & U8_MAX) >> 4) ? -1 : cell & U8_MAX;
	if (nju_nearest_ascii(cell) == cell)
		return cell;

	for (rom = chip->rom; rom && rom->cell; rom++)
		if (rom->cell == cell)
			return rom->code;

	return -1;
}

/* The character that a ROM code is known to show, or NJU_CELL_UNKNOWN */
u16 nju_rom_char(const struct nju_char_chip *chip, u8 code)
{
	const struct nju_rom_char *rom;

	for (rom = chip->rom; rom && rom->cell; rom++)
		if (rom->code == code)
			return rom->cell;

	return nju_nearest_ascii(code) == code ? code : NJU_CELL_UNKNOWN;
}

/* The index of @cell in @cells, or -1 */
int nju_find_cell(const u16 *cells, unsigned int count, u16 cell)
{
	while (count--)
		if (cells[count] == cell)
			return count;

	return -1;
}

/* Hand out slots in reading order, to the user's glyphs or to the font's. */
static void nju_view_draw(struct nju_char *lcd, struct nju_view *view, bool user)
{
	u16 *cell;

	for (cell = view->cells; cell < view->cells + NJU_CELLS; cell++) {
		unsigned int n = view->num_drawn;

		if (nju_cell_is_user_glyph(*cell) != user || nju_rom_code(lcd->chip, *cell) >= 0 ||
		    nju_find_cell(view->drawn, n, *cell) >= 0)
			continue;

		if (n == lcd->chip->slots || !(user || nju_font_draw(*cell, view->glyphs[n]))) {
			*cell = nju_nearest_ascii(*cell);
			continue;
		}

		if (user)
			memcpy(view->glyphs[n], lcd->screen->glyphs[*cell & U8_MAX],
			       NJU_GLYPH_ROWS);
		view->drawn[view->num_drawn++] = *cell;
	}
}

static void nju_view_modes(struct nju_char *lcd, struct nju_view *view)
{
	const struct nju_screen *screen = lcd->screen;
	int cursor = nju_screen_cursor(screen);

	view->one_row = lcd->height > 1 && ((screen->large && lcd->chip->set_large) ||
					    (screen->one_line && lcd->chip->set_one_line));
	view->display = NJU_DISPLAY | (screen->on ? NJU_DISPLAY_ON : 0);

	if ((!screen->cursor && !screen->blink) || cursor < 0 || (view->one_row && screen->y))
		return;

	view->cursor = cursor;
	view->display |= (screen->cursor ? NJU_DISPLAY_CURSOR : 0) |
			 (screen->blink ? NJU_DISPLAY_BLINK : 0);
}

/* Take the view at the time @now; KTIME_MAX gives the one that it will settle on. */
void nju_view_take(struct nju_char *lcd, ktime_t now, struct nju_view *view)
{
	unsigned int x, y;

	guard(mutex)(&nju_screen_lock);
	*view = (struct nju_view){
		.display = NJU_DISPLAY | NJU_DISPLAY_ON,
		.cursor = -1,
		.light = lcd->screen->light,
		.changes = KTIME_MAX,
	};
	if (!lcd->message.text)
		nju_view_modes(lcd, view);
	view->rows = view->one_row ? 1 : lcd->height;

	memset16(view->cells, ' ', NJU_CELLS);
	for (y = 0; y < view->rows; y++)
		for (x = 0; x < lcd->width; x++)
			view->cells[y * NJU_ROW_STRIDE + x] = lcd->message.text ?
				nju_message_cell(&lcd->message, x, y) :
				nju_screen_cell(lcd->screen, x, y, now, &view->changes);

	nju_view_draw(lcd, view, true);
	nju_view_draw(lcd, view, false);
}
