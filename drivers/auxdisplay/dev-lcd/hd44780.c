// SPDX-License-Identifier: GPL-2.0
/*
 * Detects when the kernel's hd44780 driver needs /dev/lcd. Letting its registration fail is not
 * safe: most kernels then free its memory while its backlight timer is running.
 */

#include <linux/notifier.h>
#include <linux/platform_device.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "core-file.h"
#include "compat/gpio.h"

static void (*nju_hd44780_changed)(bool needs_dev_lcd);
/* The hd44780 device that has /dev/lcd, or is about to register it */
static struct device *nju_hd44780;
/* An hd44780 device whose current probe is expected to defer */
static struct device *nju_deferring;

static bool nju_hd44780_will_defer(struct device *dev)
{
	static const char *const names[] = {
		"data-gpios", "enable-gpios", "rs-gpios", "rw-gpios", "backlight-gpios",
	};
	struct of_phandle_iterator it;
	bool missing = false;
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		of_for_each_phandle(&it, ret, dev_of_node(dev), names[i], "#gpio-cells", 0)
			missing |= it.node && !nju_gpio_controller_exists(it.node);
	}

	return missing;
}

static void nju_hd44780_make_room(struct device *dev)
{
	if (!cmpxchg(&nju_hd44780, NULL, dev))
		nju_hd44780_changed(true);
}

/*
 * The missing GPIO controller can appear during the probe, so check again at each tick. That is
 * soon enough: hd44780 takes 50 ms from claiming its GPIOs to registering /dev/lcd.
 */
static void nju_hd44780_look_again(struct work_struct *work)
{
	struct device *dev = READ_ONCE(nju_deferring);

	if (nju_hd44780_will_defer(dev))
		queue_delayed_work(system_highpri_wq, to_delayed_work(work), 1);
	else
		nju_hd44780_make_room(dev);
}

static DECLARE_DELAYED_WORK(nju_hd44780_work, nju_hd44780_look_again);

/* Call with @dev locked. */
static void nju_hd44780_found(struct device *dev)
{
	if (!dev->driver || strcmp(dev->driver->name, "hd44780"))
		return;

	if (!nju_hd44780_will_defer(dev))
		nju_hd44780_make_room(dev);
	else if (!cmpxchg(&nju_deferring, NULL, dev))
		queue_delayed_work(system_highpri_wq, &nju_hd44780_work, 1);
}

static void nju_hd44780_gone(struct device *dev)
{
	if (READ_ONCE(nju_deferring) == dev) {
		cancel_delayed_work_sync(&nju_hd44780_work);
		WRITE_ONCE(nju_deferring, NULL);
	}

	if (READ_ONCE(nju_hd44780) == dev) {
		nju_hd44780_changed(false);
		WRITE_ONCE(nju_hd44780, NULL);
	}
}

static int nju_hd44780_notify(struct notifier_block *block, unsigned long event, void *dev)
{
	if (event == BUS_NOTIFY_BIND_DRIVER)
		nju_hd44780_found(dev);
	if (event == BUS_NOTIFY_DRIVER_NOT_BOUND || event == BUS_NOTIFY_UNBOUND_DRIVER)
		nju_hd44780_gone(dev);

	return NOTIFY_DONE;
}

static struct notifier_block nju_hd44780_notifier = { .notifier_call = nju_hd44780_notify };

/* Taking the device's lock waits for a probe that began before our notifier was registered. */
static int nju_hd44780_look_at(struct device *dev, void *unused)
{
	if (!of_device_is_compatible(dev_of_node(dev), "hit,hd44780"))
		return 0;

	device_lock(dev);
	nju_hd44780_found(dev);
	device_unlock(dev);
	return 0;
}

/*
 * @changed(true) is called before hd44780 registers /dev/lcd, or at once if it already has.
 * @changed(false) is called when that hd44780 device is unbound.
 */
int nju_charlcd_watch_hd44780(void (*changed)(bool needs_dev_lcd))
{
	int ret;

	nju_hd44780_changed = changed;
	ret = bus_register_notifier(&platform_bus_type, &nju_hd44780_notifier);
	if (ret)
		return ret;

	return bus_for_each_dev(&platform_bus_type, NULL, NULL, nju_hd44780_look_at);
}

void nju_charlcd_unwatch_hd44780(void)
{
	bus_unregister_notifier(&platform_bus_type, &nju_hd44780_notifier);
	cancel_delayed_work_sync(&nju_hd44780_work);
}
