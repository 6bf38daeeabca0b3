/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_GLYPH_PLACING_H
#define NJU_GLYPH_PLACING_H

#include "glyph-choice.h"

/**
 * struct nju_glyph_ram - a chip's glyph slots
 * @room: the number of slots
 * @cells: the cell whose shape each slot holds, or 0 if the slot is free
 * @glyphs: the pixels in each slot, also in a free one
 * @on_show: the number of cells on the display that use each slot
 */
struct nju_glyph_ram {
	unsigned int room;
	u16 *cells;
	u8 glyphs[NJU_USER_GLYPHS][NJU_GLYPH_ROWS];
	u8 on_show[NJU_USER_GLYPHS];
};

unsigned long nju_place_shapes(struct nju_glyph_ram *ram, const struct nju_slots *wanted);

#endif /* NJU_GLYPH_PLACING_H */
