// SPDX-License-Identifier: GPL-2.0
/* New Japan Radio NJU6467: 12x1 characters and 24 icons on a serial bus */

#include <linux/module.h>

#include "nju-char.h"

/* Assumed: ROM -01 has the layout of the HD44780's A00. */
static const struct nju_rom_char nju6467_rom[] = {
	{ 0x00a5, 0x5c },	/* yen */
	{ 0x2192, 0x7e },	/* right arrow */
	{ 0x2190, 0x7f },	/* left arrow */
	{ 0x00b7, 0xa5 },	/* middle dot */
	{ 0x00b0, 0xdf },	/* degree */
	{ 0x03b1, 0xe0 },	/* alpha */
	{ 0x00e4, 0xe1 },	/* a diaeresis */
	{ 0x03b2, 0xe2 },	/* beta */
	{ 0x03b5, 0xe3 },	/* epsilon */
	{ 0x00b5, 0xe4 },	/* micro */
	{ 0x03c3, 0xe5 },	/* sigma */
	{ 0x03c1, 0xe6 },	/* rho */
	{ 0x221a, 0xe8 },	/* square root */
	{ 0x02e3, 0xeb },	/* raised x */
	{ 0x00a2, 0xec },	/* cent */
	{ 0x00f1, 0xee },	/* n tilde */
	{ 0x00f6, 0xef },	/* o diaeresis */
	{ 0x03b8, 0xf2 },	/* theta */
	{ 0x221e, 0xf3 },	/* infinity */
	{ 0x03a9, 0xf4 },	/* capital omega */
	{ 0x00fc, 0xf5 },	/* u diaeresis */
	{ 0x03a3, 0xf6 },	/* capital sigma */
	{ 0x03c0, 0xf7 },	/* pi */
	{ 0x5343, 0xfa },	/* the kanji for thousand */
	{ 0x4e07, 0xfb },	/* ten thousand */
	{ 0x5186, 0xfc },	/* yen */
	{ 0x00f7, 0xfd },	/* divide */
	{ 0x2588, 0xff },	/* full block */
	{ }
};

static const struct nju_serial_timing nju6467_serial = {
	.t_high = 300,
	.t_low = 1000,
	.t_cyc = 1300,
	.t_ds = 60,
	.t_dh = 40,
	.t_as = 60,
	.t_ah = 20,
	.t_css = 40,
	.t_csh = 60,
	.t_csw = 500,
};

static const struct nju_char_chip nju6467_chip = {
	.bus = { .select = "rs", .serial = &nju6467_serial, .serial_busy = true },
	.power = { .reset_us = 2160, .ready_us = 18000 },
	.slowest_hz = 25000,
	.fastest_hz = 70000,
	.write = { .typ_ns = 223000, .max_ns = 401400 },
	.clear = { .typ_ns = 2890000, .max_ns = 5202000 },
	.columns = 12,
	.rows = 1,
	.slots = 4,
	.glyph_address = NJU_TEXT_ADDRESS | 0x40,
	.icons = 24,
	.icon_address = NJU_TEXT_ADDRESS | 0x60,
	.rom = { .extras = nju6467_rom, .kana = 0xa1, .gaps = BIT(0x1) | BIT(0x8) | BIT(0x9) },
};

static const struct of_device_id nju6467_of_match[] = {
	{ .compatible = "njr,nju6467", .data = &nju6467_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, nju6467_of_match);

static const struct spi_device_id nju6467_spi_ids[] = {
	{ .name = "nju6467" },
	{ }
};
MODULE_DEVICE_TABLE(spi, nju6467_spi_ids);

static struct nju_driver nju6467_driver =
	NJU_CHAR_DRIVER("nju6467", nju6467_of_match, nju6467_spi_ids);
module_nju_driver(nju6467_driver);

MODULE_DESCRIPTION("New Japan Radio NJU6467 character LCD driver");
MODULE_LICENSE("GPL");
