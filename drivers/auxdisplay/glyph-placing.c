// SPDX-License-Identifier: GPL-2.0
/* Which slot each shape goes into, so that the fewest bytes have to be sent */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "glyph-placing.h"

/* Blanking a cell costs an address and a space. */
#define NJU_BLANKING_BYTES	2

/*
 * Return the bytes needed to put @glyph in @slot: each row that differs, an address for each
 * run of such rows, and the blanking of the cells that show the slot.
 */
static unsigned int nju_place_cost(const struct nju_glyph_ram *ram, unsigned int slot,
				   const u8 *glyph)
{
	unsigned int y, rows = 0;

	for (y = 0; y < NJU_GLYPH_ROWS; y++)
		rows |= (ram->glyphs[slot][y] != glyph[y]) << y;
	if (!rows)
		return 0;

	return hweight8(rows) + hweight8(rows & ~(rows << 1)) +
	       NJU_BLANKING_BYTES * ram->on_show[slot];
}

/* Free the slots of shapes that are no longer needed. Return the shapes that lack a slot. */
static unsigned long nju_place_keep(struct nju_glyph_ram *ram, const struct nju_slots *wanted)
{
	unsigned long unplaced = BIT(wanted->count) - 1;
	unsigned int slot;
	int shape;

	for (slot = 0; slot < ram->room; slot++) {
		shape = nju_find_cell(wanted->cells, wanted->count, ram->cells[slot]);
		if (shape < 0) {
			ram->cells[slot] = 0;
			continue;
		}
		unplaced &= ~BIT(shape);
		memcpy(ram->glyphs[slot], wanted->glyphs[shape], NJU_GLYPH_ROWS);
	}

	return unplaced;
}

/* Find the cheapest pair of an unplaced shape and a free slot, and return its cost. */
static unsigned int nju_place_find(const struct nju_glyph_ram *ram, const struct nju_slots *wanted,
				   unsigned long unplaced, unsigned int *shape, unsigned int *slot)
{
	unsigned int i, j, cost, least = UINT_MAX;

	for_each_set_bit(i, &unplaced, wanted->count) {
		for (j = 0; j < ram->room; j++) {
			cost = ram->cells[j] ? UINT_MAX : nju_place_cost(ram, j, wanted->glyphs[i]);
			if (cost >= least)
				continue;
			least = cost;
			*shape = i;
			*slot = j;
		}
	}

	return least;
}

/* Update @ram to hold the shapes in @wanted. Return the slots that get a different shape. */
unsigned long nju_place_shapes(struct nju_glyph_ram *ram, const struct nju_slots *wanted)
{
	unsigned long unplaced = nju_place_keep(ram, wanted), redrawn = 0;
	unsigned int shape = 0, slot = 0;

	for (; unplaced; unplaced &= ~BIT(shape)) {
		if (nju_place_find(ram, wanted, unplaced, &shape, &slot))
			redrawn |= BIT(slot);
		ram->cells[slot] = wanted->cells[shape];
		memcpy(ram->glyphs[slot], wanted->glyphs[shape], NJU_GLYPH_ROWS);
	}

	return redrawn;
}
