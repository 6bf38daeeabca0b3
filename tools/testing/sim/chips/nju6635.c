// SPDX-License-Identifier: GPL-2.0
/* Model of the NJU6635: 32 characters on a 4- or 8-bit bus. */
#include <linux/string.h>

#include "text.h"

/* Stands for every address at which there is no RAM. */
#define SIM_6635_NOWHERE	0x20
#define SIM_6635_WAKE_1_NS	(4100 * NSEC_PER_USEC)
#define SIM_6635_WAKE_2_NS	(100 * NSEC_PER_USEC)
/* Two strobes that are closer than this are taken to be meant as one byte. */
#define SIM_6635_NIBBLE_NS	(2 * NSEC_PER_MSEC)

struct sim_6635 {
	struct sim_text text;
	bool panel_mode_b;

	bool eight_bits, m1, m0;
	bool second_nibble;
	u8 first_nibble;	/* written, or the whole byte being read */

	/* Function Sets in a row, and what makes them allowed */
	bool at_head;
	unsigned int run;
	bool run_changed_width, run_woke;

	/* Strobes in a row with 0011 on DB7 to DB4, of which three are a wake-up */
	unsigned int wakes;
	bool wake_read, wake_paused, wake_waited;
	u64 strobed;

	bool testing;		/* in the maker's test mode */
};

static struct sim_6635 *to_6635(struct sim_chip *chip)
{
	return container_of(chip, struct sim_6635, text.chip);
}

/* A 16x1 display is taken to be the first row of a 16x2. */
static void sim_6635_wire(struct sim_6635 *lcd)
{
	lcd->text.miswired = lcd->testing || lcd->m0 != lcd->panel_mode_b ||
			     lcd->m1 == (lcd->text.panel_columns > 16);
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
	lcd->wakes = 0;
	lcd->testing = false;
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
	struct sim_text *text = &lcd->text;

	if (!lcd->run) {
		lcd->run_changed_width = false;
		lcd->run_woke = false;
	}
	lcd->run_changed_width |= lcd->eight_bits != !!(code & 0x10);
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
	    (lcd->run < 4 || !lcd->run_woke))
		sim_violation(&lcd->text.chip, "Function Set outside initialisation");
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
		sim_violation(&text->chip, "maker test code");
		lcd->testing = true;
		sim_6635_wire(lcd);
	}
}

/*
 * Initialisation by instruction is judged strobe by strobe, since on four lines
 * the chip may take two of them for one instruction.
 */
static void sim_6635_watch_wake_up(struct sim_6635 *lcd, bool rs, u8 byte)
{
	struct sim_chip *chip = &lcd->text.chip;
	u64 gap = chip->now - lcd->strobed;
	/* The lower half of another instruction, sent with its upper half */
	bool tail = lcd->second_nibble && lcd->first_nibble != 0x3 && gap < SIM_6635_NIBBLE_NS;

	lcd->strobed = chip->now;
	if (lcd->wakes >= 2 && lcd->wake_read && !rs && byte >> 5 == 0x1)
		sim_violation(chip, "status read during initialisation");
	if (rs || byte >> 4 != 0x3 || tail) {
		if (lcd->wakes >= 3 && !lcd->wake_waited)
			sim_violation(chip, "wake-up strobes without their pauses");
		lcd->run_woke |= lcd->wakes >= 3;
		lcd->wakes = 0;
		return;
	}

	if (!lcd->wakes++) {
		lcd->wake_read = false;
		lcd->wake_paused = false;
		lcd->wake_waited = false;
		return;
	}
	lcd->wake_waited |= lcd->wake_paused && gap >= SIM_6635_WAKE_2_NS;
	lcd->wake_paused = gap >= SIM_6635_WAKE_1_NS;
}

static void sim_6635_write(struct sim_chip *chip, bool rs, u8 byte)
{
	struct sim_6635 *lcd = to_6635(chip);

	if (lcd->testing || !sim_text_ready(&lcd->text))
		return;
	sim_6635_watch_wake_up(lcd, rs, byte);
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

	lcd->wake_read |= lcd->wakes < 4;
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
		lcd->panel_mode_b = value;
	else if (!strcmp(name, "nibble"))
		lcd->first_nibble = value & 0x0f;
	else if (!strcmp(name, "slip"))
		lcd->second_nibble = !lcd->second_nibble;
	else
		return sim_text_poke(chip, name, value);
	return true;
}

/* Every input but E is high from 2.3 V, and has a pull-up. */
#define SIM_6635_PAD(name, role, pin)	SIM_PAD(name, role, pin, SIM_PULL_UP, 2300)

static const struct sim_pad sim_6635_pads[] = {
	SIM_PAD("OSC1", SIM_SPARE, -1),
	SIM_PAD("OSC2", SIM_SPARE, -1),
	SIM_PAD("VSS", SIM_GROUND, -1),
	SIM_PAD("VDD", SIM_ANALOG, SIM_VDD),
	SIM_PAD("V5", SIM_ANALOG, -1),
	SIM_PAD("V3", SIM_FREE, -1),
	SIM_PAD("V2", SIM_FREE, -1),
	SIM_6635_PAD("RESET", SIM_INPUT, SIM_RESET),
	SIM_6635_PAD("RS", SIM_INPUT, SIM_RS),
	SIM_6635_PAD("R/W", SIM_INPUT, SIM_RW),
	SIM_PAD("E", SIM_INPUT, SIM_E),
	SIM_6635_PAD("DB0", SIM_INOUT, SIM_D0 + 0),
	SIM_6635_PAD("DB1", SIM_INOUT, SIM_D0 + 1),
	SIM_6635_PAD("DB2", SIM_INOUT, SIM_D0 + 2),
	SIM_6635_PAD("DB3", SIM_INOUT, SIM_D0 + 3),
	SIM_6635_PAD("DB4", SIM_INOUT, SIM_D0 + 4),
	SIM_6635_PAD("DB5", SIM_INOUT, SIM_D0 + 5),
	SIM_6635_PAD("DB6", SIM_INOUT, SIM_D0 + 6),
	SIM_6635_PAD("DB7", SIM_INOUT, SIM_D0 + 7),
	{ }
};

static enum sim_bus sim_6635_bus(const struct sim_chip *chip)
{
	return SIM_6800;
}

static void sim_6635_check_circuit(struct sim_chip *chip)
{
	sim_need_mv(chip, "VDD", 4500, 5500);
	sim_need_mv(chip, "V5", 0, sim_mv(chip, "VDD") - 3000);
	sim_set_rail(chip, "V5");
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
	.pads = sim_6635_pads,
	.bus = sim_6635_bus,
	.check_circuit = sim_6635_check_circuit,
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
