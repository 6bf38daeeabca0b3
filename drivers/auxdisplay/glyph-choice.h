/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_GLYPH_CHOICE_H
#define NJU_GLYPH_CHOICE_H

#include "dev-lcd/screen.h"

/**
 * struct nju_rom_char - a character that a ROM has beyond ASCII
 * @cell: the character; 0 ends a list
 * @code: its code
 */
struct nju_rom_char {
	u16 cell;
	u8 code;
};

/**
 * struct nju_rom - a character ROM
 * @extras: what it has beyond ASCII and katakana, or NULL
 * @kana: the code of the first half-width katakana, or 0
 * @gaps: bit n is set if it has no codes from 16 * n to 16 * n + 15
 */
struct nju_rom {
	const struct nju_rom_char *extras;
	u8 kana;
	u16 gaps;
};

/**
 * struct nju_slots - the shapes that have to be drawn
 * @cells: one cell for each shape
 * @glyphs: the pixels of each shape
 * @count: their number
 */
struct nju_slots {
	u16 cells[NJU_USER_GLYPHS];
	u8 glyphs[NJU_USER_GLYPHS][NJU_GLYPH_ROWS];
	unsigned int count;
};

/**
 * struct nju_choice - the result of a search for the shapes that get slots
 * @hash: a hash of the candidate shapes
 * @cells: one cell for each chosen shape
 */
struct nju_choice {
	u32 hash;
	u16 cells[NJU_USER_GLYPHS];
};

/**
 * struct nju_choices - the last searches
 * @own: the search among the user's glyphs
 * @font: the search among the font's glyphs
 */
struct nju_choices {
	struct nju_choice own;
	struct nju_choice font;
};

int nju_rom_code(const struct nju_rom *rom, u16 cell);
u16 nju_rom_char(const struct nju_rom *rom, u8 code);
int nju_find_cell(const u16 *cells, unsigned int count, u16 cell);
int nju_slots_find(const struct nju_slots *slots, u16 cell);
void nju_slots_assign(struct nju_slots *slots, unsigned int room, const struct nju_rom *rom,
		      const u8 user[][NJU_GLYPH_ROWS], u16 *cells, struct nju_choices *last);

#endif /* NJU_GLYPH_CHOICE_H */
