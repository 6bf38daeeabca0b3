// SPDX-License-Identifier: GPL-2.0
/* Probe, suspend, shutdown and removal of a character display */

#include <linux/math64.h>
#include <linux/module.h>
#include <linux/property.h>

#include "dev-lcd/ops.h"
#include "send.h"

#define NJU_MAX_SLOWING	4

static unsigned int nju_char_decode(struct nju_message *message, struct nju_span text, bool utf8,
				    u16 *cells)
{
	struct nju_char *lcd = container_of(message, struct nju_char, message);
	unsigned int reading = utf8 ? (lcd->reading & ~NJU_ENCODING) | NJU_UTF8 : lcd->reading;

	return nju_decode_row(text.start, text.len, reading, cells);
}

static void nju_char_scale(u32 *time, u32 from_hz, u32 to_hz)
{
	*time = DIV_ROUND_UP_ULL((u64)*time * from_hz, to_hz);
}

/* The datasheets' times are for 25 °C. A faster oscillator does not shorten the reset times. */
static int nju_char_read_oscillator(struct nju_char_chip *chip, struct device *dev)
{
	u32 hz = chip->default_hz ? chip->default_hz : chip->slowest_hz;
	int ret;

	ret = nju_property_u32(dev, "clock-frequency", chip->slowest_hz / NJU_MAX_SLOWING,
			       chip->fastest_hz, &hz);
	if (ret)
		return ret;

	nju_char_scale(&chip->write.max_ns, chip->slowest_hz, hz);
	nju_char_scale(&chip->clear.max_ns, chip->slowest_hz, hz);
	chip->write.typ_ns = min(chip->write.typ_ns, chip->write.max_ns);
	chip->clear.typ_ns = min(chip->clear.typ_ns, chip->clear.max_ns);

	hz = min(hz, chip->slowest_hz);
	nju_char_scale(&chip->power.reset_us, chip->slowest_hz, hz);
	nju_char_scale(&chip->power.ready_us, chip->slowest_hz, hz);
	return 0;
}

static int nju_char_read_properties(struct nju_char *lcd, struct device *dev)
{
	const struct nju_char_chip *chip = lcd->chip;
	int ret;

	lcd->width = chip->columns;
	ret = nju_property_u32(dev, "display-width-chars", 1,
			       chip->columns * (chip->joins_rows ? chip->rows : 1), &lcd->width);
	if (ret)
		return ret;

	lcd->height = lcd->width > chip->columns ? 1 : chip->rows;
	return nju_property_u32(dev, "display-height-chars", 1, lcd->height, &lcd->height);
}

static int nju_char_text_init(struct nju_char *lcd)
{
	lcd->reading = lcd->chip->rom.kana ? NJU_UTF8 | NJU_KANA : NJU_UTF8;
	nju_char_blank_screen(lcd);

	lcd->message.rows.lock = &nju_screen_lock;
	lcd->message.decode = nju_char_decode;
	lcd->message.width = lcd->width;
	lcd->message.rows.height = lcd->height;
	lcd->message.can_be_large = lcd->height > 1 && lcd->chip->set_large;
	return nju_message_init(&lcd->nju, &lcd->message);
}

/*
 * Leave the last text on the display, unless a supply is about to go off. A chip that generates
 * its own LCD voltage is always powered down: it must stop that before it loses VDD.
 */
static void nju_char_stop(struct nju_char *lcd)
{
	scoped_guard(mutex, &nju_screen_lock)
		nju_rows_expire(&lcd->message.rows, KTIME_MAX);
	nju_char_settle(lcd);
	nju_lcd_detach(lcd);
	if (lcd->chip->sleep || nju_power_is_switched(&lcd->nju.power))
		nju_char_power_down(lcd);
}

static void nju_char_remove(void *lcd)
{
	nju_char_stop(lcd);
}

/**
 * nju_char_probe() - bind a character display
 * @dev: the device, whose match data is its &struct nju_char_chip
 *
 * Return: 0 or an error.
 */
int nju_char_probe(struct device *dev)
{
	const struct nju_char_chip *kind = device_get_match_data(dev);
	struct nju_char_chip *chip;
	struct nju_char *lcd;
	int ret;

	if (!kind)
		return dev_err_probe(dev, -ENODEV,
				     "needs a device-tree node with its compatible\n");

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	chip = devm_kmemdup(dev, kind, sizeof(*kind), GFP_KERNEL);
	if (!lcd || !chip)
		return -ENOMEM;

	ret = nju_char_read_oscillator(chip, dev);
	if (ret)
		return ret;

	lcd->chip = chip;
	ret = nju_char_read_properties(lcd, dev);
	if (ret)
		return ret;

	ret = nju_device_init(&lcd->nju, dev, &chip->bus, &chip->power, nju_char_flush);
	if (ret)
		return ret;

	ret = nju_contrast_init(&lcd->nju, chip->max_contrast);
	if (ret)
		return ret;

	ret = nju_char_text_init(lcd);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, nju_char_remove, lcd);
	if (ret)
		return ret;

	ret = nju_char_settle(lcd);
	if (ret)
		return dev_err_probe(dev, ret, "cannot start the chip\n");

	ret = nju_icons_init(&lcd->nju, chip->icons);
	if (ret)
		return ret;

	ret = nju_lcd_attach(lcd);
	if (ret)
		return ret;

	nju_worker_resume(&lcd->nju.flush);
	return 0;
}
EXPORT_SYMBOL_GPL(nju_char_probe);

/**
 * nju_char_shutdown() - leave the kernel's shutdown message on the display, if the chip may stay on
 * @dev: the display
 */
void nju_char_shutdown(struct device *dev)
{
	nju_char_stop(to_nju_char(dev_get_drvdata(dev)));
}
EXPORT_SYMBOL_GPL(nju_char_shutdown);

/* Ignore bus errors: a dead display must not prevent a suspend. */
static int nju_char_suspend(struct device *dev)
{
	struct nju_char *lcd = to_nju_char(dev_get_drvdata(dev));

	nju_char_settle(lcd);
	nju_char_power_down(lcd);
	return 0;
}

static int nju_char_resume(struct device *dev)
{
	nju_worker_resume(&to_nju_char(dev_get_drvdata(dev))->nju.flush);
	return 0;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(nju_char_pm, nju_char_suspend, nju_char_resume);

MODULE_DESCRIPTION("New Japan Radio character LCD front end");
MODULE_LICENSE("GPL");
