// SPDX-License-Identifier: GPL-2.0
/*
 * Tells when the kernel's hd44780 driver is about to probe. To refuse it /dev/lcd
 * is not safe: most kernels then free its memory with its backlight's timer running.
 */

#include <linux/notifier.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include "charlcd-file.h"

static void (*nju_rival_changed)(bool there);
static struct device *nju_rival;

static int nju_rival_notify(struct notifier_block *block, unsigned long event, void *data)
{
	struct device *dev = data;

	switch (event) {
	case BUS_NOTIFY_BIND_DRIVER:
		if (!strcmp(dev->driver->name, "hd44780") && !cmpxchg(&nju_rival, NULL, dev))
			nju_rival_changed(true);
		break;
	case BUS_NOTIFY_DRIVER_NOT_BOUND:
	case BUS_NOTIFY_UNBOUND_DRIVER:
		if (cmpxchg(&nju_rival, dev, NULL) == dev)
			nju_rival_changed(false);
		break;
	}

	return NOTIFY_DONE;
}

static struct notifier_block nju_rival_notifier = { .notifier_call = nju_rival_notify };

/* @changed is called before that driver's probe, and again once it has gone. */
int nju_charlcd_watch_rival(void (*changed)(bool there))
{
	nju_rival_changed = changed;
	return bus_register_notifier(&platform_bus_type, &nju_rival_notifier);
}

void nju_charlcd_ignore_rival(void)
{
	bus_unregister_notifier(&platform_bus_type, &nju_rival_notifier);
}
