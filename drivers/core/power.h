/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_POWER_H
#define NJU_POWER_H

#include "supply.h"

struct gpio_desc;
struct nju_bus;
struct nju_light;

/**
 * struct nju_power_timing - a chip's reset timings, for its slowest oscillator
 * @reset_us: the reset pulse
 * @ready_us: from power-on or the end of that pulse to the first instruction
 * @reset_high: the reset pin is active high
 */
struct nju_power_timing {
	u32 reset_us;
	u32 ready_us;
	bool reset_high;
};

/**
 * struct nju_power - supplies and reset, each of them optional
 * @timing: the chip's reset timings
 * @bus: the chip's bus, whose pins are held low while VDD is off
 * @vdd: the logic supply
 * @vlcd: the LCD's own rail
 * @neighbours: the switched logic supplies of the other chips on that rail
 * @num_neighbours: their number
 * @reset: the reset pin
 * @light: the backlight, which goes off with the supplies
 * @on: the chip has been given power
 * @rail_on: @vlcd has been enabled
 */
struct nju_power {
	const struct nju_power_timing *timing;
	struct nju_bus *bus;
	struct nju_supply vdd;
	struct nju_supply vlcd;
	struct nju_supply *neighbours;
	unsigned int num_neighbours;
	struct gpio_desc *reset;
	struct nju_light *light;
	bool on;
	bool rail_on;
};

static inline bool nju_power_is_switched(const struct nju_power *power)
{
	return power->vdd.regulator || power->vlcd.regulator;
}

int nju_power_init(struct nju_power *power, struct nju_bus *bus, struct nju_light *light,
		   const struct nju_power_timing *timing);
int nju_power_on(struct nju_power *power);
int nju_power_start(struct nju_power *power);
int nju_power_rail(struct nju_power *power, bool on);
void nju_power_off(struct nju_power *power);

#endif /* NJU_POWER_H */
