/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A cell is what one character position should show: a Unicode character, or a raw byte to pass
 * to the chip. Raw bytes are stored in the range of the surrogates, which valid text never
 * uses.
 */
#ifndef NJU_CHARSET_H
#define NJU_CHARSET_H

#include <linux/types.h>

#include "compat/kernel.h"

#define NJU_GLYPH_ROWS		8
#define NJU_USER_GLYPHS		8
/* The chips ignore bit 3 of a glyph's code. */
#define NJU_GLYPH_CODES		16
#define NJU_FIRST_KANA		0xff61
#define NJU_KANA_COUNT		63

#define NJU_CELL_BYTE(byte)	(0xd800 | (byte))
#define NJU_CELL_UNKNOWN	0xfffd

static inline bool nju_cell_is_byte(u16 cell)
{
	return cell >> 8 == NJU_CELL_BYTE(0) >> 8;
}

static inline bool nju_cell_is_user_glyph(u16 cell)
{
	return cell >= NJU_CELL_BYTE(0) && cell < NJU_CELL_BYTE(NJU_GLYPH_CODES);
}

/* Assumed: every character ROM has these ASCII characters. */
static inline bool nju_is_rom_ascii(u16 cell)
{
	return cell >= ' ' && cell < '~' && cell != '\\';
}

/**
 * enum nju_reading - how bytes are read: an encoding, and perhaps a flag
 * @NJU_UTF8: as UTF-8; a byte that is not valid there is a ROM code
 * @NJU_LATIN1: as ISO 8859-1
 * @NJU_RAW: as ROM codes
 * @NJU_ENCODING: the mask of the three encodings
 * @NJU_KANA: Japanese syllables become half-width katakana
 */
enum nju_reading { NJU_UTF8, NJU_LATIN1, NJU_RAW, NJU_ENCODING = 3, NJU_KANA = 4 };

/**
 * struct nju_decoder - turns bytes into cells, one byte at a time
 * @held: the start of a UTF-8 sequence
 * @num_held: its length
 * @base: the last cell, if a combining accent may still follow it; otherwise 0
 */
struct nju_decoder {
	u8 held[3];
	u8 num_held;
	u16 base;
};

/**
 * struct nju_decoded - the result of decoding one byte
 * @cells: new cells; a broken sequence gives one for each of its bytes
 * @count: their number
 * @accented: an accented letter that replaces the previous cell, or 0
 */
struct nju_decoded {
	u16 cells[4];
	unsigned int count;
	u16 accented;
};

struct nju_decoded nju_decode(struct nju_decoder *decoder, u8 byte, unsigned int reading);
struct nju_decoded nju_decode_end(struct nju_decoder *decoder);
unsigned int nju_decode_row(const u8 *text, size_t len, unsigned int reading, u16 *cells);
bool nju_is_utf16(const u8 *text, size_t len);

char nju_nearest_ascii(u16 cell);
unsigned int nju_fallback_loss(u16 cell);
char nju_latin_base(u16 cell);
bool nju_decompose(u16 cell, u16 *base, u16 *mark);
u16 nju_compose(u16 base, u16 mark);
unsigned int nju_half_width_kana(u32 c, u16 *cells);
bool nju_font_draw(u16 cell, u8 *rows);

#endif /* NJU_CHARSET_H */
