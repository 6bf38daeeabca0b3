// SPDX-License-Identifier: GPL-2.0
/* The RAM, the busy flag and the instructions that the character controllers share. */
#include <linux/math.h>
#include <linux/string.h>

#include "text.h"

#define SIM_TEXT_BOOT_NS	(10 * NSEC_PER_MSEC)

void sim_text_work(struct sim_text *text, u32 typical)
{
	text->busy_until = text->chip.now + sim_scaled(&text->chip, typical);
}

static unsigned int sim_text_cells(const struct sim_text *text)
{
	return text->tall ? text->type->columns : text->type->cells;
}

static void sim_text_reset(struct sim_text *text)
{
	memset(text->ram, ' ', text->type->cells);
	text->counter = 0;
	text->counter_read = false;
	text->increment = true;
	text->shift_on_write = false;
	text->on = false;
	text->cursor = false;
	text->blink = false;
	text->shift = 0;
	text->type->on_reset(text);
	sim_text_work(text, SIM_TEXT_BOOT_NS);
}

void sim_text_power_on(struct sim_text *text, const struct sim_text_type *type)
{
	text->type = type;
	text->in_reset = !sim_high(&text->chip, SIM_RESET);
	text->reset_fell = 0;
	prandom_bytes_state(&text->chip.noise, text->ram, sizeof(text->ram));
	sim_text_reset(text);
}

void sim_text_warm_up(struct sim_chip *chip)
{
	struct sim_text *text = to_sim_text(chip);

	prandom_bytes_state(&chip->noise, text->ram, sizeof(text->ram));
	text->counter = SIM_TEXT_GLYPHS + 3;
	text->increment = false;
	text->shift_on_write = true;
	text->on = true;
	text->shift = 5;
	text->busy_until = 0;
}

void sim_text_edge(struct sim_chip *chip, u32 changed)
{
	struct sim_text *text = to_sim_text(chip);

	if (changed & BIT(SIM_VLCD))
		sim_record(chip);
	if (changed & BIT(SIM_RESET)) {
		text->in_reset = !sim_high(chip, SIM_RESET);
		if (text->in_reset)
			text->reset_fell = chip->now;
		else
			sim_need(chip, "reset pulse", text->reset_fell,
				 sim_scaled(chip, text->type->reset));
		sim_text_reset(text);
		sim_record(chip);
	}
	sim_port_edge(chip, changed);
}

static bool sim_text_busy(const struct sim_text *text)
{
	return text->in_reset || text->chip.now < text->busy_until;
}

/* Return whether the chip can take an access. One that it cannot take is lost. */
bool sim_text_ready(struct sim_text *text)
{
	if (text->in_reset)
		sim_violation(&text->chip, "access during reset");
	else if (sim_text_busy(text))
		sim_violation(&text->chip, "access while busy, %llu ns early",
			      text->busy_until - text->chip.now);
	return !sim_text_busy(text);
}

void sim_text_seek(struct sim_text *text, u8 address)
{
	text->counter = address;
	text->counter_read = true;
	sim_text_work(text, text->type->plain);
}

/*
 * Where the RAMs share one address space the counter runs on from one into the
 * next. The NJU6635's are apart, and the counter goes round in each.
 */
static void sim_text_step(struct sim_text *text, bool forward)
{
	u8 wrap = text->type->icons ? 0x7f : 0x1f;

	text->counter = (text->counter & ~wrap) | ((text->counter + (forward ? 1 : -1)) & wrap);
}

static void sim_text_shift(struct sim_text *text, bool left)
{
	unsigned int cells = text->type->cells;

	text->shift = (text->shift + (left ? 1 : cells - 1)) % cells;
}

/* Carry out an instruction from 0x01 to 0x1f. */
void sim_text_instruction(struct sim_text *text, u8 code)
{
	u32 time = text->type->plain;

	if (code & 0x10) {
		if (code & 0x08) {
			sim_text_shift(text, !(code & 0x04));
		} else {
			sim_text_step(text, code & 0x04);
			text->counter_read = true;
		}
		time = text->type->slow;
	} else if (code & 0x08) {
		text->on = code & 0x04;
		text->cursor = code & 0x02;
		text->blink = code & 0x01;
	} else if (code & 0x04) {
		text->increment = code & 0x02;
		text->shift_on_write = code & 0x01;
	} else {
		text->counter = 0;
		text->shift = 0;
		if (code == 0x01) {
			memset(text->ram, ' ', sim_text_cells(text));
			text->increment = true;
			time = text->type->clear;
		}
	}
	sim_text_work(text, time);
}

static bool sim_text_addressable(struct sim_text *text)
{
	const struct sim_text_type *type = text->type;
	unsigned int at = text->counter;

	if (at < sim_text_cells(text) || at - SIM_TEXT_GLYPHS < type->slots * 8 ||
	    at - type->icon_base < DIV_ROUND_UP(type->icons, 5))
		return true;
	sim_violation(&text->chip, "access to forbidden address %#x", at);
	return false;
}

void sim_text_write(struct sim_text *text, u8 byte)
{
	if (text->counter < text->type->cells && !sim_rom_has(text->type->rom_01, byte))
		sim_violation(&text->chip, "no character %#x", byte);
	if (sim_text_addressable(text))
		text->ram[text->counter] = byte;
	if (text->shift_on_write && text->counter < text->type->cells)
		sim_text_shift(text, text->increment);
	sim_text_step(text, text->increment);
	text->counter_read = false;
	sim_text_work(text, text->type->plain);
}

u8 sim_text_read(struct sim_chip *chip, bool rs, bool done)
{
	struct sim_text *text = to_sim_text(chip);
	u8 byte = text->ram[text->counter];

	if (!rs)
		return (text->flag_stuck || sim_text_busy(text)) << 7 | text->counter;
	if (done && sim_text_ready(text) && sim_text_addressable(text)) {
		if (!text->counter_read)
			sim_violation(chip, "data read without an address");
		sim_text_step(text, text->increment);
		sim_text_work(text, text->type->slow);
	}
	return byte;
}

bool sim_text_poke(struct sim_chip *chip, const char *name, u32 value)
{
	struct sim_text *text = to_sim_text(chip);

	if (!strcmp(name, "busy-stuck"))
		text->flag_stuck = value;
	else if (!strcmp(name, "garble"))
		memset(text->ram, '#', sizeof(text->ram));
	else if (!strcmp(name, "columns") && value <= 32)
		text->panel_columns = value;
	else if (!strcmp(name, "rows") && value <= 2)
		text->panel_rows = value;
	else
		return false;
	return true;
}
