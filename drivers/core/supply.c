// SPDX-License-Identifier: GPL-2.0
/* Finding a chip's regulators, and those of the other chips on its LCD rail */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/spi.h>

#include "supplier.h"
#include "supply.h"

/* t_OFF: if VDD is off for less than this, the chip skips its power-on reset. */
#define NJU_MIN_OFF_US	1000
#define NJU_MAX_FALL_US	(5 * USEC_PER_SEC)

/* Keeps one chip from switching a VDD on that another has just switched off. */
static DEFINE_MUTEX(nju_vdd_lock);

int nju_vdd_on(struct nju_supply *vdd)
{
	guard(mutex)(&nju_vdd_lock);
	return regulator_enable(vdd->regulator);
}

int nju_vdd_off(struct nju_supply *vdd)
{
	int ret;

	guard(mutex)(&nju_vdd_lock);
	ret = regulator_disable(vdd->regulator);
	if (!ret)
		fsleep(vdd->fall_us + NJU_MIN_OFF_US);
	return ret;
}

/* The regulator core waits for a rail to rise, but not for it to fall, so we need the fall time. */
static u32 nju_supply_fall_us(const struct device_node *regulator)
{
	u32 off_on = 0, settling = 0;

	of_property_read_u32(regulator, "off-on-delay-us", &off_on);
	of_property_read_u32(regulator, "regulator-settling-time-down-us", &settling);

	return min_t(u32, max(off_on, settling), NJU_MAX_FALL_US);
}

static void nju_supply_link(struct device *dev, struct device_node *regulator)
{
	struct platform_device *supplier = of_find_device_by_node(regulator);

	if (!supplier)
		return;

	nju_depend_on(dev, &supplier->dev);
	put_device(&supplier->dev);
}

static void nju_supply_put(void *regulator)
{
	regulator_put(regulator);
}

/* Get the supply @name of @chip, if it has one, for as long as @dev is bound. */
int nju_supply_get(struct device *dev, struct device *chip, const char *name,
		   struct nju_supply *supply)
{
	char property[sizeof("vlcd-supply")];
	struct device_node *node;

	snprintf(property, sizeof(property), "%s-supply", name);
	if (!device_property_present(chip, property))
		return 0;

	supply->regulator = regulator_get(chip, name);
	if (IS_ERR(supply->regulator))
		return dev_err_probe(dev, PTR_ERR(supply->regulator), "cannot get %s of %s\n",
				     property, dev_name(chip));

	node = of_parse_phandle(dev_of_node(chip), property, 0);
	if (node) {
		supply->fall_us = nju_supply_fall_us(node);
		nju_supply_link(dev, node);
		of_node_put(node);
	}
	return devm_add_action_or_reset(dev, nju_supply_put, supply->regulator);
}

/* The overlays give each chip a regulator of its own, even if both have the same switch pin. */
static bool nju_have_one_rail(const struct device_node *chip, const struct device_node *other)
{
	struct device_node *rail = of_parse_phandle(chip, "vlcd-supply", 0);
	struct device_node *other_rail = of_parse_phandle(other, "vlcd-supply", 0);
	int size, other_size;
	const void *pin = of_get_property(rail, "gpios", &size);
	const void *other_pin = of_get_property(other_rail, "gpios", &other_size);
	bool same = (rail && rail == other_rail) ||
		    (pin && other_pin && size == other_size && !memcmp(pin, other_pin, size));

	of_node_put(rail);
	of_node_put(other_rail);
	return same;
}

static bool nju_is_neighbour(struct device *dev, const struct device_node *node)
{
	const char *compatible;

	return node != dev_of_node(dev) && of_device_is_available(node) &&
	       !of_property_read_string(node, "compatible", &compatible) &&
	       str_has_prefix(compatible, "njr,") && nju_have_one_rail(dev_of_node(dev), node);
}

static void nju_put_device(void *chip)
{
	put_device(chip);
}

static int nju_neighbour_get(struct device *dev, struct device_node *node, struct nju_supply *vdd)
{
	struct device *chip = bus_find_device_by_of_node(&platform_bus_type, node) ?:
			      bus_find_device_by_of_node(&spi_bus_type, node);
	int ret;

	if (!chip)
		return dev_err_probe(dev, -EPROBE_DEFER, "%pOF shares the rail, and has no bus\n",
				     node);

	ret = devm_add_action_or_reset(dev, nju_put_device, chip);
	if (ret)
		return ret;

	return nju_supply_get(dev, chip, "vdd", vdd);
}

/* Get the switched VDD of each other chip on the rail of @dev. Return their number, or an error. */
int nju_supply_get_neighbours(struct device *dev, struct nju_supply **supplies)
{
	struct device_node *node;
	int count = 0, ret;

	for_each_node_with_property(node, "vdd-supply") {
		if (!nju_is_neighbour(dev, node))
			continue;

		*supplies = devm_krealloc(dev, *supplies, (count + 1) * sizeof(**supplies),
					  GFP_KERNEL | __GFP_ZERO);
		ret = *supplies ? nju_neighbour_get(dev, node, &(*supplies)[count++]) : -ENOMEM;
		if (ret) {
			of_node_put(node);
			return ret;
		}
	}

	return count;
}
