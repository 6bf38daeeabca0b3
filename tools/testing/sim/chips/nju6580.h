/* SPDX-License-Identifier: GPL-2.0 */
/* The state of the NJU6580 model, shared by its instructions and its scanning. */
#ifndef SIM_NJU6580_H
#define SIM_NJU6580_H

#include <linux/container_of.h>

#include "chip.h"

#define SIM_6580_WIDTH		96
#define SIM_6580_COLUMNS	112
#define SIM_6580_ICON_LINE	16

/* The two times that the datasheet gives for DREQ after a slide of 8 dots */
enum sim_6580_dreq { SIM_6580_AT_COM14, SIM_6580_BY_PAGE, SIM_6580_AT_BOTH };

struct sim_6580 {
	struct sim_chip chip;
	u32 clock_hz;

	/* Readings of the datasheet */
	enum sim_6580_dreq dreq_time;
	bool adc_before_shifter, pages_inverted, top_is_bit_7;

	bool needs_reset, in_reset;
	u64 reset_fell, reset_rose;

	u8 ram[3][SIM_6580_COLUMNS];
	u8 page, column, output;
	bool modifying;
	u8 modify_column;

	bool on, all_on, inverse, icon_row, adc_inverse, com_reverse;
	u8 contrast;
	bool supply, voltage_set;
	u64 supply_started;

	bool scroll, sliding, long_slide, request, request_again;
	u8 scroll_pages, speed;
	u8 slide;		/* dots moved in this slide */
	u8 frames;		/* frames shown of this dot */
	u32 requests, missed_requests;

	/* The scan: the next line to be latched, and when. */
	u8 line;
	u64 line_due;
	struct sim_picture scanning, scanned;
};

static inline struct sim_6580 *to_6580(struct sim_chip *chip)
{
	return container_of(chip, struct sim_6580, chip);
}

static inline bool sim_6580_saving(const struct sim_6580 *lcd)
{
	return !lcd->on && lcd->all_on;
}

/* Whether the display has its drive voltages. */
static inline bool sim_6580_biased(const struct sim_6580 *lcd)
{
	return lcd->voltage_set && (lcd->supply || lcd->chip.external_supply);
}

static inline bool sim_6580_lit(const struct sim_6580 *lcd)
{
	return sim_high(&lcd->chip, SIM_VDD) && lcd->clock_hz && lcd->on && sim_6580_biased(lcd);
}

/* nju6580-pads.c */
extern const struct sim_pad sim_6580_pads[];
enum sim_bus sim_6580_bus(const struct sim_chip *chip);
void sim_6580_check_circuit(struct sim_chip *chip);

/* nju6580-scan.c */
void sim_6580_request(struct sim_6580 *lcd, bool request);
u64 sim_6580_next_event(struct sim_chip *chip);
void sim_6580_latch_line(struct sim_chip *chip);
void sim_6580_catch_up(struct sim_chip *chip);
void sim_6580_draw(struct sim_chip *chip, struct sim_picture *picture);

#endif
