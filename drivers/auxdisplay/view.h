/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_VIEW_H
#define NJU_VIEW_H

#include "nju-char.h"

/**
 * struct nju_view - one moment's screen or message, as far as the chip can show it
 * @cells: by text address; each is in the ROM or in @drawn
 * @drawn: the cells that need a slot
 * @glyphs: their pictures
 * @num_drawn: their number, at most the chip's slots
 * @rows: the rows that are visible
 * @one_row: the chip's large or one-line mode is wanted
 * @display: the display instruction
 * @cursor: the cursor's text address, or -1
 * @light: the backlight
 * @changes: when time alone will change the view, or KTIME_MAX
 */
struct nju_view {
	u16 cells[NJU_CELLS];
	u16 drawn[NJU_USER_GLYPHS];
	u8 glyphs[NJU_USER_GLYPHS][NJU_GLYPH_ROWS];
	unsigned int num_drawn;
	unsigned int rows;
	bool one_row;
	u8 display;
	int cursor;
	bool light;
	ktime_t changes;
};

void nju_view_take(struct nju_char *lcd, ktime_t now, struct nju_view *view);
int nju_rom_code(const struct nju_char_chip *chip, u16 cell);
u16 nju_rom_char(const struct nju_char_chip *chip, u8 code);
int nju_find_cell(const u16 *cells, unsigned int count, u16 cell);

#endif /* NJU_VIEW_H */
