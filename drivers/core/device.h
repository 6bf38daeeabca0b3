/* SPDX-License-Identifier: GPL-2.0 */
/* What every chip's driver and device have in common */
#ifndef NJU_DEVICE_H
#define NJU_DEVICE_H

#include <linux/bitmap.h>
#include <linux/kstrtox.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "bus.h"
#include "compat/kernel.h"
#include "light.h"
#include "power.h"
#include "refresh.h"
#include "worker.h"

#define NJU_MAX_ICONS	240

struct nju_message;
struct nju_rows;

/**
 * struct nju_device - the state that all five drivers have; it is also the driver data
 * @dev: the device
 * @bus: its bus
 * @power: its supply and reset
 * @light: its backlight
 * @flush: the worker that sends changes to the chip; the shared sysfs files kick it
 * @refresh: when @flush sends everything again
 * @message: the text behind the message files, or NULL to hide those files
 * @rows: the state behind "rows" and "notice", or NULL to hide those files
 * @contrast: the requested contrast
 * @max_contrast: the upper limit of @contrast, or 0 to hide the contrast files
 * @lcd_power: anything but 0 keeps the display dark
 * @num_icons: the number of icons, or 0 to hide the icons file
 * @icon_lock: protects @icons
 * @icons: the requested icons
 */
struct nju_device {
	struct device *dev;
	struct nju_bus bus;
	struct nju_power power;
	struct nju_light light;
	struct nju_worker flush;
	struct nju_refresh refresh;
	struct nju_message *message;
	struct nju_rows *rows;
	u32 contrast;
	u32 max_contrast;
	u32 lcd_power;
	unsigned int num_icons;
	/*
	 * Keep this before the lock. On a kernel without SMP the lock has size 0, and
	 * FORTIFY_SOURCE would mistake a copy of the bitmap for an overflow of the lock.
	 */
	DECLARE_BITMAP(icons, NJU_MAX_ICONS);
	spinlock_t icon_lock;	/* protects @icons, which LED triggers set from interrupts */
};

/**
 * struct nju_driver - one driver for both platform and SPI devices
 * @name: its name on both buses
 * @of_match: its compatibles
 * @spi_ids: the SPI ID table, or NULL if the chip has no SPI
 * @groups: its sysfs files
 * @pm: its suspend and resume
 * @probe: binds a device; removal is device-managed
 * @shutdown: prepares a device for a reboot or power-off
 * @platform: filled in by nju_driver_register()
 * @spi: also filled in by nju_driver_register()
 */
struct nju_driver {
	const char *name;
	const struct of_device_id *of_match;
	const struct spi_device_id *spi_ids;
	const struct attribute_group **groups;
	const struct dev_pm_ops *pm;
	int (*probe)(struct device *dev);
	void (*shutdown)(struct device *dev);
	struct platform_driver platform;
	struct spi_driver spi;
};

int nju_driver_register(struct nju_driver *driver, struct module *owner);
void nju_driver_unregister(struct nju_driver *driver, struct module *owner);

#define module_nju_driver(driver) \
	module_driver(driver, nju_driver_register, nju_driver_unregister, THIS_MODULE)

int nju_device_init(struct nju_device *nju, struct device *dev, const struct nju_bus_spec *bus,
		    const struct nju_power_timing *power, int (*flush)(struct nju_worker *worker));
int nju_property_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value);

int nju_icons_init(struct nju_device *nju, unsigned int count);
void nju_icons_get(struct nju_device *nju, unsigned long *icons);
extern const struct attribute_group nju_icons_group;

int nju_message_init(struct nju_device *nju, struct nju_message *message);
extern const struct attribute_group nju_message_group;
extern const struct attribute_group nju_rows_group;

int nju_contrast_init(struct nju_device *nju, u32 max);
ssize_t nju_setting_store(struct device *dev, const char *buf, size_t count, u32 max, u32 *setting);
extern const struct attribute_group nju_settings_group;
extern const struct attribute_group nju_light_group;

static inline int nju_setting_parse(const char *buf, u32 max, u32 *value)
{
	int ret = kstrtou32(buf, 10, value);

	if (ret)
		return ret;

	return *value > max ? -ERANGE : 0;
}

static inline bool nju_is_switched_off(const struct nju_device *nju)
{
	return READ_ONCE(nju->lcd_power);
}

#endif /* NJU_DEVICE_H */
