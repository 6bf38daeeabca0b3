// SPDX-License-Identifier: GPL-2.0
/* New Japan Radio NJU6635: 16x2 or 32x1 characters on a 4- or 8-bit bus */

#include <linux/module.h>
#include <linux/property.h>

#include "nju-char.h"

#define NJU6635_HOME_DOUBLE	BIT(0)	/* E */
#define NJU6635_FUNCTION	0x20
#define  NJU6635_8_BITS		BIT(4)	/* DL */
#define  NJU6635_TWO_ROWS	BIT(1)	/* M1 */
#define  NJU6635_PADS_B		BIT(0)	/* M0 */

/* Initialisation by instruction: the pause after each strobe, with no status read */
#define NJU6635_WAKE_1_NS	(4100 * NSEC_PER_USEC)
#define NJU6635_WAKE_2_NS	(100 * NSEC_PER_USEC)

static int nju6635_strobe(struct nju_char *lcd, u8 function, u32 pause_ns)
{
	int ret = nju_bus_write_once(&lcd->nju.bus, function);

	nju_bus_hold(&lcd->nju.bus, max(pause_ns, lcd->chip->write.max_ns));
	return ret;
}

/*
 * Three strobes put the chip in 8-bit mode, even from the middle of a byte. On eight data lines
 * the strobes carry the real settings, so the display does not change.
 */
static int nju6635_wake(struct nju_char *lcd, u8 function)
{
	static const u32 pauses_ns[] = { NJU6635_WAKE_1_NS, NJU6635_WAKE_2_NS, 0 };
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(pauses_ns); i++) {
		ret = nju6635_strobe(lcd, function, pauses_ns[i]);
		if (ret)
			return ret;
	}

	return 0;
}

static int nju6635_start(struct nju_char *lcd)
{
	struct nju_bus *bus = &lcd->nju.bus;
	u8 function = NJU6635_FUNCTION;
	int ret;

	/* Assumed: a 16x1 display is the first row of the two-row mode. */
	if (lcd->width <= lcd->chip->columns)
		function |= NJU6635_TWO_ROWS;
	if (device_property_read_bool(lcd->nju.dev, "njr,pad-mode-b"))
		function |= NJU6635_PADS_B;

	/* Do not poll the busy flag: the chip might pair the read with a stray nibble. */
	nju_bus_hold(bus, lcd->chip->clear.max_ns);
	ret = nju6635_wake(lcd, function | NJU6635_8_BITS);
	if (ret)
		return ret;

	if (!bus->nibbles)
		return nju_char_instruct(lcd, function | NJU6635_8_BITS);

	ret = nju6635_strobe(lcd, function, 0);
	if (ret)
		return ret;

	return nju_char_instruct(lcd, function);
}

static int nju6635_home(struct nju_char *lcd)
{
	return nju_char_instruct(lcd, NJU_HOME | (lcd->one_row ? NJU6635_HOME_DOUBLE : 0));
}

static const struct nju_parallel_timing nju6635_6800 = {
	.t_as = 40,
	.t_ah = 10,
	.t_ds = 60,
	.t_dh = 10,
	.pw_write = 220,
	.pw_read = 220,
	.pw_idle = 280,
	.t_cyc = 500,
	.t_acc = 240,
};

static const struct nju_char_chip nju6635_chip = {
	.bus = { .select = "rs", .m6800 = &nju6635_6800, .nibbles = true, .parallel_busy = true },
	.power = { .reset_us = 2400, .ready_us = 20000 },
	.slowest_hz = 270000,
	.fastest_hz = 810000,
	.write = { .typ_ns = 18600, .max_ns = 37200 },
	.clear = { .typ_ns = 315900, .max_ns = 631800 },
	.columns = 16,
	.rows = 2,
	.joins_rows = true,
	.slots = 4,
	.glyph_address = 0x40,
	.start = nju6635_start,
	.home = nju6635_home,
	.set_large = nju6635_home,
};

static const struct of_device_id nju6635_of_match[] = {
	{ .compatible = "njr,nju6635", .data = &nju6635_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, nju6635_of_match);

static struct nju_driver nju6635_driver = NJU_CHAR_DRIVER("nju6635", nju6635_of_match, NULL);
module_nju_driver(nju6635_driver);

MODULE_DESCRIPTION("New Japan Radio NJU6635 character LCD driver");
MODULE_LICENSE("GPL");
