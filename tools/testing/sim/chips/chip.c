// SPDX-License-Identifier: GPL-2.0
/* Time, pins and supply of a chip model */
#include <linux/bitops.h>
#include <linux/module.h>
#include <linux/string.h>

#include "chip.h"

static const char *const sim_pin_names[SIM_PINS] = {
	"d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "e", "rw", "rs", "cs", "sck", "si", "so",
	"reset", "inh", "req1", "req2", "cli", "bl", "vdd", "vlcd",
};

/* Return the pin, or a negative number. */
int sim_pin_named(const char *name)
{
	return match_string(sim_pin_names, SIM_PINS, name);
}
EXPORT_SYMBOL_GPL(sim_pin_named);

static void sim_power_on(struct sim_chip *chip)
{
	memset(&chip->port, 0, sizeof(chip->port));
	sim_port_find_open(chip);
	chip->out_mask = 0;
	chip->type->power_on(chip);
}

bool sim_chip_poke(struct sim_chip *chip, const char *name, u32 value)
{
	if (!strcmp(name, "khz") && value)
		chip->khz = value;
	else if (!strcmp(name, "start") && value <= SIM_ASLEEP)
		chip->start = value;
	else if (!strcmp(name, "vdd-fall"))
		chip->vdd_fall = (u64)value * NSEC_PER_USEC;
	else if (!strcmp(name, "rail-fall"))
		chip->rail_fall = (u64)value * NSEC_PER_USEC;
	else if (!strcmp(name, "rail-lag"))
		chip->rail_lag = (u64)value * NSEC_PER_USEC;
	else if (!strcmp(name, "mark"))
		memset(&chip->traffic, 0, sizeof(chip->traffic));
	else if (!strcmp(name, "brownout"))
		sim_power_on(chip);
	else if (!chip->type->poke(chip, name, value))
		return false;
	sim_record(chip);
	return true;
}
EXPORT_SYMBOL_GPL(sim_chip_poke);

/* Without VDD, whatever is tied to it or buffered from it is low, and nothing else may be high. */
static void sim_take_pins(struct sim_chip *chip, struct sim_pins pins)
{
	u32 live = pins.level & chip->exposed & ~BIT(SIM_CLI);

	chip->pins = pins;
	if (sim_high(chip, SIM_VDD))
		return;
	chip->pins.level &= live | BIT(SIM_BL);
	if (live & BIT(SIM_VLCD))
		sim_violation(chip, "LCD rail on without VDD");
	else if (live)
		sim_violation(chip, "input above the supply: %s is high without VDD",
			      sim_pin_names[__ffs(live)]);
}

void sim_chip_start(struct sim_chip *chip, u64 now, struct sim_pins pins)
{
	chip->now = now;
	sim_take_pins(chip, pins);
	if (!sim_high(chip, SIM_VDD))
		return;
	sim_power_on(chip);
	if (chip->start != SIM_COLD)
		chip->type->warm_up(chip);
}
EXPORT_SYMBOL_GPL(sim_chip_start);

/* The system is off, and its owner pulls the plug. */
void sim_chip_cut(struct sim_chip *chip)
{
	struct sim_pins pins = chip->pins;

	pins.level &= chip->exposed & BIT(SIM_VLCD);
	sim_chip_drive(chip, chip->now, pins);
}
EXPORT_SYMBOL_GPL(sim_chip_cut);

/* The host's 3.3 V has gone or returned, while its 5 V stays. Change @pins to match. */
void sim_chip_follow_3v3(struct sim_chip *chip, struct sim_pins *pins, bool on)
{
	const struct sim_net *rail = chip->rail < 0 ? NULL : &chip->nets[chip->rail];

	if (sim_net(chip, "VDD")->kind != SIM_TIED || sim_mv(chip, "VDD") > SIM_PI_MV)
		return;

	/* A switch that VDD itself controls opens only when VDD is nearly gone. */
	if (!on && rail && rail->kind == SIM_TIED && rail->mv > SIM_PI_MV)
		sim_violation(chip, "the LCD rail is made from 5 V, and outlasts VDD");
	if (on)
		pins->level |= BIT(SIM_VDD);
	else
		pins->level &= ~BIT(SIM_VDD);
}
EXPORT_SYMBOL_GPL(sim_chip_follow_3v3);

void sim_chip_advance(struct sim_chip *chip, u64 now)
{
	const struct sim_type *type = chip->type;
	u64 due;

	while (type->next_event && (due = type->next_event(chip)) <= now) {
		chip->now = max(chip->now, due);
		type->event(chip);
	}
	chip->now = max(chip->now, now);
	if (type->catch_up)
		type->catch_up(chip);
	if (chip->out_released && chip->now >= chip->out_released) {
		chip->out_mask &= ~(SIM_DATA | BIT(SIM_SI));
		chip->out_released = 0;
	}
}
EXPORT_SYMBOL_GPL(sim_chip_advance);

static void sim_supply_edge(struct sim_chip *chip, u64 last_change)
{
	if (sim_rail_lingers(chip))
		sim_violation(chip, "VDD %s while the LCD rail is still there",
			      sim_high(chip, SIM_VDD) ? "returns" : "goes");

	if (sim_high(chip, SIM_VDD)) {
		sim_need(chip, "time for the LCD rail to fall before VDD returns", last_change,
			 chip->rail_lag);
		sim_need(chip, "VDD off time", last_change, chip->vdd_fall + NSEC_PER_MSEC);
		sim_power_on(chip);
	} else {
		if (chip->type->power_off)
			chip->type->power_off(chip);
		chip->out_mask = 0;
	}
	sim_record(chip);
}

void sim_chip_drive(struct sim_chip *chip, u64 now, struct sim_pins pins)
{
	u64 supply_changed = chip->changed[SIM_VDD];
	u32 taken = pins.driven & ~chip->pins.driven;
	u32 changed = chip->pins.level;

	if (chip->type->next_event || chip->out_mask)
		sim_chip_advance(chip, now);
	chip->now = max(chip->now, now);
	sim_take_pins(chip, pins);
	changed ^= chip->pins.level;
	sim_check_contention(chip);
	if (taken & ~changed & (BIT(SIM_CS) | BIT(SIM_WR)) && sim_high(chip, SIM_VDD))
		sim_port_find_open(chip);
	if (!changed)
		return;

	chip->traffic.edges++;
	for (u32 left = changed; left; left &= left - 1)
		chip->changed[__ffs(left)] = chip->now;
	if (changed & BIT(SIM_VDD))
		sim_supply_edge(chip, supply_changed);
	else if (sim_high(chip, SIM_VDD))
		chip->type->edge(chip, changed);
}
EXPORT_SYMBOL_GPL(sim_chip_drive);

/* Return the level that the chip drives on @pin, or -1 if it does not. */
int sim_chip_sample(struct sim_chip *chip, u64 now, enum sim_pin pin)
{
	sim_chip_advance(chip, now);
	if (!(chip->out_mask & BIT(pin)))
		return -1;
	if (chip->out_settling & BIT(pin) && chip->now < chip->out_valid)
		sim_violation(chip, "output sampled %llu ns early", chip->out_valid - chip->now);
	return !!(chip->out_level & BIT(pin));
}
EXPORT_SYMBOL_GPL(sim_chip_sample);

void sim_chip_describe(struct sim_chip *chip, struct seq_buf *out)
{
	const struct sim_traffic *traffic = &chip->traffic;

	seq_buf_printf(out,
		       "chip %s\nviolations %u\nviolation %s\npowered %d\nrail %d\nbacklight %d\n",
		       chip->type->name, chip->violations, chip->violation,
		       sim_high(chip, SIM_VDD), sim_high(chip, SIM_VLCD), sim_high(chip, SIM_BL));
	seq_buf_printf(out, "edges %u\nbytes %u\ndata %u\nreads %u\nfirst %llu\nlast %llu\n",
		       traffic->edges, traffic->instructions + traffic->data, traffic->data,
		       traffic->reads, traffic->first, traffic->last);
	chip->type->describe(chip, out);
}
EXPORT_SYMBOL_GPL(sim_chip_describe);
