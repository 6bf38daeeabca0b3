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

#endif /* NJU_COMPAT_GPIO_H */
