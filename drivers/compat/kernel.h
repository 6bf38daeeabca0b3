/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Helpers that older kernels lack. Stable series backport some of them, so each is a macro that
 * is defined after the header that may already declare the real helper.
 */
#ifndef NJU_COMPAT_KERNEL_H
#define NJU_COMPAT_KERNEL_H

#include <linux/leds.h>
#include <linux/minmax.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "version.h"

#ifndef in_range
#define in_range(value, start, len)	((u32)(value) - (u32)(start) < (u32)(len))
#endif

#if !NJU_KERNEL_FROM(6, 3, 0)
#define spi_get_csgpiod(spi, index)	((index) ? NULL : (spi)->cs_gpiod)

#define led_init_default_state_get(node) \
	(fwnode_property_match_string(node, "default-state", "on") ? LEDS_DEFSTATE_OFF : \
								     LEDS_DEFSTATE_ON)
#endif

#if !NJU_KERNEL_FROM(6, 8, 0)
#define device_property_match_property_string nju_match_property

static inline int nju_match_property(struct device *dev, const char *name,
				     const char * const *choices, size_t count)
{
	const char *value;
	int ret;

	ret = device_property_read_string(dev, name, &value);
	if (ret)
		return ret;

	return match_string(choices, count, value);
}
#endif

#if NJU_KERNEL_FROM(7, 2, 0)
#define nju_platform_driver_register(driver, owner, name) \
	__platform_driver_register(driver, owner, name)
#else
#define nju_platform_driver_register(driver, owner, name) \
	((void)(name), __platform_driver_register(driver, owner))
#endif

/* The member of struct i2c_driver whose function takes the client alone */
#if NJU_KERNEL_FROM(6, 3, 0)
#define nju_i2c_probe	probe
#else
#define nju_i2c_probe	probe_new
#endif

#endif /* NJU_COMPAT_KERNEL_H */
