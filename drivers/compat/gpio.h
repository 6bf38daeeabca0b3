/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPAT_GPIO_H
#define NJU_COMPAT_GPIO_H

#include <linux/gpio/driver.h>
#include <linux/of.h>

#include "version.h"

/* The device-tree node of the controller that has @pin */
static inline struct device_node *nju_gpio_controller_node(struct gpio_desc *pin)
{
#if NJU_KERNEL_FROM(6, 7, 0)
	return dev_of_node(gpio_device_to_device(gpiod_to_gpio_device(pin)));
#else
	return dev_of_node(gpiod_to_chip(pin)->parent);
#endif
}

#endif /* NJU_COMPAT_GPIO_H */
