// SPDX-License-Identifier: GPL-2.0
/* Sending single bytes, and updating the text, glyphs and icons that differ in the chip's RAM */

#include <linux/export.h>
#include <linux/string.h>

#include "glyph-placing.h"
#include "send-ram.h"

#define NJU_ICON_BITS		5
#define NJU_MAX_ICON_BYTES	16

static int nju_char_write(struct nju_char *lcd, bool data, u8 byte, const struct nju_char_time *t)
{
	int ret = nju_bus_write(&lcd->nju.bus, data, &byte, 1);

	nju_bus_busy(&lcd->nju.bus, t->typ_ns, t->max_ns);
	return ret;
}

/*
 * If the chip has lost a nibble, it joins the low half of one byte and the high half of the
 * next into an instruction. Two zero nibbles enter a test mode, which only a reset ends. So
 * before an instruction whose high nibble is zero, send one whose low nibble is not zero, with
 * no status read in between.
 */
static int nju_char_fence_zeros(struct nju_char *lcd)
{
	int ret;

	lcd->address = 0;
	ret = nju_char_write(lcd, false, NJU_TEXT_ADDRESS + 1, &lcd->chip->write);
	nju_bus_hold(&lcd->nju.bus, lcd->chip->write.max_ns);
	return ret;
}

/**
 * nju_char_instruct() - send an instruction
 * @lcd: the display
 * @instruction: the instruction
 *
 * Return: 0 or an error.
 */
int nju_char_instruct(struct nju_char *lcd, u8 instruction)
{
	const struct nju_char_chip *chip = lcd->chip;
	int ret;

	if (lcd->nju.bus.nibbles && instruction >> 4 == 0) {
		ret = nju_char_fence_zeros(lcd);
		if (ret)
			return ret;
	}

	return nju_char_write(lcd, false, instruction,
			      instruction == NJU_CLEAR ? &chip->clear : &chip->write);
}
EXPORT_SYMBOL_GPL(nju_char_instruct);

int nju_char_seek(struct nju_char *lcd, u8 address)
{
	if (lcd->address == address)
		return 0;

	lcd->address = address;
	return nju_char_instruct(lcd, address);
}

/*
 * Update @len bytes of RAM. Start at the chip's address counter if that saves an address
 * instruction. After the last byte of the range, treat the counter as unknown.
 */
static int nju_char_store(struct nju_char *lcd, u8 address, const u8 *bytes, unsigned int len)
{
	unsigned int n, first = in_range(lcd->address, address, len) ? lcd->address - address : 0;
	int ret;

	for (n = first; n < first + len; n++) {
		unsigned int i = n < len ? n : n - len, at = address - NJU_FIRST_ADDRESS + i;

		if (lcd->ram[at] == bytes[i] && !test_bit(at, lcd->stale))
			continue;

		ret = nju_char_seek(lcd, address + i);
		if (ret)
			return ret;

		ret = nju_char_write(lcd, true, bytes[i], &lcd->chip->write);
		if (ret)
			return ret;

		lcd->ram[at] = bytes[i];
		__clear_bit(at, lcd->stale);
		lcd->address = i + 1 < len ? lcd->address + 1 : 0;
	}

	return 0;
}

static u8 *nju_char_ram(struct nju_char *lcd, u8 address)
{
	return &lcd->ram[address - NJU_FIRST_ADDRESS];
}

/* Return the chip's slot for @cell, which must be one of the view's glyphs. */
static int nju_char_slot_of(const struct nju_char *lcd, const struct nju_view *view, u16 cell)
{
	u16 drawn = view->slots.cells[nju_slots_find(&view->slots, cell)];

	return nju_find_cell(lcd->slots, lcd->chip->slots, drawn);
}

/* The NJU6635 forbids access to its second row at double height. */
static unsigned int nju_char_text_len(const struct nju_char *lcd)
{
	return lcd->chip->columns * (lcd->one_row ? 1 : lcd->chip->rows);
}

/*
 * Write the text before the slots in @redrawn have their new shapes. A cell that needs such a
 * slot keeps its old character, or becomes a space if the old character uses such a slot too.
 */
static int nju_char_store_text(struct nju_char *lcd, const struct nju_view *view,
			       unsigned long redrawn)
{
	const u8 *shown = nju_char_ram(lcd, NJU_TEXT_ADDRESS);
	unsigned int i, len = nju_char_text_len(lcd);
	u8 codes[NJU_CELLS];

	for (i = 0; i < len; i++) {
		int code = nju_rom_code(&lcd->chip->rom, view->cells[i]);

		if (code < 0)
			code = nju_char_slot_of(lcd, view, view->cells[i]);
		if (code < NJU_USER_GLYPHS && redrawn & BIT(code))
			code = shown[i];
		if (code < NJU_USER_GLYPHS && redrawn & BIT(code))
			code = ' ';
		codes[i] = code;
	}

	return nju_char_store(lcd, NJU_TEXT_ADDRESS, codes, len);
}

static int nju_char_store_glyphs(struct nju_char *lcd, const struct nju_view *view)
{
	const u8 *shown = nju_char_ram(lcd, NJU_TEXT_ADDRESS);
	const struct nju_char_chip *chip = lcd->chip;
	struct nju_glyph_ram ram = { .room = chip->slots, .cells = lcd->slots };
	unsigned int i, size = chip->slots * NJU_GLYPH_ROWS;
	unsigned long redrawn, on_show = 0;
	int ret;

	memcpy(ram.glyphs, nju_char_ram(lcd, chip->glyph_address), size);
	for (i = 0; i < nju_char_text_len(lcd); i++) {
		if (shown[i] >= chip->slots)
			continue;
		ram.on_show[shown[i]]++;
		on_show |= BIT(shown[i]);
	}

	/* No visible cell may use a slot while that slot gets a different shape. */
	redrawn = nju_place_shapes(&ram, &view->slots);
	if (redrawn & on_show) {
		ret = nju_char_store_text(lcd, view, redrawn);
		if (ret)
			return ret;
	}

	return nju_char_store(lcd, chip->glyph_address, (u8 *)ram.glyphs, size);
}

static int nju_char_store_icons(struct nju_char *lcd)
{
	const struct nju_char_chip *chip = lcd->chip;
	u8 bytes[NJU_MAX_ICON_BYTES] = { };
	DECLARE_BITMAP(icons, NJU_MAX_ICONS);
	unsigned int n;

	if (!chip->icons)
		return 0;

	nju_icons_get(&lcd->nju, icons);
	for_each_set_bit(n, icons, chip->icons)
		bytes[n / NJU_ICON_BITS] |= BIT(NJU_ICON_BITS - 1 - n % NJU_ICON_BITS);

	return nju_char_store(lcd, chip->icon_address, bytes,
			      DIV_ROUND_UP(chip->icons, NJU_ICON_BITS));
}

int nju_char_store_view(struct nju_char *lcd, const struct nju_view *view)
{
	int ret;

	ret = nju_char_store_glyphs(lcd, view);
	if (ret)
		return ret;

	ret = nju_char_store_text(lcd, view, 0);
	if (ret)
		return ret;

	return nju_char_store_icons(lcd);
}
