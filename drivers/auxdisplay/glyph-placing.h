/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_GLYPH_PLACING_H
#define NJU_GLYPH_PLACING_H

#include "glyph-choice.h"

/**
 * struct nju_glyph_ram - a chip's glyph slots
 * @room: their number
 * @cells: the cell that each draws, or 0 if it is free
 * @glyphs: the dots that each has, also while it is free
 * @on_show: the cells of the glass that point at each
 */
struct nju_glyph_ram {
	unsigned int room;
	u16 *cells;
	u8 glyphs[NJU_USER_GLYPHS][NJU_GLYPH_ROWS];
	u8 on_show[NJU_USER_GLYPHS];
};

unsigned long nju_place_shapes(struct nju_glyph_ram *ram, const struct nju_slots *wanted);

#endif /* NJU_GLYPH_PLACING_H */
