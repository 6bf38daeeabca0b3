// SPDX-License-Identifier: GPL-2.0
/*
 * The character ROMs, as far as they are known: ASCII in both, and the HD44780
 * A00 layout in ROM -01. The shapes are fallbacks from the kernel's 6x8 font.
 */
#include <linux/kernel.h>

#include "text.h"

#include <../lib/fonts/font_6x8.c>

#define SIM_UNKNOWN	0xfffd

static const struct sim_rom_entry {
	u8 code;
	u8 shape;	/* in code page 437 */
	u16 character;
} sim_rom_01[] = {
	{ 0x5c, 0x9d, 0x00a5 }, { 0x7e, 0x1a, 0x2192 }, { 0x7f, 0x1b, 0x2190 },
	{ 0xa5, 0xfa, 0x00b7 }, { 0xdf, 0xf8, 0x00b0 }, { 0xe0, 0xe0, 0x03b1 },
	{ 0xe1, 0x84, 0x00e4 }, { 0xe2, 0xe1, 0x03b2 }, { 0xe3, 0xee, 0x03b5 },
	{ 0xe4, 0xe6, 0x00b5 }, { 0xe5, 0xe5, 0x03c3 }, { 0xe8, 0xfb, 0x221a },
	{ 0xec, 0x9b, 0x00a2 }, { 0xee, 0xa4, 0x00f1 }, { 0xef, 0x94, 0x00f6 },
	{ 0xf2, 0xe9, 0x03b8 }, { 0xf3, 0xec, 0x221e }, { 0xf4, 0xea, 0x03a9 },
	{ 0xf5, 0x81, 0x00fc }, { 0xf6, 0xe4, 0x03a3 }, { 0xf7, 0xe3, 0x03c0 },
	{ 0xe6, 'p', 0x03c1 }, { 0xeb, 'x', 0x02e3 },
	{ 0xfa, 0xb1, 0x5343 }, { 0xfb, 0xb1, 0x4e07 }, { 0xfc, 0xb1, 0x5186 },
	{ 0xfd, 0xf6, 0x00f7 }, { 0xff, 0xdb, 0x2588 },
};

static struct sim_rom_entry sim_rom_find(bool rom_01, u8 code)
{
	if (code >= 0x20 && code <= 0x7d && code != 0x5c)
		return (struct sim_rom_entry){ code, code, code };
	for (unsigned int i = 0; rom_01 && i < ARRAY_SIZE(sim_rom_01); i++)
		if (sim_rom_01[i].code == code)
			return sim_rom_01[i];
	/* JIS X 0201, which Unicode has in the same order */
	if (rom_01 && code >= 0xa1 && code <= 0xdf)
		return (struct sim_rom_entry){ code, 0xb1, 0xff61 + code - 0xa1 };
	return (struct sim_rom_entry){ code, 0xb1, SIM_UNKNOWN };
}

bool sim_rom_has(bool rom_01, u8 code)
{
	return !rom_01 || (code >> 4 != 0x1 && code >> 4 != 0x8 && code >> 4 != 0x9);
}

u32 sim_rom_character(bool rom_01, u8 code)
{
	return sim_rom_find(rom_01, code).character;
}

u8 sim_rom_row(bool rom_01, u8 code, unsigned int row)
{
	const u8 *shapes = font_6x8.data;

	return shapes[sim_rom_find(rom_01, code).shape * 8 + row] >> 2 & 0x1f;
}
