/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A cell is what one place on the glass should show: a Unicode character, or a
 * byte to pass to the chip. Bytes borrow the surrogates' range, which no text uses.
 */
#ifndef NJU_CHARSET_H
#define NJU_CHARSET_H

#include <linux/types.h>

#define NJU_GLYPH_ROWS		8
#define NJU_USER_GLYPHS		8

#define NJU_CELL_BYTE(byte)	(0xd800 | (byte))
#define NJU_CELL_UNKNOWN	0xfffd

static inline bool nju_cell_is_byte(u16 cell)
{
	return cell >> 8 == NJU_CELL_BYTE(0) >> 8;
}

static inline bool nju_cell_is_user_glyph(u16 cell)
{
	return cell >= NJU_CELL_BYTE(0) && cell < NJU_CELL_BYTE(NJU_USER_GLYPHS);
}

/**
 * struct nju_decoder - turns bytes into cells, one byte at a time
 * @held: the start of a UTF-8 sequence
 * @num_held: its length
 * @base: the last cell, if an accent may still join it, else 0
 */
struct nju_decoder {
	u8 held[3];
	u8 num_held;
	u16 base;
};

/**
 * struct nju_decoded - what one byte came to
 * @cells: new cells; a broken sequence gives one for each of its bytes
 * @count: their number
 * @accented: what replaces the last cell before them, or 0
 */
struct nju_decoded {
	u16 cells[4];
	unsigned int count;
	u16 accented;
};

struct nju_decoded nju_decode(struct nju_decoder *decoder, u8 byte, bool raw);
struct nju_decoded nju_decode_end(struct nju_decoder *decoder);
unsigned int nju_decode_row(const u8 *text, size_t len, bool raw, u16 *cells);

char nju_nearest_ascii(u16 cell);
char nju_accent_of(u16 cell);
bool nju_font_draw(u16 cell, u8 *rows);

#endif /* NJU_CHARSET_H */
