// SPDX-License-Identifier: GPL-2.0
/* Model of the NJU6636: 32 characters, 80 icons and a voltage doubler. */
#include "text.h"

#define SIM_6636_SETTLE_NS	(10 * NSEC_PER_MSEC)

struct sim_6636 {
	struct sim_text text;
	bool function_set, power_down, doubler;
	u8 contrast;
	u64 supply_started;
};

static struct sim_6636 *to_6636(struct sim_chip *chip)
{
	return container_of(chip, struct sim_6636, text.chip);
}

static void sim_6636_bias(struct sim_6636 *lcd)
{
	lcd->text.unbiased = lcd->power_down || !(lcd->doubler || lcd->text.chip.external_supply);
}

static void sim_6636_on_reset(struct sim_text *text)
{
	struct sim_6636 *lcd = to_6636(&text->chip);

	lcd->function_set = false;
	lcd->power_down = false;
	lcd->doubler = false;
	lcd->contrast = 0;
	text->driven_rows = 1;
	sim_6636_bias(lcd);
}

static const struct sim_text_type sim_6636_text = {
	.cells = 32, .columns = 16, .slots = 8, .icon_base = 0x20, .icons = 80,
	.plain = 91000, .slow = 136400, .clear = 1500000, .reset = 1500000, .blink = 395600000,
	.on_reset = sim_6636_on_reset,
};

static void sim_6636_power_on(struct sim_chip *chip)
{
	sim_text_power_on(to_sim_text(chip), &sim_6636_text);
}

static void sim_6636_power_off(struct sim_chip *chip)
{
	struct sim_6636 *lcd = to_6636(chip);

	if (lcd->text.on || lcd->doubler)
		sim_violation(chip, "VDD cut with the display or the doubler on");
}

static void sim_6636_warm_up(struct sim_chip *chip)
{
	struct sim_6636 *lcd = to_6636(chip);

	sim_text_warm_up(chip);
	lcd->function_set = true;
	lcd->power_down = chip->start == SIM_ASLEEP;
	lcd->text.on = !lcd->power_down;
	lcd->doubler = !chip->external_supply;
	sim_6636_bias(lcd);
}

static void sim_6636_function_set(struct sim_6636 *lcd, u8 code)
{
	struct sim_text *text = &lcd->text;
	bool power_down = code & 0x03;

	if ((code & 0x14) != 0x10)
		sim_violation(&text->chip, "no instruction %#x", code);
	if (power_down && text->on)
		sim_violation(&text->chip, "power-down with the display on");
	if (lcd->power_down && !power_down)
		lcd->supply_started = text->chip.now;
	lcd->function_set = true;
	lcd->power_down = power_down;
	text->driven_rows = code & 0x08 ? 2 : 1;
	sim_text_work(text, text->type->plain);
}

static void sim_6636_power_control(struct sim_6636 *lcd, u8 code)
{
	struct sim_text *text = &lcd->text;
	bool doubler = code & 0x10;

	if (code & 0x28)
		sim_violation(&text->chip, "no instruction %#x", code);
	if (doubler && !sim_high(&text->chip, SIM_VLCD))
		sim_violation(&text->chip, "doubler on without VCI");
	if (doubler && text->chip.external_supply)
		sim_violation(&text->chip, "doubler on against an external supply");
	if (!doubler && lcd->doubler && text->on)
		sim_violation(&text->chip, "doubler off with the display on");
	if (doubler && !lcd->doubler)
		lcd->supply_started = text->chip.now;
	lcd->doubler = doubler;
	lcd->contrast = code & 0x07;
	sim_text_work(text, text->type->plain);
}

static void sim_6636_write(struct sim_chip *chip, bool rs, u8 byte)
{
	struct sim_6636 *lcd = to_6636(chip);
	struct sim_text *text = &lcd->text;
	bool function_set = !rs && (byte & 0xe0) == 0x20;

	if (!sim_text_ready(text))
		return;
	if (lcd->power_down && (!function_set || byte & 0x03)) {
		sim_violation(chip, "access in power-down");
		return;
	}
	if (!lcd->function_set && !function_set)
		sim_violation(chip, "access before Function Set");

	if (rs)
		sim_text_write(text, byte);
	else if (byte & 0x80)
		sim_text_seek(text, byte & 0x7f);
	else if (byte & 0x40)
		sim_6636_power_control(lcd, byte);
	else if (function_set)
		sim_6636_function_set(lcd, byte);
	else if (byte)
		sim_text_instruction(text, byte);

	if (!rs && (byte & 0xfc) == 0x0c)
		sim_need(chip, "LCD supply settling", lcd->supply_started, SIM_6636_SETTLE_NS);
	sim_6636_bias(lcd);
	sim_record(chip);
}

static void sim_6636_edge(struct sim_chip *chip, u32 changed)
{
	struct sim_6636 *lcd = to_6636(chip);

	if (changed & BIT(SIM_VLCD) && sim_high(chip, SIM_VLCD))
		lcd->supply_started = chip->now;
	else if (changed & BIT(SIM_VLCD) && (lcd->text.on || lcd->doubler))
		sim_violation(chip, "LCD rail cut with the display or the doubler on");
	sim_text_edge(chip, changed);
}

static void sim_6636_describe(struct sim_chip *chip, struct seq_buf *out)
{
	struct sim_6636 *lcd = to_6636(chip);

	sim_text_describe(chip, out);
	seq_buf_printf(out, "contrast %u\nsupply %d\nasleep %d\n",
		       lcd->contrast, lcd->doubler, lcd->power_down);
}

#define SIM_6636_DATA(name, bit) \
	{ name, NULL, { SIM_INOUT, SIM_D0 + (bit) }, { SIM_SPARE, -1 }, SIM_PULL_UP }

static const struct sim_pad sim_6636_pads[] = {
	SIM_PAD("V3", SIM_FREE, -1),
	SIM_PAD("V2", SIM_FREE, -1),
	SIM_PAD("V0", SIM_ANALOG, -1),
	SIM_PAD("VCI", SIM_FREE, -1),
	SIM_PAD("VSS", SIM_GROUND, -1),
	SIM_PAD("VREG", SIM_FREE, -1),
	SIM_PAD("C1+", SIM_FREE, -1),
	SIM_PAD("C1-", SIM_FREE, -1),
	SIM_PAD("VOUT", SIM_FREE, -1),
	SIM_PAD("VDD", SIM_ANALOG, SIM_VDD),
	SIM_PAD("OSC1", SIM_SPARE, -1),
	SIM_PAD("DNC", SIM_SPARE, -1),
	SIM_PAD("REGON", SIM_STRAP, -1),
	SIM_PAD("SEL1", SIM_STRAP, -1),
	SIM_PAD("SEL2", SIM_STRAP, -1),
	SIM_PAD("P/S", SIM_STRAP, -1),
	SIM_PAD("RESET", SIM_INPUT, SIM_RESET),
	SIM_PAD("RS", SIM_INPUT, SIM_RS),
	{ "R/W", NULL, { SIM_INPUT, SIM_RW }, { SIM_STRAP, -1 } },
	{ "E", "SCL", { SIM_INPUT, SIM_E }, { SIM_INPUT, SIM_SCK } },
	{ "DB7", "CS", { SIM_INOUT, SIM_D0 + 7 }, { SIM_INPUT, SIM_CS }, SIM_PULL_UP },
	{ "DB6", "SIO", { SIM_INOUT, SIM_D0 + 6 }, { SIM_INPUT, SIM_SI }, SIM_PULL_UP },
	SIM_6636_DATA("DB5", 5),
	SIM_6636_DATA("DB4", 4),
	SIM_6636_DATA("DB3", 3),
	SIM_6636_DATA("DB2", 2),
	SIM_6636_DATA("DB1", 1),
	SIM_6636_DATA("DB0", 0),
	{ }
};

static enum sim_bus sim_6636_bus(const struct sim_chip *chip)
{
	return sim_tied_high(chip, "P/S") ? SIM_6800 : SIM_SERIAL;
}

/* V0 is twice VREG, or with the regulator off twice VCI, and takes 3 to 6 V. */
static void sim_6636_check_doubler(struct sim_chip *chip)
{
	static const char *const capacitors[] = { "VREG", "C1+", "C1-", "VOUT" };

	if (sim_tied_high(chip, "REGON"))
		sim_need_mv(chip, "VCI", 3500, 6000);
	else
		sim_need_mv(chip, "VCI", 3000 / 2, 6000 / 2);
	for (unsigned int i = 0; i < ARRAY_SIZE(capacitors); i++)
		sim_need_part(chip, capacitors[i], true);
	sim_set_rail(chip, "VCI");
}

/* The display is one that is made for pad mode A. */
static void sim_6636_check_circuit(struct sim_chip *chip)
{
	sim_need_mv(chip, "VDD", 2400, 5500);
	sim_need_mv(chip, "SEL1", 0, 0);
	sim_need_mv(chip, "SEL2", 0, 0);
	if (chip->bus == SIM_SERIAL)
		sim_need_mv(chip, "R/W", 0, 0);

	chip->external_supply = sim_supplied(chip, "V0");
	if (!chip->external_supply) {
		sim_6636_check_doubler(chip);
		return;
	}
	sim_need_mv(chip, "V0", 3000, 6000);
	sim_need_part(chip, "VOUT", false);
	sim_set_rail(chip, "V0");
}

static const struct sim_timing sim_6636_parallel = {
	.cycle = 1000, .active = 400, .active_read = 600,
	.address_setup = 200, .address_hold = 200, .data_setup = 200, .data_hold = 200,
	.access = 600,
};

/* The datasheet leaves the three CS times blank; 1 us is assumed. */
static const struct sim_timing sim_6636_serial = {
	.cycle = 1000, .active = 300, .idle = 700,
	.address_setup = 200, .address_hold = 200, .data_setup = 200, .data_hold = 200,
	.select_setup = 1000, .select_hold = 1000, .select_idle = 1000,
	.byte_per_select = true,
};

const struct sim_type sim_nju6636 = {
	.name = "nju6636",
	.size = sizeof(struct sim_6636),
	.typical_khz = 110,
	.pads = sim_6636_pads,
	.bus = sim_6636_bus,
	.check_circuit = sim_6636_check_circuit,
	.timing = { [SIM_6800] = &sim_6636_parallel, [SIM_SERIAL] = &sim_6636_serial },
	.power_on = sim_6636_power_on,
	.power_off = sim_6636_power_off,
	.warm_up = sim_6636_warm_up,
	.edge = sim_6636_edge,
	.write = sim_6636_write,
	.read = sim_text_read,
	.poke = sim_text_poke,
	.draw = sim_text_draw,
	.text = sim_text_print,
	.describe = sim_6636_describe,
};
