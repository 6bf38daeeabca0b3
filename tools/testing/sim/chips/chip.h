/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the chip models have in common.
 *
 * A model sees pin levels and nothing of the drivers. It has no clock and no
 * lock: the caller passes the time, in nanoseconds, and serialises the calls.
 */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/prandom.h>
#include <linux/seq_buf.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "pads.h"

/* What a pad does, on the bus that the straps have chosen */
enum sim_pin {
	SIM_D0,
	SIM_E = 8,
	SIM_RD = SIM_E,
	SIM_RW,
	SIM_WR = SIM_RW,
	SIM_RS,		/* also A0 and MODE */
	SIM_CS,		/* also CE */
	SIM_SCK,
	SIM_SI,		/* also SIO and DI */
	SIM_SO,
	SIM_RESET,
	SIM_INH,
	SIM_REQ1,
	SIM_DREQ = SIM_REQ1,
	SIM_REQ2,
	SIM_CLI,
	SIM_BL,		/* no pad: the panel's backlight */
	SIM_VDD,
	SIM_VLCD,	/* whichever pad the LCD's own rail comes in by */
	SIM_PINS
};

#define SIM_DATA	GENMASK(7, 0)
#define SIM_NEVER	U64_MAX

enum sim_bus { SIM_6800, SIM_8080, SIM_SERIAL };

/* How the chip is found: just powered, left running, or left in a worse state. */
enum sim_start { SIM_COLD, SIM_WARM, SIM_HALF_BYTE, SIM_ASLEEP };

/**
 * struct sim_pins - what the host does to the pins, a bit for each
 * @level: the level, whether driven or pulled
 * @driven: pins that are outputs of the host
 * @weak: driven pins that give way to the chip, as a PCF8574's high level does
 */
struct sim_pins {
	u32 level;
	u32 driven;
	u32 weak;
};

#define SIM_MAX_WIDTH	160
#define SIM_MAX_HEIGHT	17

/* The display, with the leftmost dot of a row in the top bit of its first byte. */
struct sim_picture {
	u64 time;
	u32 width, height;
	u8 rows[SIM_MAX_HEIGHT][SIM_MAX_WIDTH / 8];
};

/* Least times in nanoseconds; @access and @release are the chip's longest. */
struct sim_timing {
	u32 cycle;
	u32 active;		/* E or SCL high, WR low */
	u32 active_read;
	u32 idle;
	u32 address_setup, address_hold;
	u32 data_setup, data_hold;
	u32 select_setup, select_hold, select_idle;
	u32 access, release;
	bool byte_per_select;	/* serial: CS frames a byte, and its rise ends it */
	bool either_edge;	/* serial: the times of CS hold for a falling clock too */
};

/* The state of a bus interface, private to port.c. */
struct sim_port {
	bool open, reading;
	u64 opened, closed;
	u64 clock_rose, clock_fell, byte_ended;
	unsigned int bits;
	u8 shift;
};

struct sim_chip;

/**
 * struct sim_type - one kind of chip
 * @name: its name in lower case
 * @size: the size of its state, which begins with a &struct sim_chip
 * @typical_khz: its oscillator, unless another is chosen
 * @pads: its pads
 * @bus: the bus that its straps choose
 * @check_circuit: judge the supplies and whatever else is peculiar to it
 * @timing: for each bus that port.c decodes
 * @power_on: VDD has risen
 * @power_off: VDD falls on purpose; optional
 * @warm_up: take the state in which other software may have left the chip
 * @edge: the pins in @changed have new levels
 * @write: a write strobe or serial byte has ended
 * @read: the byte to output; @done is set when the read has ended
 * @next_event: when @event is next due, or %SIM_NEVER; optional
 * @event: do what is due
 * @catch_up: bring work that needs no timer up to the present; optional
 * @poke: set an option or cause a fault; false if @name is unknown
 * @draw: draw the display onto a blank picture
 * @text: print the display as text; optional
 * @describe: print registers, a "name value" line for each
 */
struct sim_type {
	const char *name;
	size_t size;
	u32 typical_khz;
	const struct sim_pad *pads;
	enum sim_bus (*bus)(const struct sim_chip *chip);
	void (*check_circuit)(struct sim_chip *chip);
	const struct sim_timing *timing[3];
	void (*power_on)(struct sim_chip *chip);
	void (*power_off)(struct sim_chip *chip);
	void (*warm_up)(struct sim_chip *chip);
	void (*edge)(struct sim_chip *chip, u32 changed);
	void (*write)(struct sim_chip *chip, bool rs, u8 byte);
	u8 (*read)(struct sim_chip *chip, bool rs, bool done);
	u64 (*next_event)(struct sim_chip *chip);
	void (*event)(struct sim_chip *chip);
	void (*catch_up)(struct sim_chip *chip);
	bool (*poke)(struct sim_chip *chip, const char *name, u32 value);
	void (*draw)(struct sim_chip *chip, struct sim_picture *picture);
	void (*text)(struct sim_chip *chip, struct seq_buf *out);
	void (*describe)(struct sim_chip *chip, struct seq_buf *out);
};

/* Traffic since the last "mark" poke. */
struct sim_traffic {
	u32 edges, instructions, data, reads;
	u64 first, last;
};

struct sim_chip {
	const struct sim_type *type;
	enum sim_bus bus;
	enum sim_start start;
	u32 khz;
	struct rnd_state noise;

	struct sim_net nets[SIM_MAX_PADS];
	int rail;		/* the pad that is SIM_VLCD, or -1 */
	u32 wired;		/* pins on the board's lines */
	u32 exposed;		/* those of them that can be high without VDD */
	bool external_supply;	/* the board makes every LCD voltage */
	u64 vdd_fall, rail_fall;	/* how long their capacitors keep them after they are cut */
	u64 rail_lag;		/* how long a rail that is made from VDD stays after VDD */

	u64 now;
	struct sim_pins pins;
	u64 changed[SIM_PINS];
	struct sim_port port;

	/* The chip's outputs: which, their levels, and when they settle and let go. */
	u32 out_mask, out_level;
	u32 out_settling;
	u64 out_valid, out_released;

	struct sim_traffic traffic;
	unsigned int violations;
	char violation[96];	/* the first */

	/* Each new look of the display is appended here while there is room. */
	struct sim_picture *history;
	unsigned int history_size, history_used;
};

/* For the board and the tests */
int sim_pin_named(const char *name);
struct sim_chip *sim_chip_new(const char *name);
bool sim_chip_poke(struct sim_chip *chip, const char *name, u32 value);
void sim_chip_start(struct sim_chip *chip, u64 now, struct sim_pins pins);
void sim_chip_cut(struct sim_chip *chip);
void sim_chip_follow_3v3(struct sim_chip *chip, struct sim_pins *pins, bool on);
void sim_chip_advance(struct sim_chip *chip, u64 now);
void sim_chip_drive(struct sim_chip *chip, u64 now, struct sim_pins pins);
int sim_chip_sample(struct sim_chip *chip, u64 now, enum sim_pin pin);
void sim_chip_draw(struct sim_chip *chip, struct sim_picture *picture);
void sim_chip_describe(struct sim_chip *chip, struct seq_buf *out);

/* For the models */
__printf(2, 3) void sim_violation(struct sim_chip *chip, const char *format, ...);
u64 sim_last_change(const struct sim_chip *chip, u32 pins);
void sim_output(struct sim_chip *chip, u32 pins, u32 level, u32 delay);
void sim_check_contention(struct sim_chip *chip);
void sim_record(struct sim_chip *chip);
void sim_count(struct sim_chip *chip, u32 *counter, u64 began);
void sim_port_find_open(struct sim_chip *chip);
void sim_port_edge(struct sim_chip *chip, u32 changed);

extern const struct sim_type sim_nju6635, sim_nju6636, sim_nju6467, sim_nju6580, sim_nju6436;

static inline bool sim_high(const struct sim_chip *chip, enum sim_pin pin)
{
	return chip->pins.level & BIT(pin);
}

/* Whether the LCD's rail has been cut, and has not yet fallen */
static inline bool sim_rail_lingers(const struct sim_chip *chip)
{
	return !sim_high(chip, SIM_VLCD) && chip->changed[SIM_VLCD] &&
	       chip->now - chip->changed[SIM_VLCD] < chip->rail_fall;
}

/* Count a violation of @what unless @least nanoseconds have passed @since. */
static inline void sim_need(struct sim_chip *chip, const char *what, u64 since, u64 least)
{
	if (chip->now - since < least)
		sim_violation(chip, "%s: %llu ns, under %llu", what, chip->now - since, least);
}

/* A time that the datasheet gives for the typical oscillator, on this chip's. */
static inline u64 sim_scaled(const struct sim_chip *chip, u64 typical)
{
	return div_u64(typical * chip->type->typical_khz, chip->khz);
}

static inline void sim_set_dot(struct sim_picture *picture, unsigned int x, unsigned int y)
{
	picture->rows[y][x / 8] |= 0x80 >> x % 8;
}

static inline bool sim_dot(const struct sim_picture *picture, unsigned int x, unsigned int y)
{
	return picture->rows[y][x / 8] & 0x80 >> x % 8;
}

#endif
