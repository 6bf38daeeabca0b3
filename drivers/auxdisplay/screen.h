/* SPDX-License-Identifier: GPL-2.0 */
/* The screen: what has been written to /dev/lcd. It knows no chip. */
#ifndef NJU_SCREEN_H
#define NJU_SCREEN_H

#include <linux/ktime.h>
#include <linux/mutex.h>

#include "charset.h"

/* A cell's index is its text address. One row may run on into the second. */
#define NJU_ROW_STRIDE	16
#define NJU_CELLS	32

/**
 * struct nju_screen - text, glyphs and modes
 * @width: columns
 * @height: rows
 * @x: the column of the next character, which may be off the glass
 * @y: its row, likewise
 * @shift: how far each row is rotated to the left
 * @cells: the text
 * @cleared: what a cell showed before the screen was cleared
 * @cleared_until: for how long that stays on the glass, in case it is redrawn
 * @decoder: holds the start of a character, whose first byte is at @x
 * @held_until: when those bytes are shown as they are
 * @last: the cell that an accent would join, or NULL
 * @glyphs: the user's glyphs
 * @raw: bytes go to the ROM untranslated
 * @on: the display is on
 * @cursor: the underline cursor is on
 * @blink: the blinking block is on
 * @large: the large font is chosen
 * @one_line: one line is chosen
 * @light: the backlight is on
 */
struct nju_screen {
	unsigned int width;
	unsigned int height;
	unsigned int x;
	unsigned int y;
	unsigned int shift;
	u16 cells[NJU_CELLS];
	u16 cleared[NJU_CELLS];
	ktime_t cleared_until[NJU_CELLS];
	struct nju_decoder decoder;
	ktime_t held_until;
	u16 *last;
	u8 glyphs[NJU_USER_GLYPHS][NJU_GLYPH_ROWS];
	bool raw;
	bool on;
	bool cursor;
	bool blink;
	bool large;
	bool one_line;
	bool light;
};

/* Protects every screen, its message, and which display has /dev/lcd */
extern struct mutex nju_screen_lock;

void nju_screen_init(struct nju_screen *screen, unsigned int width, unsigned int height);
void nju_screen_print(struct nju_screen *screen, u8 byte);
void nju_screen_end_text(struct nju_screen *screen);
void nju_screen_clear(struct nju_screen *screen, bool linger);
bool nju_screen_define(struct nju_screen *screen, const char *definition);
unsigned int nju_screen_column(const struct nju_screen *screen);
u16 nju_screen_cell(const struct nju_screen *screen, unsigned int x, unsigned int y, ktime_t now,
		    ktime_t *changes);
int nju_screen_cursor(const struct nju_screen *screen);

#endif /* NJU_SCREEN_H */
