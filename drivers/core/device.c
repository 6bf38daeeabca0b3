// SPDX-License-Identifier: GPL-2.0
/* Registering one driver on the platform and SPI buses, and the common start of every probe */

#include <linux/module.h>
#include <linux/property.h>

#include "device.h"

#define NJU_DEFAULT_REFRESH_MS	10000
/* With a shorter interval, refreshing would take up most of the NJU6467's time. */
#define NJU_MIN_REFRESH_MS	100
#define NJU_MAX_REFRESH_MS	(24 * 60 * 60 * 1000)

/**
 * nju_property_u32() - read an optional number from the device tree
 * @dev: the device
 * @name: the property
 * @min: the least value allowed
 * @max: the greatest value allowed
 * @value: holds the default, and gets the property's value if there is one
 *
 * Return: 0, or an error that has been logged.
 */
int nju_property_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, value) || *value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s must be one number from %u to %u\n",
				     name, min, max);

	return 0;
}
EXPORT_SYMBOL_GPL(nju_property_u32);

static int nju_refresh_init(struct nju_refresh *refresh, struct device *dev)
{
	static const char name[] = "njr,refresh-interval-ms";
	u32 ms = NJU_DEFAULT_REFRESH_MS;

	refresh->given = device_property_present(dev, name);
	if (refresh->given &&
	    (device_property_count_u32(dev, name) != 1 ||
	     device_property_read_u32(dev, name, &ms) ||
	     (ms && ms < NJU_MIN_REFRESH_MS) || ms > NJU_MAX_REFRESH_MS))
		return dev_err_probe(dev, -EINVAL, "%s must be 0, or one number from %u to %u\n",
				     name, NJU_MIN_REFRESH_MS, NJU_MAX_REFRESH_MS);

	refresh->interval_ms = ms;
	nju_refresh_plan(refresh, ktime_get(), 0);
	return 0;
}

/**
 * nju_device_init() - claim a chip's bus, supply, reset and backlight
 * @nju: zeroed memory, which becomes the driver data
 * @dev: the device
 * @bus: the buses that the chip has
 * @power: the chip's reset timings
 * @flush: the function for &nju_device.flush, which starts paused
 *
 * Return: 0 or an error.
 */
int nju_device_init(struct nju_device *nju, struct device *dev, const struct nju_bus_spec *bus,
		    const struct nju_power_timing *power, int (*flush)(struct nju_worker *worker))
{
	int ret;

	nju->dev = dev;
	dev_set_drvdata(dev, nju);
	spin_lock_init(&nju->icon_lock);

	ret = nju_refresh_init(&nju->refresh, dev);
	if (ret)
		return ret;

	ret = nju_bus_init(&nju->bus, dev, bus);
	if (ret)
		return ret;

	ret = nju_worker_init(&nju->flush, &nju->bus, flush);
	if (ret)
		return ret;

	ret = nju_light_init(&nju->light, &nju->bus, &nju->flush);
	if (ret)
		return ret;

	return nju_power_init(&nju->power, &nju->bus, &nju->light, power);
}
EXPORT_SYMBOL_GPL(nju_device_init);

static struct nju_driver *nju_driver_of(struct device *dev)
{
	if (dev_is_platform(dev))
		return container_of(dev->driver, struct nju_driver, platform.driver);

	return container_of(dev->driver, struct nju_driver, spi.driver);
}

static int nju_platform_probe(struct platform_device *pdev)
{
	return nju_driver_of(&pdev->dev)->probe(&pdev->dev);
}

static void nju_platform_shutdown(struct platform_device *pdev)
{
	nju_driver_of(&pdev->dev)->shutdown(&pdev->dev);
}

static int nju_spi_probe(struct spi_device *spi)
{
	return nju_driver_of(&spi->dev)->probe(&spi->dev);
}

static void nju_spi_shutdown(struct spi_device *spi)
{
	nju_driver_of(&spi->dev)->shutdown(&spi->dev);
}

/**
 * nju_driver_register() - register a driver on each bus that its chip has
 * @driver: the driver
 * @owner: its module
 *
 * Return: 0 or an error.
 */
int nju_driver_register(struct nju_driver *driver, struct module *owner)
{
	const struct device_driver common = {
		.name = driver->name,
		.of_match_table = driver->of_match,
		.dev_groups = driver->groups,
		.pm = driver->pm,
	};
	int ret;

	driver->platform.driver = common;
	driver->platform.probe = nju_platform_probe;
	driver->platform.shutdown = nju_platform_shutdown;
	ret = nju_platform_driver_register(&driver->platform, owner, driver->name);
	if (ret || !driver->spi_ids)
		return ret;

	driver->spi.driver = common;
	driver->spi.id_table = driver->spi_ids;
	driver->spi.probe = nju_spi_probe;
	driver->spi.shutdown = nju_spi_shutdown;
	ret = __spi_register_driver(owner, &driver->spi);
	if (ret)
		platform_driver_unregister(&driver->platform);

	return ret;
}
EXPORT_SYMBOL_GPL(nju_driver_register);

/**
 * nju_driver_unregister() - undo nju_driver_register()
 * @driver: the driver
 * @owner: unused; module_driver() passes both calls the same arguments
 */
void nju_driver_unregister(struct nju_driver *driver, struct module *owner)
{
	if (driver->spi_ids)
		spi_unregister_driver(&driver->spi);
	platform_driver_unregister(&driver->platform);
}
EXPORT_SYMBOL_GPL(nju_driver_unregister);

MODULE_DESCRIPTION("Buses and shared parts of the New Japan Radio LCD drivers");
MODULE_LICENSE("GPL");
