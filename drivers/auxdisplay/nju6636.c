// SPDX-License-Identifier: GPL-2.0
/* New Japan Radio NJU6636: 16x2 characters and 80 icons, 8-bit or serial */

#include <linux/module.h>
#include <linux/property.h>

#include "nju-char.h"

#define NJU6636_FUNCTION	0x30
#define  NJU6636_TWO_LINES	BIT(3)	/* N */
#define  NJU6636_POWER_DOWN	BIT(0)	/* PD */
#define NJU6636_POWER		0x40
#define  NJU6636_DOUBLER	BIT(4)	/* V */

/* From power-on or the end of power-down until the display may go on */
#define NJU6636_SUPPLY_MS	10

static u8 nju6636_function(const struct nju_char *lcd)
{
	return NJU6636_FUNCTION | (lcd->height > 1 && !lcd->one_row ? NJU6636_TWO_LINES : 0);
}

static int nju6636_set_lines(struct nju_char *lcd)
{
	return nju_char_instruct(lcd, nju6636_function(lcd));
}

static int nju6636_set_power(struct nju_char *lcd)
{
	bool external = device_property_read_bool(lcd->nju.dev, "njr,external-lcd-supply");

	return nju_char_instruct(lcd, NJU6636_POWER | (external ? 0 : NJU6636_DOUBLER) |
				      lcd->contrast);
}

/* The order is assumed. Function Set comes first, as it alone ends a power-down. */
static int nju6636_start(struct nju_char *lcd)
{
	int ret;

	ret = nju6636_set_lines(lcd);
	if (ret)
		return ret;

	ret = nju6636_set_power(lcd);
	lcd->supply_ready = ktime_add_ms(ktime_get(), NJU6636_SUPPLY_MS);
	return ret;
}

static int nju6636_sleep(struct nju_char *lcd)
{
	int ret;

	ret = nju_char_instruct(lcd, NJU6636_POWER | lcd->contrast);
	if (ret)
		return ret;

	ret = nju_char_instruct(lcd, nju6636_function(lcd) | NJU6636_POWER_DOWN);
	/* In power-down, the chip does not allow even a status read. */
	nju_bus_hold(&lcd->nju.bus, lcd->chip->write.max_ns);
	return ret;
}

static const struct nju_parallel_timing nju6636_6800 = {
	.t_as = 200,
	.t_ah = 200,
	.t_ds = 200,
	.t_dh = 200,
	.pw_write = 400,
	.pw_read = 600,
	.t_cyc = 1000,
	.t_acc = 600,
};

static const struct nju_serial_timing nju6636_serial = {
	.t_high = 300,
	.t_low = 700,
	.t_cyc = 1000,
	.t_ds = 200,
	.t_dh = 200,
	.t_as = 200,
	.t_ah = 200,
	/* Assumed: the datasheet leaves these three blank. */
	.t_css = 1000,
	.t_csh = 1000,
	.t_csw = 1000,
};

static const struct nju_char_chip nju6636_chip = {
	.bus = {
		.select = "rs",
		.m6800 = &nju6636_6800,
		.serial = &nju6636_serial,
		.parallel_busy = true,
	},
	.power = { .reset_us = 1840, .ready_us = 15000 },
	.slowest_hz = 90000,
	/* Assumed: the range is for 25 °C, and this margin covers the rated temperatures. */
	.default_hz = 70000,
	.fastest_hz = 130000,
	.write = { .typ_ns = 91000, .max_ns = 111300 },
	.clear = { .typ_ns = 1500000, .max_ns = 1834000 },
	.columns = 16,
	.rows = 2,
	.slots = 8,
	.glyph_address = NJU_TEXT_ADDRESS | 0x40,
	.icons = 80,
	.icon_address = NJU_TEXT_ADDRESS | 0x20,
	.max_contrast = 7,
	.start = nju6636_start,
	.set_one_line = nju6636_set_lines,
	.set_contrast = nju6636_set_power,
	.sleep = nju6636_sleep,
};

static const struct of_device_id nju6636_of_match[] = {
	{ .compatible = "njr,nju6636", .data = &nju6636_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, nju6636_of_match);

static const struct spi_device_id nju6636_spi_ids[] = {
	{ .name = "nju6636" },
	{ }
};
MODULE_DEVICE_TABLE(spi, nju6636_spi_ids);

static struct nju_driver nju6636_driver =
	NJU_CHAR_DRIVER("nju6636", nju6636_of_match, nju6636_spi_ids);
module_nju_driver(nju6636_driver);

MODULE_DESCRIPTION("New Japan Radio NJU6636 character LCD driver");
MODULE_LICENSE("GPL");
