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
		sim_violation(chip, "maker test code");
	lcd->after_zero = zero;

	if (rs)
		sim_text_write(text, byte);
	else if (byte & 0x80)
		sim_text_seek(text, byte & 0x7f);
	else if (byte & 0x40)
		sim_violation(chip, "no instruction %#x", byte);
	else if (byte && byte < 0x20)
		sim_text_instruction(text, byte);
	sim_record(chip);
}

static const struct sim_pad sim_6467_pads[] = {
	SIM_PAD("V5", SIM_ANALOG, -1),
	SIM_PAD("V4", SIM_ANALOG, -1),
	SIM_PAD("V3", SIM_ANALOG, -1),
	SIM_PAD("V2", SIM_ANALOG, -1),
	SIM_PAD("V1", SIM_ANALOG, -1),
	SIM_PAD("VDD", SIM_ANALOG, SIM_VDD),
	SIM_PAD("RESET", SIM_INPUT, SIM_RESET, SIM_PULL_UP),
	SIM_PAD("RS", SIM_INPUT, SIM_RS, SIM_PULL_UP),
	SIM_PAD("R/W", SIM_INPUT, SIM_RW, SIM_PULL_UP),
	SIM_PAD("CS", SIM_INPUT, SIM_CS),
	SIM_PAD("SCL", SIM_INPUT, SIM_SCK),
	SIM_PAD("SIO", SIM_INOUT, SIM_SI),
	SIM_PAD("TEST", SIM_SPARE, -1),
	SIM_PAD("OSC1", SIM_SPARE, -1),
	SIM_PAD("OSC2", SIM_SPARE, -1),
	SIM_PAD("VSS", SIM_GROUND, -1),
	{ }
};

static enum sim_bus sim_6467_bus(const struct sim_chip *chip)
{
	return SIM_SERIAL;
}

static void sim_6467_check_circuit(struct sim_chip *chip)
{
	sim_need_mv(chip, "VDD", 2400, 3600);
	sim_need_mv(chip, "V5", sim_mv(chip, "VDD") - 13500, sim_mv(chip, "VDD") - 3000);
	sim_set_rail(chip, "V5");
}

static const struct sim_timing sim_6467_timing = {
	.cycle = 1300, .active = 300, .idle = 1000,
	.address_setup = 60, .address_hold = 20, .data_setup = 60, .data_hold = 40,
	.select_setup = 40, .select_hold = 60, .select_idle = 500,
	.access = 950,
	.byte_per_select = true,
	/* The datasheet lacks the diagram that would tell which edge. */
	.either_edge = true,
};

const struct sim_type sim_nju6467 = {
	.name = "nju6467",
	.size = sizeof(struct sim_6467),
	.typical_khz = 45,
	.pads = sim_6467_pads,
	.bus = sim_6467_bus,
	.check_circuit = sim_6467_check_circuit,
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
