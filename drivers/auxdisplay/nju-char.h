/* SPDX-License-Identifier: GPL-2.0 */
/* The interface between a character chip's driver and the shared front end */
#ifndef NJU_CHAR_H
#define NJU_CHAR_H

#include <linux/pm.h>

#include "core/device.h"
#include "core/message.h"
#include "dev-lcd/screen.h"
#include "glyph-choice.h"

/* The instructions that all three chips share */
#define NJU_CLEAR		0x01
#define NJU_HOME		0x02
#define NJU_ENTRY_INCREMENT	0x06
#define NJU_DISPLAY		0x08
#define  NJU_DISPLAY_ON		BIT(2)
#define  NJU_DISPLAY_CURSOR	BIT(1)
#define  NJU_DISPLAY_BLINK	BIT(0)
#define NJU_TEXT_ADDRESS	0x80

/* A RAM location is identified by the instruction that addresses it. This is the lowest one. */
#define NJU_FIRST_ADDRESS	0x40
#define NJU_ADDRESSES		(0x100 - NJU_FIRST_ADDRESS)

struct nju_char;

/**
 * struct nju_char_time - an execution time
 * @typ_ns: with a typical oscillator
 * @max_ns: with the slowest
 */
struct nju_char_time {
	u32 typ_ns;
	u32 max_ns;
};

/**
 * struct nju_char_chip - a character chip
 * @bus: its buses
 * @power: its reset
 * @slowest_hz: the oscillator frequency that the maximum times assume
 * @default_hz: the frequency to wait for by default, if that is lower
 * @fastest_hz: the highest oscillator frequency
 * @write: the time of a plain instruction or a byte of data
 * @clear: the time of Clear Display
 * @columns: the length of a row
 * @rows: their number
 * @joins_rows: the two rows can form one long row
 * @slots: glyph slots
 * @glyph_address: the instruction that addresses the first slot
 * @icons: the number of icons
 * @icon_address: the instruction that addresses the first five icons
 * @max_contrast: the greatest contrast, or 0
 * @rom: what the ROM has beyond ASCII
 * @start: initialise the chip from any state, without disturbing a healthy display. Optional.
 * @home: Return Home, with the current &nju_char.one_row. Optional.
 * @set_large: show the first row at double height, or both rows. Optional.
 * @set_one_line: drive the first row alone, or both rows. Optional.
 * @set_contrast: send &nju_char.contrast; needed with @max_contrast
 * @sleep: enter the power-saving mode, until the next @start; the display is off. Optional.
 */
struct nju_char_chip {
	struct nju_bus_spec bus;
	struct nju_power_timing power;
	u32 slowest_hz;
	u32 default_hz;
	u32 fastest_hz;
	struct nju_char_time write;
	struct nju_char_time clear;
	u8 columns;
	u8 rows;
	bool joins_rows;
	u8 slots;
	u8 glyph_address;
	u8 icons;
	u8 icon_address;
	u8 max_contrast;
	struct nju_rom rom;
	int (*start)(struct nju_char *lcd);
	int (*home)(struct nju_char *lcd);
	int (*set_large)(struct nju_char *lcd);
	int (*set_one_line)(struct nju_char *lcd);
	int (*set_contrast)(struct nju_char *lcd);
	int (*sleep)(struct nju_char *lcd);
};

/**
 * enum nju_char_health - whether the chip can be trusted to match the shadow state
 * @NJU_RESTART: no; reset the chip, and start with the display off
 * @NJU_REPAIR: perhaps; send everything again, and leave the display on
 * @NJU_REFRESH: probably; send what the datasheet allows at any time, which is not Function Set
 * @NJU_HEALTHY: yes
 */
enum nju_char_health { NJU_RESTART, NJU_REPAIR, NJU_REFRESH, NJU_HEALTHY };

/**
 * struct nju_char - a character display
 * @nju: the shared part
 * @chip: its chip, with the times for its own oscillator
 * @width: columns of the display
 * @height: rows of the display
 * @reading: how bytes are read; see &enum nju_reading
 * @screen: a copy of /dev/lcd's screen, or a blank screen if this display does not have /dev/lcd
 * @message: the text from sysfs, which covers rows of @screen
 * @choices: the shapes that last got the slots
 * @reinitialise: the user has asked for a restart
 * @health: whether the chip matches the shadow state
 * @supply_ready: the display must not go on before this
 * @dark: the display and the LCD's supplies are off, and the chip takes no text
 * @one_row: the chip is in its large or one-line mode
 * @contrast: the chip's contrast
 * @display: the last display instruction, or 0
 * @address: the instruction that would set the address counter to where it is, or 0
 * @slots: the cell whose shape each glyph slot holds, or 0
 * @ram: the chip's RAM
 * @stale: the bytes of @ram that must be sent even if they are unchanged
 *
 * nju_screen_lock protects @reading to @reinitialise. The fields from @health on are the shadow
 * state of the chip. Only the flush uses them.
 */
struct nju_char {
	struct nju_device nju;
	const struct nju_char_chip *chip;
	u32 width;
	u32 height;

	unsigned int reading;
	struct nju_screen screen;
	struct nju_message message;
	struct nju_choices choices;
	bool reinitialise;

	enum nju_char_health health;
	ktime_t supply_ready;
	bool dark;
	bool one_row;
	u8 contrast;
	u8 display;
	u8 address;
	u16 slots[NJU_USER_GLYPHS];
	u8 ram[NJU_ADDRESSES];
	DECLARE_BITMAP(stale, NJU_ADDRESSES);
};

/* Give @lcd the screen of a display that does not have /dev/lcd. */
static inline void nju_char_blank_screen(struct nju_char *lcd)
{
	lcd->screen = (struct nju_screen){ .on = true };
	nju_screen_init(&lcd->screen, lcd->width, lcd->height);
}

static inline struct nju_char *to_nju_char(struct nju_device *nju)
{
	return container_of(nju, struct nju_char, nju);
}

int nju_char_instruct(struct nju_char *lcd, u8 instruction);
int nju_char_probe(struct device *dev);
void nju_char_shutdown(struct device *dev);
extern const struct attribute_group *nju_char_groups[];
extern const struct dev_pm_ops nju_char_pm;

/* The driver of a character chip, whose match data is its &struct nju_char_chip */
#define NJU_CHAR_DRIVER(chip, compatibles, ids) {	\
	.name = chip,					\
	.of_match = compatibles,			\
	.spi_ids = ids,					\
	.groups = nju_char_groups,			\
	.pm = pm_sleep_ptr(&nju_char_pm),		\
	.probe = nju_char_probe,			\
	.shutdown = nju_char_shutdown,			\
}

#endif /* NJU_CHAR_H */
