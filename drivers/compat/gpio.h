/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPAT_GPIO_H
#define NJU_COMPAT_GPIO_H

#include <linux/gpio/driver.h>
#include <linux/of.h>

#include "version.h"

/* The controller that has @pin, or NULL */
static inline struct device *nju_gpio_controller(struct gpio_desc *pin)
{
#if NJU_KERNEL_FROM(6, 7, 0)
	return gpio_device_to_device(gpiod_to_gpio_device(pin))->parent;
#else
	return gpiod_to_chip(pin)->parent;
#endif
}

static inline int nju_gpio_chip_has_node(struct gpio_chip *chip, void *fwnode)
{
	return chip->fwnode == fwnode || (chip->parent && dev_fwnode(chip->parent) == fwnode);
}

static inline bool nju_gpio_controller_exists(struct device_node *node)
{
#if NJU_KERNEL_FROM(6, 7, 0)
	struct gpio_device *found = gpio_device_find_by_fwnode(of_fwnode_handle(node));

	if (found)
		gpio_device_put(found);
	return found;
#else
	return gpiochip_find(of_fwnode_handle(node), nju_gpio_chip_has_node);
#endif
}

#endif /* NJU_COMPAT_GPIO_H */
