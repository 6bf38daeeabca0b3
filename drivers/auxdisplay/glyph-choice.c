// SPDX-License-Identifier: GPL-2.0
/* Deciding which cells come from the ROM, which get a glyph slot, and which get a fallback */

#include <linux/bitops.h>
#include <linux/jhash.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "glyph-choice.h"

#define NJU_FULL_BLOCK		0x2588
#define NJU_ALL_PIXELS		0x1f1f1f1f1f1f1f1fULL
/* Among this many shapes, every combination is tried. That is 495 combinations at most. */
#define NJU_MAX_TRIED		12

/**
 * struct nju_shape - a shape that the ROM lacks
 * @pixels: its pixels, one byte for each row
 * @cell: the first cell that has it
 * @uses: the number of cells that have this shape
 * @loss: the pixels that each of those cells loses if its fallback from the ROM is shown
 */
struct nju_shape {
	u64 pixels;
	u16 cell;
	u8 uses;
	u8 loss;
};

struct nju_shapes {
	struct nju_shape list[NJU_CELLS];
	unsigned int count;
};

/* The ROM code that shows @cell, or -1 */
int nju_rom_code(const struct nju_rom *rom, u16 cell)
{
	const struct nju_rom_char *extra;

	if (nju_is_rom_ascii(cell))
		return cell;
	if (nju_cell_is_user_glyph(cell))
		return -1;
	if (nju_cell_is_byte(cell))
		return rom->gaps & BIT((cell & U8_MAX) >> 4) ? -1 : cell & U8_MAX;
	if (rom->kana && in_range(cell, NJU_FIRST_KANA, NJU_KANA_COUNT))
		return rom->kana + cell - NJU_FIRST_KANA;

	for (extra = rom->extras; extra && extra->cell; extra++)
		if (extra->cell == cell)
			return extra->code;

	return nju_fallback_loss(cell) ? -1 : nju_nearest_ascii(cell);
}

/* The character that a ROM code is known to show, or NJU_CELL_UNKNOWN */
u16 nju_rom_char(const struct nju_rom *rom, u8 code)
{
	const struct nju_rom_char *extra;

	for (extra = rom->extras; extra && extra->cell; extra++)
		if (extra->code == code)
			return extra->cell;
	if (rom->kana && in_range(code, rom->kana, NJU_KANA_COUNT))
		return NJU_FIRST_KANA + code - rom->kana;

	return nju_is_rom_ascii(code) ? code : NJU_CELL_UNKNOWN;
}

/* The index of @cell in @cells, or -1 */
int nju_find_cell(const u16 *cells, unsigned int count, u16 cell)
{
	while (count--)
		if (cells[count] == cell)
			return count;

	return -1;
}

/* A picture may replace a similar picture. For a letter, plain ASCII is better than a wrong one. */
static bool nju_is_picture(u16 cell)
{
	return nju_cell_is_user_glyph(cell) || in_range(cell, 0x2580, 0x20);
}

static bool nju_pixels_of(u16 cell, const u8 user[][NJU_GLYPH_ROWS], u64 *pixels)
{
	u8 rows[NJU_GLYPH_ROWS];

	if (nju_cell_is_user_glyph(cell))
		memcpy(rows, user[cell % NJU_USER_GLYPHS], sizeof(rows));
	else if (!nju_font_draw(cell, rows))
		return false;

	*pixels = get_unaligned_le64(rows) & NJU_ALL_PIXELS;
	return true;
}

/* Return the available shape that is nearest to @pixels. Store its distance in @loss. */
static u16 nju_nearest_picture(const struct nju_slots *slots, const struct nju_rom *rom, u64 pixels,
			       unsigned int *loss)
{
	u16 nearest = ' ';
	unsigned int i, distance;

	*loss = hweight64(pixels);
	distance = hweight64(pixels ^ NJU_ALL_PIXELS);
	if (distance <= *loss && nju_rom_code(rom, NJU_FULL_BLOCK) >= 0) {
		*loss = distance;
		nearest = NJU_FULL_BLOCK;
	}

	for (i = 0; i < slots->count; i++) {
		distance = hweight64(pixels ^ get_unaligned_le64(slots->glyphs[i]));
		if (distance <= *loss && nju_is_picture(slots->cells[i])) {
			*loss = distance;
			nearest = slots->cells[i];
		}
	}

	return nearest;
}

/* Identical user glyphs do not share a slot, since a program may be about to redefine one. */
static void nju_shapes_add(struct nju_shapes *shapes, const struct nju_slots *slots,
			   const struct nju_rom *rom, u16 cell, u64 pixels)
{
	unsigned int i, loss = nju_fallback_loss(cell);

	for (i = 0; i < shapes->count; i++) {
		struct nju_shape *shape = &shapes->list[i];

		if (shape->cell == cell ||
		    (shape->pixels == pixels && !nju_cell_is_user_glyph(cell))) {
			shape->uses++;
			return;
		}
	}

	if (nju_is_picture(cell))
		nju_nearest_picture(slots, rom, pixels, &loss);
	shapes->list[shapes->count++] = (struct nju_shape){ pixels, cell, 1, loss };
}

/* Return the picture in @chosen that is a better fallback for shape @i, or -1. Update @loss. */
static int nju_shapes_nearest(const struct nju_shapes *shapes, unsigned long chosen, unsigned int i,
			      unsigned int *loss)
{
	unsigned int other, distance;
	int nearest = -1;

	for_each_set_bit(other, &chosen, shapes->count) {
		distance = hweight64(shapes->list[i].pixels ^ shapes->list[other].pixels);
		if (distance <= *loss && nju_is_picture(shapes->list[other].cell)) {
			*loss = distance;
			nearest = other;
		}
	}

	return nearest;
}

/*
 * Return a score for the wrong pixels if the shapes in @chosen get slots. Ties go to the choice
 * that spreads its fallbacks evenly and rounds up, so that a ramp of bars stays even and ends
 * full.
 */
static unsigned int nju_shapes_error(const struct nju_shapes *shapes, unsigned long chosen)
{
	unsigned int i, pixels = 0, crowding = 0;
	u8 sharers[NJU_CELLS] = { };

	for (i = 0; i < shapes->count; i++) {
		unsigned int loss = shapes->list[i].loss;
		int nearest = -1;

		if (chosen & BIT(i))
			continue;
		if (nju_is_picture(shapes->list[i].cell))
			nearest = nju_shapes_nearest(shapes, chosen, i, &loss);
		if (nearest >= 0) {
			crowding += sharers[nearest]++;
			crowding += !!(shapes->list[i].pixels & ~shapes->list[nearest].pixels);
		}
		pixels += shapes->list[i].uses * loss;
	}

	return pixels * NJU_CELLS * NJU_CELLS + crowding;
}

/* Remove from @chosen the shape whose removal costs least. On a tie, remove the last one. */
static unsigned long nju_shapes_drop_one(const struct nju_shapes *shapes, unsigned long chosen)
{
	unsigned int i, error, least = UINT_MAX;
	unsigned long best = 0;

	for_each_set_bit(i, &chosen, shapes->count) {
		error = nju_shapes_error(shapes, chosen & ~BIT(i));
		if (error <= least) {
			least = error;
			best = chosen & ~BIT(i);
		}
	}

	return best;
}

/* Return a mask of the @room shapes that give the least error. On a tie, prefer earlier shapes. */
static unsigned long nju_shapes_choose(const struct nju_shapes *shapes, unsigned int room)
{
	unsigned long pool = GENMASK(shapes->count - 1, 0), chosen, best = 0;
	unsigned int error, least = UINT_MAX;

	if (shapes->count <= room)
		return pool;

	while (hweight_long(pool) > NJU_MAX_TRIED)
		pool = nju_shapes_drop_one(shapes, pool);

	for (chosen = pool; chosen; chosen = (chosen - 1) & pool) {
		if (hweight_long(chosen) != room)
			continue;

		error = nju_shapes_error(shapes, chosen);
		if (error <= least) {
			least = error;
			best = chosen;
		}
	}

	return best;
}

/* A hash of the set of shapes. Their order and their numbers of uses do not affect it. */
static u32 nju_shapes_hash(const struct nju_shapes *shapes, unsigned int room)
{
	unsigned int i;
	u32 hash = room;

	for (i = 0; i < shapes->count; i++)
		hash += jhash(&shapes->list[i].pixels, sizeof(u64), shapes->list[i].loss);

	return hash;
}

/* Like nju_shapes_choose(), but reuse the last result while the set of shapes is unchanged. */
static unsigned long nju_shapes_choose_cached(const struct nju_shapes *shapes, unsigned int room,
					      struct nju_choice *last)
{
	u32 hash = nju_shapes_hash(shapes, room);
	unsigned long chosen = 0;
	unsigned int i, count = 0;

	for (i = 0; hash == last->hash && i < shapes->count; i++)
		if (nju_find_cell(last->cells, room, shapes->list[i].cell) >= 0)
			chosen |= BIT(i);
	if (hweight_long(chosen) == room)
		return chosen;

	chosen = nju_shapes_choose(shapes, room);
	*last = (struct nju_choice){ .hash = hash };
	for_each_set_bit(i, &chosen, shapes->count)
		last->cells[count++] = shapes->list[i].cell;

	return chosen;
}

/* Return the slot that shows @cell, or -1. Identical letters of two alphabets share a slot. */
int nju_slots_find(const struct nju_slots *slots, u16 cell)
{
	int slot = nju_find_cell(slots->cells, slots->count, cell);
	u8 rows[NJU_GLYPH_ROWS];

	if (slot >= 0 || nju_cell_is_user_glyph(cell) || !nju_font_draw(cell, rows))
		return slot;

	for (slot = slots->count - 1; slot >= 0; slot--)
		if (!memcmp(slots->glyphs[slot], rows, sizeof(rows)))
			break;

	return slot;
}

/* Give the remaining slots to the cells in @mask that need them most. */
static void nju_slots_fill(struct nju_slots *slots, unsigned int room, const struct nju_rom *rom,
			   const u8 user[][NJU_GLYPH_ROWS], const u16 *cells, unsigned long mask,
			   struct nju_choice *last)
{
	struct nju_shapes shapes;
	unsigned long chosen;
	unsigned int i;
	u64 pixels;

	shapes.count = 0;
	for_each_set_bit(i, &mask, NJU_CELLS)
		if (nju_pixels_of(cells[i], user, &pixels))
			nju_shapes_add(&shapes, slots, rom, cells[i], pixels);
	if (!shapes.count)
		return;

	chosen = nju_shapes_choose_cached(&shapes, room - slots->count, last);
	for_each_set_bit(i, &chosen, shapes.count) {
		put_unaligned_le64(shapes.list[i].pixels, slots->glyphs[slots->count]);
		slots->cells[slots->count++] = shapes.list[i].cell;
	}
}

/**
 * nju_slots_assign() - share out the slots, first to the user's glyphs and then to the font's
 * @slots: the result
 * @room: how many slots the chip has
 * @rom: its ROM
 * @user: the user's glyphs
 * @cells: NJU_CELLS cells. A cell that is not in the ROM and gets no slot becomes its fallback.
 * @last: what was chosen the last time; zeroed at first
 */
void nju_slots_assign(struct nju_slots *slots, unsigned int room, const struct nju_rom *rom,
		      const u8 user[][NJU_GLYPH_ROWS], u16 *cells, struct nju_choices *last)
{
	unsigned long lacking = 0, own = 0;
	unsigned int i, loss;
	u64 pixels;

	slots->count = 0;
	for (i = 0; i < NJU_CELLS; i++) {
		if (nju_rom_code(rom, cells[i]) >= 0)
			continue;

		lacking |= BIT(i);
		if (nju_cell_is_user_glyph(cells[i])) {
			cells[i] = NJU_CELL_BYTE(cells[i] % NJU_USER_GLYPHS);
			own |= BIT(i);
		}
	}
	if (!lacking)
		return;

	nju_slots_fill(slots, room, rom, user, cells, own, &last->own);
	nju_slots_fill(slots, room, rom, user, cells, lacking & ~own, &last->font);

	for_each_set_bit(i, &lacking, NJU_CELLS) {
		if (nju_slots_find(slots, cells[i]) >= 0)
			continue;

		if (nju_is_picture(cells[i]) && nju_pixels_of(cells[i], user, &pixels))
			cells[i] = nju_nearest_picture(slots, rom, pixels, &loss);
		else
			cells[i] = nju_nearest_ascii(cells[i]);
	}
}
