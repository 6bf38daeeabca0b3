// SPDX-License-Identifier: GPL-2.0
/*
 * Supplies and reset. VDD goes on first and off last, and no pin is high while VDD is off. The
 * caller serialises the calls.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/regulator/consumer.h>

#include "bus.h"
#include "light.h"
#include "pin.h"
#include "power.h"

/* Reading the pin back flushes a posted write, so the pulse is timed from its real start. */
static int nju_power_set_reset(struct nju_power *power, bool asserted)
{
	int ret;

	ret = nju_pin_set(power->reset, asserted);
	if (power->reset && !gpiod_cansleep(power->reset))
		gpiod_get_value(power->reset);

	return ret;
}

/**
 * nju_power_on() - switch VDD on if it is off, and hold the chip in reset
 * @power: the chip's supply and reset
 *
 * Return: 0 or an error.
 */
int nju_power_on(struct nju_power *power)
{
	int ret;

	if (power->vdd.regulator && !power->on) {
		ret = nju_vdd_on(&power->vdd);
		if (ret)
			return ret;
	}
	power->on = true;

	return nju_power_set_reset(power, true);
}
EXPORT_SYMBOL_GPL(nju_power_on);

/**
 * nju_power_start() - switch VDD on, and reset the chip
 * @power: the chip's supply and reset
 *
 * Return: 0 once the chip accepts instructions, or an error.
 */
int nju_power_start(struct nju_power *power)
{
	int ret = nju_power_on(power);

	if (ret)
		return ret;

	if (power->reset) {
		fsleep(power->timing->reset_us);
		ret = nju_power_set_reset(power, false);
	}
	fsleep(power->timing->ready_us);

	return ret;
}
EXPORT_SYMBOL_GPL(nju_power_start);

static void nju_power_release_neighbours(struct nju_power *power, unsigned int count)
{
	while (count--)
		if (nju_vdd_off(&power->neighbours[count]))
			dev_warn(power->bus->dev, "cannot switch another chip's VDD off\n");
}

static int nju_power_rail_on(struct nju_power *power)
{
	unsigned int held;
	int ret;

	for (held = 0; held < power->num_neighbours; held++) {
		ret = nju_vdd_on(&power->neighbours[held]);
		if (ret)
			goto release;
	}

	ret = regulator_enable(power->vlcd.regulator);
	if (!ret)
		return 0;
release:
	nju_power_release_neighbours(power, held);
	return ret;
}

static int nju_power_rail_off(struct nju_power *power)
{
	int ret = regulator_disable(power->vlcd.regulator);

	if (ret)
		return ret;

	if (power->vlcd.fall_us)
		fsleep(power->vlcd.fall_us);
	nju_power_release_neighbours(power, power->num_neighbours);
	return 0;
}

/**
 * nju_power_rail() - switch the LCD's own rail, if it has a switch
 * @power: the chip's supplies, of which VDD is on
 * @on: true to switch the rail on
 *
 * A chip that holds the rail also holds the VDD of every other chip on it, bound or not.
 *
 * Return: 0 once the rail has risen or fallen, or an error.
 */
int nju_power_rail(struct nju_power *power, bool on)
{
	int ret;

	if (!power->vlcd.regulator || power->rail_on == on)
		return 0;

	ret = on ? nju_power_rail_on(power) : nju_power_rail_off(power);
	if (!ret)
		power->rail_on = on;
	return ret;
}
EXPORT_SYMBOL_GPL(nju_power_rail);

static int nju_power_cut(struct nju_power *power)
{
	/* Ignore errors here: VDD has to go off even if the pins cannot be reached. */
	nju_power_set_reset(power, !power->timing->reset_high);
	nju_bus_park(power->bus);

	return nju_vdd_off(&power->vdd);
}

/**
 * nju_power_off() - switch off the backlight and the supplies
 * @power: the chip's supplies; they may be off already
 */
void nju_power_off(struct nju_power *power)
{
	int ret;

	nju_light_off(power->light);

	ret = nju_power_rail(power, false);
	if (!ret && power->on && power->vdd.regulator)
		ret = nju_power_cut(power);
	if (ret)
		dev_warn(power->bus->dev, "cannot switch a supply off (%pe)\n", ERR_PTR(ret));
	else
		power->on = false;
}
EXPORT_SYMBOL_GPL(nju_power_off);

static void nju_power_release(void *power)
{
	nju_power_off(power);
}

int nju_power_init(struct nju_power *power, struct nju_bus *bus, struct nju_light *light,
		   const struct nju_power_timing *timing)
{
	bool held_in_reset = !(bus->switched && timing->reset_high);
	struct device *dev = bus->dev;
	int ret;

	power->timing = timing;
	power->bus = bus;
	power->light = light;

	ret = nju_supply_get(dev, dev, "vdd", &power->vdd);
	if (ret)
		return ret;

	ret = nju_supply_get(dev, dev, "vlcd", &power->vlcd);
	if (ret)
		return ret;

	ret = nju_supply_get_neighbours(dev, &power->neighbours);
	if (ret < 0)
		return ret;
	power->num_neighbours = ret;

	ret = nju_pin_get_optional(dev, "reset", held_in_reset ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW,
				   &power->reset);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, nju_power_release, power);
}
