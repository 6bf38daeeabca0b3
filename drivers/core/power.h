/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_POWER_H
#define NJU_POWER_H

#include <linux/types.h>

struct backlight_device;
struct gpio_desc;
struct nju_bus;
struct regulator;

/**
 * struct nju_power_timing - a chip's start, with its slowest oscillator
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
 * struct nju_power - supplies, reset and backlight, each of them optional
 * @timing: the chip's needs
 * @bus: the chip's bus, which is parked while VDD is off
 * @vdd: the logic supply
 * @vlcd: the LCD's own rail
 * @reset: the reset pin
 * @light_pin: the backlight's switch
 * @light: the backlight's dimmer
 * @on: the chip has been given power
 * @rail_on: @vlcd has been enabled
 * @lit: the backlight's state, or -1 if unknown
 */
struct nju_power {
	const struct nju_power_timing *timing;
	struct nju_bus *bus;
	struct regulator *vdd;
	struct regulator *vlcd;
	struct gpio_desc *reset;
	struct gpio_desc *light_pin;
	struct backlight_device *light;
	bool on;
	bool rail_on;
	int lit;
};

static inline bool nju_power_is_switched(const struct nju_power *power)
{
	return power->vdd || power->vlcd;
}

int nju_power_init(struct nju_power *power, struct nju_bus *bus,
		   const struct nju_power_timing *timing);
int nju_power_on(struct nju_power *power);
int nju_power_start(struct nju_power *power);
int nju_power_rail(struct nju_power *power, bool on);
bool nju_power_rail_is_live(const struct nju_power *power);
void nju_power_off(struct nju_power *power);
int nju_power_light(struct nju_power *power, bool on);

#endif /* NJU_POWER_H */
