// SPDX-License-Identifier: GPL-2.0
/* Sending the chip the difference between the view and its shadow */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/string.h>

#include "flush.h"
#include "placing.h"
#include "view.h"

#define NJU_DOTS		5
#define NJU_MAX_ICON_BYTES	16

static int nju_char_write(struct nju_char *lcd, bool data, u8 byte, const struct nju_char_time *t)
{
	int ret = nju_bus_write(&lcd->nju.bus, data, &byte, 1);

	nju_bus_busy(&lcd->nju.bus, t->typ_ns, t->max_ns);
	return ret;
}

/*
 * A chip that has lost a nibble takes the end of one byte and the start of the
 * next for an instruction. If both are zero it enters a test mode, which only a
 * reset ends. So an instruction that starts with zeros follows one that does not
 * end with them, and no status read comes between.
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

	if (nju_bus_has_nibbles(&lcd->nju.bus) && instruction >> 4 == 0) {
		ret = nju_char_fence_zeros(lcd);
		if (ret)
			return ret;
	}

	return nju_char_write(lcd, false, instruction,
			      instruction == NJU_CLEAR ? &chip->clear : &chip->write);
}
EXPORT_SYMBOL_GPL(nju_char_instruct);

static int nju_char_seek(struct nju_char *lcd, u8 address)
{
	if (lcd->address == address)
		return 0;

	lcd->address = address;
	return nju_char_instruct(lcd, address);
}

/*
 * Bring @len bytes of RAM up to date, beginning at the counter if that saves an
 * address. The counter is not trusted past their end.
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

/* The slot in which the chip has @cell, which the view draws */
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
 * Write the text, while the slots in @redrawn are still to be drawn. A cell that
 * needs one of those keeps what it shows, unless that is one of them too.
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

	/* No cell may point at a slot while it changes hands. */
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
		bytes[n / NJU_DOTS] |= BIT(NJU_DOTS - 1 - n % NJU_DOTS);

	return nju_char_store(lcd, chip->icon_address, bytes, DIV_ROUND_UP(chip->icons, NJU_DOTS));
}

static int nju_char_set_rows(struct nju_char *lcd, bool one_row)
{
	if (lcd->one_row == one_row)
		return 0;

	lcd->one_row = one_row;
	lcd->address = 0;
	return lcd->chip->set_large ? lcd->chip->set_large(lcd) : lcd->chip->set_one_line(lcd);
}

static int nju_char_set_contrast(struct nju_char *lcd)
{
	u8 contrast = READ_ONCE(lcd->nju.contrast);

	if (lcd->contrast == contrast)
		return 0;

	lcd->contrast = contrast;
	return lcd->chip->set_contrast(lcd);
}

static int nju_char_set_display(struct nju_char *lcd, u8 display)
{
	s64 wait;

	if (lcd->display == display)
		return 0;

	wait = ktime_sub(lcd->supply_ready, ktime_get());
	if (wait > 0 && (display & NJU_DISPLAY_ON))
		nju_bus_hold(&lcd->nju.bus, wait + lcd->chip->write.max_ns);

	lcd->display = display;
	return nju_char_instruct(lcd, display);
}

static int nju_char_blank_and_clear(struct nju_char *lcd)
{
	int ret;

	ret = nju_char_set_display(lcd, NJU_DISPLAY);
	if (ret)
		return ret;

	return nju_char_instruct(lcd, NJU_CLEAR);
}

/* Put every register in a known state, and mark all of the RAM to be sent. */
static int nju_char_repair(struct nju_char *lcd)
{
	const struct nju_char_chip *chip = lcd->chip;
	bool restart = lcd->health == NJU_RESTART;
	int ret;

	lcd->dark = false;
	lcd->display = 0;
	lcd->contrast = READ_ONCE(lcd->nju.contrast);
	bitmap_fill(lcd->stale, NJU_ADDRESSES);

	if (restart) {
		lcd->one_row = false;
		ret = nju_power_start(&lcd->nju.power);
		if (ret)
			return ret;
	}

	ret = nju_power_rail(&lcd->nju.power, true);
	if (ret)
		return ret;

	if (chip->start) {
		ret = chip->start(lcd);
		if (ret)
			return ret;
	}

	if (restart) {
		ret = nju_char_blank_and_clear(lcd);
		if (ret)
			return ret;
	}

	ret = nju_char_instruct(lcd, NJU_ENTRY_INCREMENT);
	if (ret)
		return ret;

	ret = chip->home ? chip->home(lcd) : nju_char_instruct(lcd, NJU_HOME);
	lcd->address = 0;
	return ret;
}

/* In the datasheets' order: the display, the chip's own LCD supply, and then the rail. */
static int nju_char_go_dark(struct nju_char *lcd)
{
	int ret;

	if (lcd->dark)
		return 0;

	ret = nju_char_set_display(lcd, NJU_DISPLAY);
	if (ret)
		return ret;

	if (lcd->chip->sleep) {
		ret = lcd->chip->sleep(lcd);
		if (ret)
			return ret;
	}

	ret = nju_bus_wait(&lcd->nju.bus);
	if (ret)
		return ret;

	lcd->dark = true;
	return nju_power_rail(&lcd->nju.power, false);
}

static int nju_char_wake(struct nju_char *lcd)
{
	int ret;

	if (!lcd->dark)
		return 0;

	lcd->dark = false;
	ret = nju_power_rail(&lcd->nju.power, true);
	if (ret || !lcd->chip->sleep)
		return ret;

	return lcd->chip->start(lcd);
}

static int nju_char_store_all(struct nju_char *lcd, const struct nju_view *view)
{
	int ret;

	/* A hidden second row is blank: no old glyph can be in it when it comes back. */
	ret = nju_char_set_rows(lcd, lcd->one_row && view->one_row);
	if (ret)
		return ret;

	ret = nju_char_store_glyphs(lcd, view);
	if (ret)
		return ret;

	ret = nju_char_store_text(lcd, view, 0);
	if (ret)
		return ret;

	ret = nju_char_store_icons(lcd);
	if (ret)
		return ret;

	return nju_char_set_rows(lcd, view->one_row);
}

static int nju_char_show(struct nju_char *lcd, const struct nju_view *view)
{
	int ret;

	ret = nju_char_wake(lcd);
	if (ret)
		return ret;

	ret = nju_char_store_all(lcd, view);
	if (ret)
		return ret;

	ret = nju_char_set_contrast(lcd);
	if (ret)
		return ret;

	ret = nju_char_set_display(lcd, view->display);
	if (ret || view->cursor < 0)
		return ret;

	return nju_char_seek(lcd, NJU_TEXT_ADDRESS + view->cursor);
}

static int nju_char_send(struct nju_char *lcd, const struct nju_view *view)
{
	int ret;

	if (view->display & NJU_DISPLAY_ON)
		ret = nju_char_show(lcd, view);
	else
		ret = nju_char_go_dark(lcd);
	if (ret)
		return ret;

	ret = nju_power_light(&lcd->nju.power, view->light);
	if (ret)
		return ret;

	return nju_bus_check(&lcd->nju.bus);
}

/*
 * A fault just after one repair starts has to be gone within the interval,
 * though the chip may spend its reset time first and the next repair takes as
 * long as this one. On a slow bus, half of the time is still left for text.
 */
static void nju_char_plan_refresh(struct nju_char *lcd, ktime_t start)
{
	ktime_t now = ktime_get(), took = now - start;
	ktime_t due = ktime_add_ms(start, lcd->refresh_ms) - took;

	due = max(ktime_sub_us(due, lcd->chip->power.ready_us), now + took);
	lcd->refresh_due = lcd->refresh_ms ? due : KTIME_MAX;
}

static int nju_char_update(struct nju_char *lcd, bool settled)
{
	ktime_t start = ktime_get();
	struct nju_view view;
	ktime_t next_step;
	int ret;

	scoped_guard(mutex, &nju_screen_lock) {
		/* A dark glass has nothing to repair until it is lit again. */
		if (start >= lcd->refresh_due && (lcd->screen.on || lcd->message.text))
			lcd->health = min(lcd->health, NJU_REPAIR);
		if (lcd->reinitialise)
			lcd->health = NJU_RESTART;
		lcd->reinitialise = false;
		next_step = nju_message_advance(&lcd->message, start);
	}

	ret = lcd->health == NJU_HEALTHY ? 0 : nju_char_repair(lcd);
	if (!ret) {
		nju_view_take(lcd, settled ? KTIME_MAX : ktime_get(), &view);
		ret = nju_char_send(lcd, &view);
	}
	if (ret) {
		/* The transfer that failed may have started any instruction. */
		nju_bus_hold(&lcd->nju.bus, lcd->chip->clear.max_ns);
		lcd->health = min(lcd->health, NJU_REPAIR);
		return ret;
	}

	if (lcd->health != NJU_HEALTHY)
		nju_char_plan_refresh(lcd, start);
	lcd->health = NJU_HEALTHY;
	if (!lcd->dark)
		nju_worker_at(&lcd->nju.flush, min3(view.changes, next_step, lcd->refresh_due));
	return 0;
}

int nju_char_flush(struct nju_worker *worker)
{
	return nju_char_update(container_of(worker, struct nju_char, nju.flush), false);
}

/* Pause the worker, and send the text as it stands, waiting for no more of it. */
int nju_char_settle(struct nju_char *lcd)
{
	nju_worker_pause(&lcd->nju.flush);
	return nju_char_update(lcd, true);
}

/* With the worker paused: save what power can be saved. The next flush restarts the chip. */
void nju_char_power_down(struct nju_char *lcd)
{
	if (lcd->health != NJU_HEALTHY || nju_char_go_dark(lcd))
		dev_warn(lcd->nju.dev, "cannot switch the display off\n");

	nju_power_off(&lcd->nju.power);
	lcd->health = NJU_RESTART;
}
