// SPDX-License-Identifier: GPL-2.0
/* Supply, reset and backlight. The owner serialises the calls. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "pin.h"
#include "power.h"

/* t_OFF: after a shorter gap in the supply, a chip skips its power-on reset. */
#define NJU_MIN_OFF_US	1000

/**
 * nju_power_on() - hold the chip in reset, and give it power if it has none
 * @power: its supply and reset
 *
 * Return: 0 or an error.
 */
int nju_power_on(struct nju_power *power)
{
	int ret = nju_pin_set(power->reset, 1);

	if (!ret && power->vdd && !power->on)
		ret = regulator_enable(power->vdd);
	power->on |= !ret;

	return ret;
}
EXPORT_SYMBOL_GPL(nju_power_on);

/**
 * nju_power_start() - nju_power_on(), and the rest of the reset
 * @power: the chip's supply and reset
 *
 * Return: 0 once it takes instructions, or an error.
 */
int nju_power_start(struct nju_power *power)
{
	int ret = nju_power_on(power);

	if (ret)
		return ret;

	if (power->reset) {
		fsleep(power->timing->reset_us);
		ret = nju_pin_set(power->reset, 0);
	}
	fsleep(power->timing->ready_us);

	return ret;
}
EXPORT_SYMBOL_GPL(nju_power_start);

/**
 * nju_power_off() - switch off the backlight and the supply
 * @power: the chip's supply; it may be off already
 */
void nju_power_off(struct nju_power *power)
{
	nju_power_light(power, false);

	if (power->on && power->vdd) {
		if (regulator_disable(power->vdd))
			return;
		fsleep(NJU_MIN_OFF_US);
	}
	power->on = false;
}
EXPORT_SYMBOL_GPL(nju_power_off);

/**
 * nju_power_light() - switch the backlight; a dimmer keeps its brightness
 * @power: the chip's backlight
 * @on: the state wanted
 *
 * Return: 0 or an error.
 */
int nju_power_light(struct nju_power *power, bool on)
{
	int ret;

	if (power->lit == on)
		return 0;

	ret = nju_pin_set(power->light_pin, on) ?:
	      (on ? backlight_enable(power->light) : backlight_disable(power->light));
	power->lit = ret ? -1 : on;
	return ret;
}
EXPORT_SYMBOL_GPL(nju_power_light);

static void nju_power_release(void *power)
{
	nju_power_off(power);
}

int nju_power_init(struct nju_power *power, struct device *dev,
		   const struct nju_power_timing *timing)
{
	int ret;

	power->timing = timing;
	power->lit = -1;

	if (device_property_present(dev, "vdd-supply")) {
		power->vdd = devm_regulator_get(dev, "vdd");
		if (IS_ERR(power->vdd))
			return dev_err_probe(dev, PTR_ERR(power->vdd), "cannot get vdd-supply\n");
	}

	ret = nju_pin_get_optional(dev, "reset", GPIOD_OUT_HIGH, &power->reset) ?:
	      nju_pin_get_optional(dev, "backlight", GPIOD_OUT_LOW, &power->light_pin);
	if (ret)
		return ret;

	power->light = devm_of_find_backlight(dev);
	if (IS_ERR(power->light))
		return dev_err_probe(dev, PTR_ERR(power->light), "cannot get the backlight\n");
	if (power->light && power->light_pin)
		return dev_err_probe(dev, -EINVAL, "give backlight or backlight-gpios, not both\n");

	return devm_add_action_or_reset(dev, nju_power_release, power);
}
