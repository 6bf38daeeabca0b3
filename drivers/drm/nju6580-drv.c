// SPDX-License-Identifier: GPL-2.0
/* New Japan Radio NJU6580, 96x17 pixels: probe, suspend and shutdown */

#include <linux/clk.h>
#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_modeset_helper.h>

#include "core/pin.h"
#include "nju6580.h"

/* Assumed; the true time depends on the board's capacitors. */
#define NJU6580_SETTLE_MS	100
#define NJU6580_MAX_SETTLE_MS	2000
/* Assumed; the datasheet has only a typical 400 kHz. */
#define NJU6580_MIN_HZ		200000UL
#define NJU6580_MAX_HZ		800000UL

static bool reverse_page;
module_param(reverse_page, bool, 0644);
MODULE_PARM_DESC(reverse_page, "Put a page's top row in bit 7; read when a chip is bound");

static bool invert_scroll_pages;
module_param(invert_scroll_pages, bool, 0644);
MODULE_PARM_DESC(invert_scroll_pages, "Send a 0 for a page to scroll; read when a chip is bound");

static int nju6580_read_orientation(struct nju6580 *lcd, struct device *dev)
{
	u32 angle = 0;

	if (device_property_present(dev, "rotation") &&
	    (device_property_read_u32(dev, "rotation", &angle) || (angle && angle != 180)))
		return dev_err_probe(dev, -EINVAL, "rotation must be 0 or 180\n");

	lcd->segment_reverse = device_property_read_bool(dev, "njr,segment-reverse") != !!angle;
	lcd->common_reverse = device_property_read_bool(dev, "njr,common-reverse") != !!angle;
	return 0;
}

static int nju6580_get_clock(struct nju6580 *lcd, struct device *dev)
{
	unsigned long hz;

	/* devm_clk_get_optional() would also hide the error for a clock that its provider lacks. */
	if (!device_property_present(dev, "clocks"))
		return 0;

	lcd->clk = devm_clk_get(dev, NULL);
	if (IS_ERR(lcd->clk))
		return dev_err_probe(dev, PTR_ERR(lcd->clk), "cannot get clocks, for CLI\n");

	hz = clk_get_rate(lcd->clk);
	if (hz && (hz < NJU6580_MIN_HZ || hz > NJU6580_MAX_HZ))
		return dev_err_probe(dev, -EINVAL,
				     "the clock has %lu Hz, and CLI needs %lu to %lu\n",
				     hz, NJU6580_MIN_HZ, NJU6580_MAX_HZ);

	return 0;
}

static int nju6580_read_properties(struct nju6580 *lcd, struct device *dev)
{
	static const char * const rows[] = {
		[NJU6580_ROW_ICONS] = "icons",
		[NJU6580_ROW_PIXELS] = "pixels",
	};
	int ret, row = NJU6580_ROW_NONE;

	if (device_property_present(dev, "njr,icon-row"))
		row = device_property_match_property_string(dev, "njr,icon-row", rows,
							    ARRAY_SIZE(rows));
	if (row < 0)
		return dev_err_probe(dev, -EINVAL,
				     "njr,icon-row must be \"icons\" or \"pixels\"\n");

	if (device_property_present(dev, "vlcd-supply") &&
	    !device_property_present(dev, "reset-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "vlcd-supply needs reset-gpios: it may come on only with RES low\n");

	lcd->icon_row = row;
	lcd->external_supply = device_property_read_bool(dev, "njr,external-lcd-supply");
	lcd->t1_high = device_property_read_bool(dev, "njr,t1-high");
	lcd->settle_ms = NJU6580_SETTLE_MS;
	if (lcd->external_supply && lcd->t1_high)
		return dev_err_probe(dev, -EINVAL,
				     "give njr,external-lcd-supply or njr,t1-high, not both\n");

	ret = nju6580_read_orientation(lcd, dev);
	if (ret)
		return ret;

	ret = nju6580_get_clock(lcd, dev);
	if (ret)
		return ret;

	ret = nju6580_fbdev_read_depth(lcd, dev);
	if (ret)
		return ret;

	return nju_property_u32(dev, "njr,power-settle-ms", 1, NJU6580_MAX_SETTLE_MS,
				&lcd->settle_ms);
}

static irqreturn_t nju6580_dreq_thread(int irq, void *data)
{
	struct nju6580 *lcd = data;

	nju_worker_run(&lcd->nju.flush);
	return IRQ_HANDLED;
}

static int nju6580_request_dreq(struct nju6580 *lcd)
{
	int irq;

	if (!lcd->dreq)
		return 0;

	irq = nju_pin_request_irq(lcd->nju.dev, lcd->dreq, "dreq", NULL, nju6580_dreq_thread,
				  nju_pin_asserting_edge(lcd->dreq) | IRQF_ONESHOT, lcd);
	return min(irq, 0);
}

static int nju6580_claim(struct nju6580 *lcd, struct device *dev)
{
	int ret;

	ret = nju6580_read_properties(lcd, dev);
	if (ret)
		return ret;

	ret = nju_device_init(&lcd->nju, dev, &nju6580_bus, &nju6580_power, nju6580_flush);
	if (ret)
		return ret;

	ret = nju_contrast_init(&lcd->nju, NJU6580_MAX_CONTRAST);
	if (ret)
		return ret;

	return nju_pin_get_optional(dev, "dreq", GPIOD_IN, &lcd->dreq);
}

static int nju6580_publish(struct nju6580 *lcd)
{
	int ret;

	ret = nju_icons_init(&lcd->nju, lcd->icon_row == NJU6580_ROW_ICONS ? NJU6580_WIDTH : 0);
	if (ret)
		return ret;

	ret = nju6580_request_dreq(lcd);
	if (ret)
		return ret;

	ret = nju6580_kms_register(lcd);
	if (ret)
		return ret;

	nju6580_fbdev_register(lcd);
	return 0;
}

static int nju6580_probe(struct device *dev)
{
	struct nju6580 *lcd = nju6580_kms_alloc(dev);
	int ret;

	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	mutex_init(&lcd->rows.lock);
	mutex_init(&lcd->picture.lock);
	nju6580_picture_clear(lcd);
	lcd->top_is_bit_7 = READ_ONCE(reverse_page);
	lcd->zero_scrolls = READ_ONCE(invert_scroll_pages);
	lcd->scroll_pages = NJU6580_BOTH_PAGES;
	lcd->console.allowed = true;

	ret = nju6580_claim(lcd, dev);
	if (ret)
		return ret;

	ret = nju6580_kms_init(lcd);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, nju6580_remove, lcd);
	if (ret)
		return ret;

	ret = nju6580_flush(&lcd->nju.flush);
	if (ret)
		return dev_err_probe(dev, ret, "cannot start the chip\n");

	nju_worker_resume(&lcd->nju.flush);
	return nju6580_publish(lcd);
}

static void nju6580_shutdown(struct device *dev)
{
	struct nju6580 *lcd = dev_to_nju6580(dev);

	nju6580_fbdev_hold(lcd, true);
	drm_atomic_helper_shutdown(&lcd->drm);
	nju6580_power_off(lcd);
}

static int nju6580_suspend(struct device *dev)
{
	struct nju6580 *lcd = dev_to_nju6580(dev);
	int ret;

	nju6580_fbdev_hold(lcd, true);
	ret = drm_mode_config_helper_suspend(&lcd->drm);
	if (ret)
		nju6580_fbdev_hold(lcd, false);
	else
		nju6580_power_off(lcd);

	return ret;
}

static int nju6580_resume(struct device *dev)
{
	struct nju6580 *lcd = dev_to_nju6580(dev);
	int ret;

	nju_worker_resume(&lcd->nju.flush);
	ret = drm_mode_config_helper_resume(&lcd->drm);
	nju6580_fbdev_hold(lcd, false);
	return ret;
}

static DEFINE_SIMPLE_DEV_PM_OPS(nju6580_pm, nju6580_suspend, nju6580_resume);

static const struct of_device_id nju6580_of_match[] = {
	{ .compatible = "njr,nju6580" },
	{ }
};
MODULE_DEVICE_TABLE(of, nju6580_of_match);

static const struct spi_device_id nju6580_spi_ids[] = {
	{ .name = "nju6580" },
	{ }
};
MODULE_DEVICE_TABLE(spi, nju6580_spi_ids);

static struct nju_driver nju6580_driver = {
	.name = "nju6580",
	.of_match = nju6580_of_match,
	.spi_ids = nju6580_spi_ids,
	.groups = nju6580_groups,
	.pm = pm_sleep_ptr(&nju6580_pm),
	.probe = nju6580_probe,
	.shutdown = nju6580_shutdown,
};
module_nju_driver(nju6580_driver);

MODULE_DESCRIPTION("New Japan Radio NJU6580 dot-matrix LCD driver");
MODULE_LICENSE("GPL");
