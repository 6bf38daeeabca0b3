/* SPDX-License-Identifier: GPL-2.0 */
/* Kernel API changes that affect only the simulated board */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>

#include "compat/version.h"

/* What a GPIO controller's set operations return, and the value for success */
#if NJU_KERNEL_FROM(6, 17, 0)
#define NJU_GPIO_SET_RESULT	int
#define NJU_GPIO_SET_DONE	0
#else
#define NJU_GPIO_SET_RESULT	void
#define NJU_GPIO_SET_DONE	((void)0)
#endif

#if NJU_KERNEL_FROM(6, 19, 0)
#define nju_dw_spi_add		dw_spi_add_controller
#define nju_dw_spi_remove	dw_spi_remove_controller
#else
#define nju_dw_spi_add		dw_spi_add_host
#define nju_dw_spi_remove	dw_spi_remove_host
#endif

#if NJU_KERNEL_FROM(6, 7, 0)
static inline struct gpio_chip *nju_gpio_chip_named(char *label)
{
	struct gpio_device *controller __free(gpio_device_put) = gpio_device_find_by_label(label);

	return controller ? gpio_device_get_chip(controller) : NULL;
}
#else
static inline int nju_gpio_chip_is_named(struct gpio_chip *gc, void *label)
{
	return !strcmp(gc->label, label);
}

#define nju_gpio_chip_named(label)	gpiochip_find(label, nju_gpio_chip_is_named)
#endif

#if NJU_KERNEL_FROM(6, 6, 0)
#define nju_overlay_apply(blob, size, id)	of_overlay_fdt_apply(blob, size, id, NULL)
#else
#define nju_overlay_apply			of_overlay_fdt_apply
#endif

/* Set up a timer for absolute times on the monotonic clock. */
static inline void nju_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*fn)(struct hrtimer *timer))
{
#if NJU_KERNEL_FROM(6, 13, 0)
	hrtimer_setup(timer, fn, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
#else
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	timer->function = fn;
#endif
}

#endif
