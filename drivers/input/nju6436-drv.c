// SPDX-License-Identifier: GPL-2.0
/* New Japan Radio NJU6436, a front panel's segments, keys and IR: probe and suspend */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>

#include "core/pin.h"
#include "nju6436.h"

/* Pause both workers, report all keys as released, and blank the display. */
static void nju6436_pause(struct nju6436 *panel)
{
	nju_worker_pause(&panel->requests);
	nju_worker_pause(&panel->nju.flush);
	nju6436_keys_release(panel);
	if (panel->inh)
		nju_pin_set(panel->inh, true);
	else
		nju6436_link_blank(panel);
	nju_power_rail(&panel->nju.power, false);
	nju_light_off(&panel->nju.light);
}

static void nju6436_run(struct nju6436 *panel)
{
	nju_worker_resume(&panel->requests);
	nju_worker_resume(&panel->nju.flush);
}

static void nju6436_stop(void *panel)
{
	nju6436_pause(panel);
	nju6436_link_stop(panel);
}

static void nju6436_forget_wakeup(void *dev)
{
	device_init_wakeup(dev, false);
}

static int nju6436_wakeup_init(struct nju6436 *panel)
{
	struct device *dev = panel->nju.dev;

	if (!device_property_read_bool(dev, "wakeup-source"))
		return 0;
	if (!panel->req1.pin)
		return dev_err_probe(dev, -EINVAL, "wakeup-source needs req1-gpios\n");

	/* A kernel without suspend refuses this, and then there is nothing to wake from. */
	device_init_wakeup(dev, true);
	return devm_add_action_or_reset(dev, nju6436_forget_wakeup, dev);
}

/*
 * Set up everything that the workers use before the action that stops them, so it is freed
 * later.
 */
static int nju6436_parts_init(struct nju6436 *panel)
{
	int ret;

	ret = nju6436_requests_init(panel);
	if (ret)
		return ret;

	ret = nju6436_digits_init(panel);
	if (ret)
		return ret;

	ret = nju6436_keys_init(panel);
	if (ret)
		return ret;

	ret = nju6436_ir_init(panel);
	if (ret)
		return ret;

	ret = nju6436_wakeup_init(panel);
	if (ret)
		return ret;

	return devm_add_action_or_reset(panel->nju.dev, nju6436_stop, panel);
}

static int nju6436_probe(struct device *dev)
{
	struct nju6436 *panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	int ret;

	if (!panel)
		return -ENOMEM;

	nju6436_link_init(&panel->link);
	mutex_init(&panel->digits.lock);
	mutex_init(&panel->ir.lock);
	spin_lock_init(&panel->ir.edge_lock);
	INIT_KFIFO(panel->ir.edges);

	ret = nju_pin_get_optional(dev, "inh", GPIOD_OUT_HIGH, &panel->inh);
	if (ret)
		return ret;

	ret = nju_device_init(&panel->nju, dev, &nju6436_bus, &nju6436_power, nju6436_flush);
	if (ret)
		return ret;

	ret = nju6436_parts_init(panel);
	if (ret)
		return ret;

	ret = nju_icons_init(&panel->nju, NJU6436_SEGMENTS);
	if (ret)
		return ret;

	ret = nju6436_flush(&panel->nju.flush);
	if (ret)
		return dev_err_probe(dev, ret, "cannot start the chip\n");

	ret = nju6436_requests_listen(panel);
	if (ret)
		return ret;

	nju6436_run(panel);
	return 0;
}

static void nju6436_shutdown(struct device *dev)
{
	nju6436_stop(to_nju6436(dev_get_drvdata(dev)));
}

static int nju6436_suspend(struct device *dev)
{
	struct nju6436 *panel = to_nju6436(dev_get_drvdata(dev));

	/* The chip keeps its power and its key word, which is read after the resume. */
	WRITE_ONCE(panel->waking, device_may_wakeup(dev));
	nju6436_pause(panel);
	if (!panel->waking) {
		nju6436_link_stop(panel);
		return 0;
	}

	/*
	 * Even if the pin cannot wake the system, its handler still aborts a suspend in progress.
	 */
	panel->wake_armed = !enable_irq_wake(panel->key_irq);
	if (!panel->req1.stuck && gpiod_get_value_cansleep(panel->req1.pin) > 0)
		pm_wakeup_hard_event(dev);
	return 0;
}

static int nju6436_resume(struct device *dev)
{
	struct nju6436 *panel = to_nju6436(dev_get_drvdata(dev));

	if (panel->wake_armed)
		disable_irq_wake(panel->key_irq);
	panel->wake_armed = false;
	WRITE_ONCE(panel->waking, false);
	nju6436_run(panel);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(nju6436_pm, nju6436_suspend, nju6436_resume);

static const struct attribute_group *nju6436_groups[] = {
	&nju_icons_group,
	&nju_light_group,
	&nju_message_group,
	&nju_rows_group,
	&nju_settings_group,
	&nju6436_map_group,
	NULL
};

static const struct of_device_id nju6436_of_match[] = {
	{ .compatible = "njr,nju6436" },
	{ }
};
MODULE_DEVICE_TABLE(of, nju6436_of_match);

static const struct spi_device_id nju6436_spi_ids[] = {
	{ .name = "nju6436" },
	{ }
};
MODULE_DEVICE_TABLE(spi, nju6436_spi_ids);

static struct nju_driver nju6436_driver = {
	.name = "nju6436",
	.of_match = nju6436_of_match,
	.spi_ids = nju6436_spi_ids,
	.groups = nju6436_groups,
	.pm = pm_sleep_ptr(&nju6436_pm),
	.probe = nju6436_probe,
	.shutdown = nju6436_shutdown,
};
module_nju_driver(nju6436_driver);

MODULE_DESCRIPTION("New Japan Radio NJU6436 segment LCD, key and IR driver");
MODULE_LICENSE("GPL");
