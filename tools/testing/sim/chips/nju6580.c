// SPDX-License-Identifier: GPL-2.0
/* Model of the NJU6580: its instructions, RAM, reset and power sequence. */
#include <linux/string.h>

#include "nju6580.h"

#define SIM_6580_RESET_NS	(10 * NSEC_PER_USEC)
#define SIM_6580_RECOVERY_NS	NSEC_PER_USEC
#define SIM_6580_SETTLE_NS	(100 * NSEC_PER_MSEC)	/* assumed */
#define SIM_6580_COLUMN_STOP	0xa0
#define SIM_6580_CLOCK_HZ	400000

static void sim_6580_soft_reset(struct sim_6580 *lcd)
{
	lcd->column = 0;
	lcd->page = 0;
	lcd->com_reverse = false;
	lcd->contrast = 0;
	lcd->long_slide = false;
	lcd->speed = 0;
	lcd->scroll_pages = 0;
}

static void sim_6580_reset(struct sim_6580 *lcd)
{
	sim_6580_soft_reset(lcd);
	lcd->on = false;
	lcd->all_on = false;
	lcd->inverse = false;
	lcd->icon_row = false;
	lcd->adc_inverse = false;
	lcd->modifying = false;
	lcd->supply = false;
	lcd->voltage_set = false;
	lcd->scroll = false;
	lcd->sliding = false;
	lcd->slide = 0;
	lcd->frames = 0;
	lcd->line = 0;
	lcd->line_due = lcd->chip.now;
	memset(&lcd->scanning, 0, sizeof(lcd->scanning));
	memset(&lcd->scanned, 0, sizeof(lcd->scanned));
	sim_6580_request(lcd, false);
}

/* With RES not wired to the host, the panel is taken to have a reset circuit. */
static void sim_6580_power_on(struct sim_chip *chip)
{
	struct sim_6580 *lcd = to_6580(chip);

	prandom_bytes_state(&chip->noise, lcd->ram, sizeof(lcd->ram));
	lcd->needs_reset = chip->wired & BIT(SIM_RESET);
	lcd->in_reset = !sim_high(chip, SIM_RESET);
	lcd->reset_fell = chip->start == SIM_COLD ? chip->now : 0;
	sim_6580_reset(lcd);
}

static void sim_6580_check_clock(struct sim_6580 *lcd)
{
	struct sim_chip *chip = &lcd->chip;

	if (lcd->clock_hz && chip->exposed & BIT(SIM_CLI) && !sim_high(chip, SIM_VDD))
		sim_violation(chip, "input above the supply: CLI runs without VDD");
}

static void sim_6580_power_off(struct sim_chip *chip)
{
	if (sim_6580_biased(to_6580(chip)))
		sim_violation(chip, "VDD cut with the display driven");
	sim_6580_check_clock(to_6580(chip));
}

static void sim_6580_warm_up(struct sim_chip *chip)
{
	struct sim_6580 *lcd = to_6580(chip);

	lcd->needs_reset = false;
	lcd->all_on = chip->start == SIM_ASLEEP;
	lcd->inverse = true;
	lcd->adc_inverse = true;
	lcd->com_reverse = true;
	lcd->modifying = true;
	lcd->scroll = true;
	lcd->scroll_pages = 3;
	lcd->supply = !chip->external_supply;
}

static void sim_6580_rail_edge(struct sim_6580 *lcd)
{
	struct sim_chip *chip = &lcd->chip;

	if (!sim_high(chip, SIM_VLCD)) {
		if (lcd->on && lcd->voltage_set)
			sim_violation(chip, "LCD rail cut with the display on");
		lcd->voltage_set = false;
	} else if (!lcd->in_reset) {
		sim_violation(chip, "LCD rail on without RES low");
	}
	lcd->supply_started = chip->now;
}

static void sim_6580_edge(struct sim_chip *chip, u32 changed)
{
	struct sim_6580 *lcd = to_6580(chip);

	if (changed & BIT(SIM_VLCD))
		sim_6580_rail_edge(lcd);
	if (changed & BIT(SIM_RESET)) {
		chip->port.bits = 0;
		lcd->in_reset = !sim_high(chip, SIM_RESET);
		if (lcd->in_reset) {
			lcd->reset_fell = chip->now;
		} else {
			sim_need(chip, "reset pulse", lcd->reset_fell, SIM_6580_RESET_NS);
			lcd->reset_rose = chip->now;
			lcd->needs_reset = false;
		}
		sim_6580_reset(lcd);
		sim_record(chip);
	}
	sim_port_edge(chip, changed);
}

static u8 *sim_6580_cell(struct sim_6580 *lcd)
{
	if (lcd->page < ARRAY_SIZE(lcd->ram) && lcd->column < SIM_6580_COLUMNS)
		return &lcd->ram[lcd->page][lcd->column];
	sim_violation(&lcd->chip, "access to forbidden page %u, column %#x", lcd->page,
		      lcd->column);
	return NULL;
}

static void sim_6580_next_column(struct sim_6580 *lcd)
{
	if (lcd->column < SIM_6580_COLUMN_STOP)
		lcd->column++;
}

static void sim_6580_set_column(struct sim_6580 *lcd, u8 column)
{
	if (lcd->modifying)
		sim_violation(&lcd->chip, "column set during read-modify-write");
	else
		lcd->column = column;
}

static void sim_6580_set_supply(struct sim_6580 *lcd, bool on)
{
	if (on && lcd->chip.external_supply)
		sim_violation(&lcd->chip, "internal supply on against an external one");
	if (on != lcd->supply) {
		lcd->supply_started = lcd->chip.now;
		lcd->voltage_set = false;
	}
	lcd->supply = on;
}

static void sim_6580_set_voltage(struct sim_6580 *lcd)
{
	struct sim_chip *chip = &lcd->chip;

	if (!lcd->clock_hz)
		sim_violation(chip, "voltage set without a clock on CLI");
	else if (lcd->clock_hz != SIM_6580_CLOCK_HZ)
		sim_violation(chip, "voltage set with %u Hz on CLI", lcd->clock_hz);
	else if (sim_6580_saving(lcd) || !(lcd->supply || chip->external_supply) ||
		 (chip->rail >= 0 && !sim_high(chip, SIM_VLCD)))
		sim_violation(chip, "voltage set with the supply off");
	else
		lcd->voltage_set = true;
	if (lcd->supply || chip->wired & BIT(SIM_VLCD))
		sim_need(chip, "LCD supply settling", lcd->supply_started, SIM_6580_SETTLE_NS);
}

static void sim_6580_instruction(struct sim_6580 *lcd, u8 code)
{
	bool flag = code & 1;

	switch (code) {
	case 0x00 ... 0x0f:
		sim_6580_set_column(lcd, (lcd->column & 0xf0) | code);
		break;
	case 0x10 ... 0x1f:
		sim_6580_set_column(lcd, code << 4 | (lcd->column & 0x0f));
		break;
	case 0x20:
		sim_6580_request(lcd, false);
		break;
	case 0x24 ... 0x25:
		sim_6580_set_supply(lcd, flag);
		break;
	case 0x40 ... 0x7f:
		lcd->scroll_pages = (lcd->pages_inverted ? ~code : code) & 3;
		break;
	case 0x80 ... 0x9f:
		lcd->contrast = code & 0x1f;
		break;
	case 0xa0 ... 0xa1:
		lcd->adc_inverse = flag;
		break;
	case 0xa4 ... 0xa5:
		lcd->all_on = flag;
		break;
	case 0xa6 ... 0xa7:
		lcd->inverse = flag;
		break;
	case 0xa8 ... 0xa9:
		lcd->scroll = flag;
		break;
	case 0xaa ... 0xab:
		lcd->icon_row = flag;
		break;
	case 0xae ... 0xaf:
		lcd->on = flag;
		break;
	case 0xb0 ... 0xbf:
		lcd->page = code & 3;
		break;
	case 0xc0 ... 0xcf:
		lcd->com_reverse = code & 8;
		lcd->long_slide = code & 4;
		lcd->speed = code & 3;
		break;
	case 0xe0:
		lcd->modifying = true;
		lcd->modify_column = lcd->column;
		break;
	case 0xe2:
		sim_6580_soft_reset(lcd);
		break;
	case 0xed:
		sim_6580_set_voltage(lcd);
		break;
	case 0xee:
		if (lcd->modifying)
			lcd->column = lcd->modify_column;
		lcd->modifying = false;
		break;
	default:
		sim_violation(&lcd->chip, "no instruction %#x", code);
	}
}

static void sim_6580_write(struct sim_chip *chip, bool rs, u8 byte)
{
	struct sim_6580 *lcd = to_6580(chip);
	bool was_saving = sim_6580_saving(lcd);
	u8 *cell;

	if (lcd->in_reset || lcd->needs_reset) {
		sim_violation(chip, "access before the end of a reset pulse");
		return;
	}
	sim_need(chip, "reset recovery", lcd->reset_rose, SIM_6580_RECOVERY_NS);
	if (rs) {
		cell = sim_6580_cell(lcd);
		if (cell)
			*cell = lcd->page == 2 ? byte & 1 : byte;
		sim_6580_next_column(lcd);
		return;
	}

	sim_6580_instruction(lcd, byte);
	if (sim_6580_saving(lcd) && chip->rail >= 0 &&
	    (sim_high(chip, SIM_VLCD) || sim_rail_lingers(chip)))
		sim_violation(chip, "power save against a live LCD rail");
	if (sim_6580_saving(lcd))
		lcd->voltage_set = false;
	else if (was_saving)
		lcd->supply_started = chip->now;
	if (lcd->scroll && lcd->long_slide && (lcd->scroll_pages == 1 || lcd->scroll_pages == 2))
		sim_violation(chip, "16-dot scroll of a single page");
	sim_record(chip);
}

/* Data comes through an output register, hence the dummy read. */
static u8 sim_6580_read(struct sim_chip *chip, bool rs, bool done)
{
	struct sim_6580 *lcd = to_6580(chip);
	u8 byte = lcd->output;
	u8 *cell;

	if (!rs)
		return !lcd->adc_inverse << 6 | !lcd->on << 5 | lcd->in_reset << 4;
	if (done) {
		cell = sim_6580_cell(lcd);
		lcd->output = cell ? *cell : 0;
		if (!lcd->modifying)
			sim_6580_next_column(lcd);
	}
	return byte;
}

static void sim_6580_set_clock(struct sim_6580 *lcd, u32 hz)
{
	struct sim_chip *chip = &lcd->chip;

	if (!hz && sim_high(chip, SIM_VDD) && sim_6580_biased(lcd))
		sim_violation(chip, "clock stopped with the display driven");
	if (hz != lcd->clock_hz)
		lcd->line_due = chip->now;
	lcd->clock_hz = hz;
	sim_6580_check_clock(lcd);
}

static bool sim_6580_poke(struct sim_chip *chip, const char *name, u32 value)
{
	struct sim_6580 *lcd = to_6580(chip);

	if (!strcmp(name, "clock"))
		sim_6580_set_clock(lcd, value);
	else if (!strcmp(name, "garble"))
		prandom_bytes_state(&chip->noise, lcd->ram, 2 * sizeof(*lcd->ram));
	else if (!strcmp(name, "dreq-time") && value <= SIM_6580_AT_BOTH)
		lcd->dreq_time = value;
	else if (!strcmp(name, "adc-first"))
		lcd->adc_before_shifter = value;
	else if (!strcmp(name, "invert-scroll-pages"))
		lcd->pages_inverted = value;
	else if (!strcmp(name, "reverse-page"))
		lcd->top_is_bit_7 = value;
	else
		return false;
	return true;
}

static void sim_6580_describe(struct sim_chip *chip, struct seq_buf *out)
{
	struct sim_6580 *lcd = to_6580(chip);

	seq_buf_printf(out, "lit %d\nasleep %d\nsupply %d\nclock %u\ncontrast %u\n",
		       sim_6580_lit(lcd), sim_6580_saving(lcd), lcd->supply, lcd->clock_hz,
		       lcd->contrast);
	seq_buf_printf(out, "requests %u\nmissed %u\n", lcd->requests, lcd->missed_requests);
}

/* The tables for 2.7 V, which hold at any supply voltage. */
/* The table has two widths for E, and has lost their names. The longer is held for both. */
static const struct sim_timing sim_6580_6800 = {
	.cycle = 450, .active = 200, .active_read = 200,
	.address_setup = 25, .address_hold = 25, .data_setup = 120, .data_hold = 40,
	.select_setup = 450, .access = 140, .release = 45,
};

static const struct sim_timing sim_6580_8080 = {
	.cycle = 400, .active = 50, .active_read = 200, .idle = 220,
	.address_setup = 25, .address_hold = 25, .data_setup = 120, .data_hold = 35,
	.access = 140, .release = 35,
};

static const struct sim_timing sim_6580_serial = {
	.cycle = 1000, .active = 300, .idle = 300,
	.address_setup = 250, .address_hold = 400, .data_setup = 250, .data_hold = 100,
	.select_setup = 60, .select_hold = 800,
};

const struct sim_type sim_nju6580 = {
	.name = "nju6580",
	.size = sizeof(struct sim_6580),
	.pads = sim_6580_pads,
	.bus = sim_6580_bus,
	.check_circuit = sim_6580_check_circuit,
	.timing = { &sim_6580_6800, &sim_6580_8080, &sim_6580_serial },
	.power_on = sim_6580_power_on,
	.power_off = sim_6580_power_off,
	.warm_up = sim_6580_warm_up,
	.edge = sim_6580_edge,
	.write = sim_6580_write,
	.read = sim_6580_read,
	.next_event = sim_6580_next_event,
	.event = sim_6580_latch_line,
	.catch_up = sim_6580_catch_up,
	.poke = sim_6580_poke,
	.draw = sim_6580_draw,
	.describe = sim_6580_describe,
};
