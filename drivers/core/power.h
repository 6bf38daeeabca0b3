/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_POWER_H
#define NJU_POWER_H

#include <linux/types.h>

struct backlight_device;
struct device;
struct gpio_desc;
struct regulator;

/**
 * struct nju_power_timing - a chip's start, with its slowest oscillator
 * @reset_us: the reset pulse
 * @ready_us: from power-on or the end of that pulse to the first instruction
 */
struct nju_power_timing {
	u32 reset_us;
	u32 ready_us;
};

/**
 * struct nju_power - supply, reset and backlight, each of them optional
 * @timing: the chip's needs
 * @vdd: the supply
 * @reset: the reset pin
 * @light_pin: the backlight's switch
 * @light: the backlight's dimmer
 * @on: the chip has been given power
 * @lit: the backlight's state, or -1 if unknown
 */
struct nju_power {
	const struct nju_power_timing *timing;
	struct regulator *vdd;
	struct gpio_desc *reset;
	struct gpio_desc *light_pin;
	struct backlight_device *light;
	bool on;
	int lit;
};

int nju_power_init(struct nju_power *power, struct device *dev,
		   const struct nju_power_timing *timing);
int nju_power_on(struct nju_power *power);
int nju_power_start(struct nju_power *power);
void nju_power_off(struct nju_power *power);
int nju_power_light(struct nju_power *power, bool on);

#endif /* NJU_POWER_H */
