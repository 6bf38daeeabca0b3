// SPDX-License-Identifier: GPL-2.0
/* Model of the NJU6467: 12 characters and 24 icons on a serial bus that can be read. */
#include "text.h"

struct sim_6467 {
	struct sim_text text;
	bool after_zero;
};

static struct sim_6467 *to_6467(struct sim_chip *chip)
{
	return container_of(chip, struct sim_6467, text.chip);
}

static void sim_6467_on_reset(struct sim_text *text)
{
	to_6467(&text->chip)->after_zero = false;
	text->driven_rows = 1;
}

static const struct sim_text_type sim_6467_text = {
	.cells = 12, .columns = 12, .slots = 4, .icon_base = 0x60, .icons = 24, .rom_01 = true,
	.plain = 223000, .slow = 312000, .clear = 2890000, .reset = 1200000, .blink = 540000000,
	.on_reset = sim_6467_on_reset,
};

static void sim_6467_power_on(struct sim_chip *chip)
{
	sim_text_power_on(to_sim_text(chip), &sim_6467_text);
}

static void sim_6467_write(struct sim_chip *chip, bool rs, u8 byte)
{
	struct sim_6467 *lcd = to_6467(chip);
	struct sim_text *text = &lcd->text;
	bool zero = !rs && !byte;

	if (!sim_text_ready(text))
		return;
	if (zero && lcd->after_zero)
		sim_breach(chip, "maker test code");
	lcd->after_zero = zero;

	if (rs)
		sim_text_write(text, byte);
	else if (byte & 0x80)
		sim_text_seek(text, byte & 0x7f);
	else if (byte & 0x40)
		sim_breach(chip, "no instruction %#x", byte);
	else if (byte && byte < 0x20)
		sim_text_instruction(text, byte);
	sim_record(chip);
}

static const struct sim_timing sim_6467_timing = {
	.cycle = 1300, .active = 300, .idle = 1000,
	.address_setup = 60, .address_hold = 20, .data_setup = 60, .data_hold = 40,
	.select_setup = 40, .select_hold = 60, .select_idle = 500,
	.access = 950,
	.byte_per_select = true,
};

const struct sim_type sim_nju6467 = {
	.name = "nju6467",
	.size = sizeof(struct sim_6467),
	.typical_khz = 45,
	.tied_high = BIT(SIM_RESET),
	.timing = { [SIM_SERIAL] = &sim_6467_timing },
	.power_on = sim_6467_power_on,
	.warm_up = sim_text_warm_up,
	.edge = sim_text_edge,
	.write = sim_6467_write,
	.read = sim_text_read,
	.poke = sim_text_poke,
	.draw = sim_text_draw,
	.text = sim_text_print,
	.describe = sim_text_describe,
};
