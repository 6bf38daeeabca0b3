// SPDX-License-Identifier: GPL-2.0
/* Model of the NJU6635: 32 characters on a 4- or 8-bit bus. */
#include <linux/string.h>

#include "text.h"

/* Stands for every address at which there is no RAM. */
#define SIM_6635_NOWHERE	0x20

struct sim_6635 {
	struct sim_text text;
	bool glass_mode_b;

	bool eight_bits, m1, m0;
	bool second_nibble;
	u8 first_nibble;	/* written, or the whole byte being read */

	/* Function Sets in a row, and what makes them lawful */
	bool at_head;
	unsigned int run;
	bool run_changed_width, run_hurried;
	u64 run_last;
};

static struct sim_6635 *to_6635(struct sim_chip *chip)
{
	return container_of(chip, struct sim_6635, text.chip);
}

/* A 16x1 glass is taken to be the first row of a 16x2. */
static void sim_6635_wire(struct sim_6635 *lcd)
{
	lcd->text.miswired = lcd->m0 != lcd->glass_mode_b ||
			     lcd->m1 == (lcd->text.glass_columns > 16);
}

static void sim_6635_on_reset(struct sim_text *text)
{
	struct sim_6635 *lcd = to_6635(&text->chip);

	lcd->eight_bits = true;
	lcd->m1 = false;
	lcd->m0 = false;
	lcd->second_nibble = false;
	lcd->at_head = true;
	lcd->run = 0;
	text->rows_apart = false;
	text->tall = false;
	text->driven_rows = 2;
	sim_6635_wire(lcd);
}

static const struct sim_text_type sim_6635_text = {
	.cells = 32, .columns = 16, .slots = 4,
	.plain = 18600, .slow = 28000, .clear = 315900, .reset = 1200000, .blink = 303400000,
	.on_reset = sim_6635_on_reset,
};

static void sim_6635_power_on(struct sim_chip *chip)
{
	sim_text_power_on(to_sim_text(chip), &sim_6635_text);
}

static void sim_6635_warm_up(struct sim_chip *chip)
{
	struct sim_6635 *lcd = to_6635(chip);

	sim_text_warm_up(chip);
	lcd->eight_bits = chip->wired & BIT(SIM_D0);
	lcd->at_head = false;
	lcd->text.tall = true;
	lcd->second_nibble = chip->start == SIM_HALF_BYTE && !lcd->eight_bits;
}

static void sim_6635_function_set(struct sim_6635 *lcd, u8 code)
{
	static const u32 least_gap[] = { 0, 4100 * NSEC_PER_USEC, 100 * NSEC_PER_USEC };
	struct sim_text *text = &lcd->text;

	if (!lcd->run) {
		lcd->run_changed_width = false;
		lcd->run_hurried = false;
	}
	if (lcd->run < ARRAY_SIZE(least_gap))
		lcd->run_hurried |= text->chip.now - lcd->run_last < least_gap[lcd->run];
	lcd->run_changed_width |= lcd->eight_bits != !!(code & 0x10);
	lcd->run_last = text->chip.now;
	lcd->run++;

	lcd->eight_bits = code & 0x10;
	text->rows_apart = code & 0x08;
	lcd->m1 = code & 0x02;
	lcd->m0 = code & 0x01;
	sim_6635_wire(lcd);
	sim_text_work(text, text->type->plain);
}

/*
 * Function Set belongs at the head of a program or with a change of bus width.
 * "Initialisation by instruction", four of them with pauses, makes a new head.
 */
static void sim_6635_end_run(struct sim_6635 *lcd)
{
	if (lcd->run && !lcd->at_head && !lcd->run_changed_width &&
	    (lcd->run < 4 || lcd->run_hurried))
		sim_breach(&lcd->text.chip, "Function Set outside initialisation");
	lcd->run = 0;
	lcd->at_head = false;
}

static void sim_6635_seek_text(struct sim_text *text, u8 address)
{
	if (address & ~(text->rows_apart ? 0x4f : 0x1f))
		sim_text_seek(text, SIM_6635_NOWHERE);
	else
		sim_text_seek(text, (address & 0x1f) | (address & 0x40) >> 2);
}

static void sim_6635_execute(struct sim_6635 *lcd, bool rs, u8 byte)
{
	struct sim_text *text = &lcd->text;

	if (!rs && (byte & 0xe0) == 0x20) {
		sim_6635_function_set(lcd, byte);
		return;
	}
	sim_6635_end_run(lcd);
	if (rs) {
		sim_text_write(text, byte);
	} else if (byte & 0x80) {
		sim_6635_seek_text(text, byte & 0x7f);
	} else if (byte & 0x40) {
		sim_text_seek(text, SIM_TEXT_GLYPHS | (byte & 0x1f));
	} else if (byte) {
		if ((byte & 0xfe) == 0x02)
			text->tall = byte & 0x01;
		sim_text_instruction(text, byte);
	} else if (!lcd->eight_bits) {
		sim_breach(&text->chip, "maker test code");
	}
}

static void sim_6635_write(struct sim_chip *chip, bool rs, u8 byte)
{
	struct sim_6635 *lcd = to_6635(chip);

	if (!sim_text_ready(&lcd->text))
		return;
	if (!lcd->eight_bits) {
		lcd->second_nibble = !lcd->second_nibble;
		if (lcd->second_nibble) {
			lcd->first_nibble = byte >> 4;
			return;
		}
		byte = lcd->first_nibble << 4 | byte >> 4;
	}
	sim_6635_execute(lcd, rs, byte);
	sim_record(chip);
}

static u8 sim_6635_read(struct sim_chip *chip, bool rs, bool done)
{
	struct sim_6635 *lcd = to_6635(chip);
	bool low_half = !lcd->eight_bits && lcd->second_nibble;
	u8 byte = sim_text_read(chip, rs, done && (lcd->eight_bits || low_half));

	if (!rs && lcd->text.counter & SIM_TEXT_GLYPHS)
		byte &= ~SIM_TEXT_GLYPHS;
	else if (!rs && lcd->text.rows_apart && byte & 0x10)
		byte ^= 0x50;
	if (done && !lcd->eight_bits) {
		lcd->second_nibble = !low_half;
		lcd->first_nibble = byte >> 4;
	}
	return low_half ? byte << 4 : byte;
}

static bool sim_6635_poke(struct sim_chip *chip, const char *name, u32 value)
{
	struct sim_6635 *lcd = to_6635(chip);

	if (!strcmp(name, "mode-b"))
		lcd->glass_mode_b = value;
	else if (!strcmp(name, "nibble"))
		lcd->first_nibble = value & 0x0f;
	else if (!strcmp(name, "slip"))
		lcd->second_nibble = !lcd->second_nibble;
	else
		return sim_text_poke(chip, name, value);
	return true;
}

static const struct sim_timing sim_6635_timing = {
	.cycle = 500, .active = 220, .active_read = 220, .idle = 280,
	.address_setup = 40, .address_hold = 10, .data_setup = 60, .data_hold = 10,
	.access = 240, .release = 20,
};

const struct sim_type sim_nju6635 = {
	.name = "nju6635",
	.size = sizeof(struct sim_6635),
	.typical_khz = 540,
	.tied_high = SIM_DATA | BIT(SIM_RESET),
	.timing = { [SIM_6800] = &sim_6635_timing },
	.power_on = sim_6635_power_on,
	.warm_up = sim_6635_warm_up,
	.edge = sim_text_edge,
	.write = sim_6635_write,
	.read = sim_6635_read,
	.poke = sim_6635_poke,
	.draw = sim_text_draw,
	.text = sim_text_print,
	.describe = sim_text_describe,
};
