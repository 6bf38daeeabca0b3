/* SPDX-License-Identifier: GPL-2.0 */
/* The screen holds what has been written to /dev/lcd. It is independent of the chip. */
#ifndef NJU_DEV_LCD_SCREEN_H
#define NJU_DEV_LCD_SCREEN_H

#include <linux/ktime.h>
#include <linux/mutex.h>

#include "charset/charset.h"

/*
 * A cell's index is its text address. A 32x1 display's row continues into the second row's
 * cells.
 */
#define NJU_ROW_STRIDE	16
#define NJU_CELLS	32

/* The part that an erase blanks. It includes the cursor's cell. The values are a terminal's. */
enum nju_part { NJU_PART_AFTER, NJU_PART_BEFORE, NJU_PART_ALL };

/**
 * struct nju_screen - text, glyphs and modes
 * @width: columns
 * @height: rows
 * @x: the column of the next character, which may be off the display
 * @y: the row of the next character, which may also be off the display
 * @shift: how far each row is rotated to the left
 * @cells: the text
 * @cleared: what the display showed before the screen was cleared
 * @linger_until: for each row, until when it shows @cleared unless it is redrawn
 * @just_cleared: the write in progress has cleared the screen
 * @decoder: holds the start of a character, whose first byte is at @x
 * @last: the cell that an accent would join, or -1
 * @glyphs: the user's glyphs
 * @on: the display is on
 * @cursor: the underline cursor is on
 * @blink: the blinking block is on
 * @large: the large font is chosen
 * @one_line: one line is chosen
 */
struct nju_screen {
	unsigned int width;
	unsigned int height;
	unsigned int x;
	unsigned int y;
	unsigned int shift;
	u16 cells[NJU_CELLS];
	u16 cleared[NJU_CELLS];
	ktime_t linger_until[NJU_CELLS / NJU_ROW_STRIDE];
	bool just_cleared;
	struct nju_decoder decoder;
	int last;
	u8 glyphs[NJU_USER_GLYPHS][NJU_GLYPH_ROWS];
	bool on;
	bool cursor;
	bool blink;
	bool large;
	bool one_line;
};

/* Protects every screen, its message, and which display has /dev/lcd */
extern struct mutex nju_screen_lock;

void nju_screen_init(struct nju_screen *screen, unsigned int width, unsigned int height);
void nju_screen_print(struct nju_screen *screen, u8 byte, unsigned int reading);
void nju_screen_end_text(struct nju_screen *screen);
void nju_screen_clear(struct nju_screen *screen, ktime_t now);
void nju_screen_erase_row(struct nju_screen *screen, enum nju_part part);
void nju_screen_erase(struct nju_screen *screen, enum nju_part part, ktime_t now);
void nju_screen_stop_lingering(struct nju_screen *screen);
void nju_screen_end_write(struct nju_screen *screen);
bool nju_screen_define(struct nju_screen *screen, const char *definition);
unsigned int nju_screen_column(const struct nju_screen *screen);
u16 nju_screen_cell(const struct nju_screen *screen, unsigned int x, unsigned int y, ktime_t now,
		    ktime_t *changes);
int nju_screen_cursor(const struct nju_screen *screen);

#endif /* NJU_DEV_LCD_SCREEN_H */
