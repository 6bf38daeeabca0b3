// SPDX-License-Identifier: GPL-2.0
/*
 * Supplies and reset. VDD goes on first and off last, and no pin is high while VDD is off. The
 * caller serialises the calls.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "bus.h"
#include "light.h"
#include "pin.h"
#include "power.h"
#include "supplier.h"

/* t_OFF: if VDD is off for less than this, the chip skips its power-on reset. */
#define NJU_MIN_OFF_US	1000
#define NJU_MAX_FALL_US	(5 * USEC_PER_SEC)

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

	if (power->vdd && !power->on) {
		ret = regulator_enable(power->vdd);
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

/**
 * nju_power_rail() - switch the LCD's own rail, if it has a switch
 * @power: the chip's supplies, of which VDD is on
 * @on: true to switch the rail on
 *
 * Return: 0 once the rail has risen or fallen, or an error.
 */
int nju_power_rail(struct nju_power *power, bool on)
{
	int ret;

	if (!power->vlcd || power->rail_on == on)
		return 0;

	ret = on ? regulator_enable(power->vlcd) : regulator_disable(power->vlcd);
	if (ret)
		return ret;

	power->rail_on = on;
	if (!on && power->vlcd_fall_us)
		fsleep(power->vlcd_fall_us);
	return 0;
}
EXPORT_SYMBOL_GPL(nju_power_rail);

/**
 * nju_power_rail_is_live() - tell whether vlcd-supply is on, for any of its consumers
 * @power: the chip's supplies
 *
 * Return: false if the rail is off, or if the chip has no vlcd-supply.
 */
bool nju_power_rail_is_live(const struct nju_power *power)
{
	return power->vlcd && regulator_is_enabled(power->vlcd);
}
EXPORT_SYMBOL_GPL(nju_power_rail_is_live);

static int nju_power_cut(struct nju_power *power)
{
	int ret;

	/* Ignore errors here: VDD has to go off even if the pins cannot be reached. */
	nju_power_set_reset(power, !power->timing->reset_high);
	nju_bus_park(power->bus);

	ret = regulator_disable(power->vdd);
	if (ret)
		return ret;

	fsleep(power->vdd_fall_us + NJU_MIN_OFF_US);
	return 0;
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
	if (!ret && power->on && power->vdd)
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

/* The regulator core waits for a rail to rise, but not for it to fall, so we need the fall time. */
static u32 nju_power_fall_us(const struct device_node *regulator)
{
	u32 off_on = 0, settling = 0;

	of_property_read_u32(regulator, "off-on-delay-us", &off_on);
	of_property_read_u32(regulator, "regulator-settling-time-down-us", &settling);

	return min_t(u32, max(off_on, settling), NJU_MAX_FALL_US);
}

static void nju_power_link(struct device *dev, struct device_node *regulator)
{
	struct platform_device *supplier = of_find_device_by_node(regulator);

	if (!supplier)
		return;

	nju_depend_on(dev, &supplier->dev);
	put_device(&supplier->dev);
}

static int nju_power_get(struct device *dev, const char *name, struct regulator **supply,
			 u32 *fall_us)
{
	char property[sizeof("vlcd-supply")];
	struct device_node *regulator;

	snprintf(property, sizeof(property), "%s-supply", name);
	if (!device_property_present(dev, property))
		return 0;

	*supply = devm_regulator_get(dev, name);
	if (IS_ERR(*supply))
		return dev_err_probe(dev, PTR_ERR(*supply), "cannot get %s\n", property);

	regulator = of_parse_phandle(dev_of_node(dev), property, 0);
	if (!regulator)
		return 0;

	*fall_us = nju_power_fall_us(regulator);
	nju_power_link(dev, regulator);
	of_node_put(regulator);
	return 0;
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

	ret = nju_power_get(dev, "vdd", &power->vdd, &power->vdd_fall_us);
	if (ret)
		return ret;

	ret = nju_power_get(dev, "vlcd", &power->vlcd, &power->vlcd_fall_us);
	if (ret)
		return ret;

	ret = nju_pin_get_optional(dev, "reset", held_in_reset ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW,
				   &power->reset);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, nju_power_release, power);
}
