/* SPDX-License-Identifier: GPL-2.0 */
/* What the models of the three character controllers have in common. */
#ifndef SIM_TEXT_H
#define SIM_TEXT_H

#include <linux/container_of.h>

#include "chip.h"

/* Where each RAM lies in &sim_text.ram. The NJU6635's addresses are mapped to it. */
#define SIM_TEXT_GLYPHS	0x40

struct sim_text;

/**
 * struct sim_text_type - the parameters of a character controller
 * @cells: the size of its text RAM
 * @columns: the cells in a row of its usual display
 * @slots: the glyphs that its RAM holds
 * @icon_base: the address of its first icons
 * @icons: how many it has
 * @rom_01: it has the ROM whose upper half is known
 * @plain: the time that an instruction takes at the typical oscillator, in ns
 * @slow: the same for a shift or a data read
 * @clear: the same for Clear Display
 * @reset: the same for the least reset pulse
 * @blink: the same for half a blink
 * @on_reset: reset the registers that only this chip has
 */
struct sim_text_type {
	u8 cells, columns, slots, icon_base, icons;
	bool rom_01;
	u32 plain, slow, clear, reset, blink;
	void (*on_reset)(struct sim_text *text);
};

struct sim_text {
	struct sim_chip chip;
	const struct sim_text_type *type;

	u8 ram[128];
	u8 counter;
	bool counter_read;	/* the output register holds the byte at the counter */
	bool increment, shift_on_write;
	bool on, cursor, blink;
	u8 shift;		/* how many cells the text has moved to the left */

	u64 busy_until, reset_fell;
	bool in_reset, flag_stuck;

	/* Set by the chip's own model */
	u8 panel_columns;	/* 0: the usual display */
	u8 panel_rows;
	u8 driven_rows;
	bool rows_apart;	/* a shift turns each row on itself */
	bool tall;
	bool unbiased;		/* no LCD voltage */
	bool miswired;		/* the outputs are in the wrong order, or in a test mode */
};

static inline struct sim_text *to_sim_text(struct sim_chip *chip)
{
	return container_of(chip, struct sim_text, chip);
}

/* text.c */
void sim_text_power_on(struct sim_text *text, const struct sim_text_type *type);
void sim_text_warm_up(struct sim_chip *chip);
void sim_text_edge(struct sim_chip *chip, u32 changed);
bool sim_text_ready(struct sim_text *text);
void sim_text_work(struct sim_text *text, u32 typical);
void sim_text_seek(struct sim_text *text, u8 address);
void sim_text_instruction(struct sim_text *text, u8 code);
void sim_text_write(struct sim_text *text, u8 byte);
u8 sim_text_read(struct sim_chip *chip, bool rs, bool done);
bool sim_text_poke(struct sim_chip *chip, const char *name, u32 value);

/* text-display.c */
void sim_text_draw(struct sim_chip *chip, struct sim_picture *picture);
void sim_text_print(struct sim_chip *chip, struct seq_buf *out);
void sim_text_describe(struct sim_chip *chip, struct seq_buf *out);

/* text-rom.c */
bool sim_rom_has(bool rom_01, u8 code);
u32 sim_rom_character(bool rom_01, u8 code);
u8 sim_rom_row(bool rom_01, u8 code, unsigned int row);

#endif
