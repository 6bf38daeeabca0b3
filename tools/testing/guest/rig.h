/* SPDX-License-Identifier: GPL-2.0 */
/* A rig is a chip model in a socket of the simulated board, its wires and its device-tree node. */
#ifndef GUEST_RIG_H
#define GUEST_RIG_H

#include "util.h"

enum chip { NJU6635 = 6635, NJU6636 = 6636, NJU6467 = 6467, NJU6580 = 6580, NJU6436 = 6436 };

/*
 * EXPANDER is a PCF8574's GPIOs, with four data lines for the NJU6635 and a serial bus for
 * the others. BACKPACK is the same chip as the NJU6635's own bus, and has R/W and a backlight.
 */
enum bus { NIBBLES, M6800, I8080, SERIAL, SPI, EXPANDER, BACKPACK };

/* PLAIN takes faults. On INSTANT, pins and code take no time. The rest have a Pi's controllers. */
enum board { PLAIN, PI4, IDLE_PI4, PI5, INSTANT };

/* Optional wires */
#define RW		BIT(0)
#define RESET		BIT(1)
#define CS		BIT(2)
#define LIGHT		BIT(3)
#define VDD		BIT(4)
#define DREQ		BIT(5)
#define KEYS		BIT(6)	/* REQ1, and a keymap: see rig_key_code() */
#define IR		BIT(7)
#define INH		BIT(8)
#define DIGITS		BIT(9)	/* RIG_DIGITS 7-segment digits with points, from segment 0 */
#define VLCD		BIT(10)
#define EXTERNAL	BIT(11)	/* the board makes every LCD voltage */
#define RAIL_VOUT	BIT(12)	/* NJU6580: the board makes VOUT, and the chip the rest */
#define RAIL_V5		BIT(13)	/* the same, with V5 */

#define RIG_DIGITS	8
#define RIG_SOCKETS	5

/* The board's fault steps */
#define STEP_CLAIM		1
#define STEP_TRANSFER		2
#define STEP_TRANSFER_END	4
#define STEP_BYTE		8

/**
 * struct rig - a chip on the simulator
 * @chip: which
 * @bus: on which bus
 * @wires: its optional wires
 * @model: options for the model, as "name=value ..."
 * @node: more device-tree source for its node
 * @compatible: another driver's compatible, to run that on these pins
 * @i2c: properties of the I2C controller, in place of a clock-frequency of 100 kHz
 * @board: the board; the first rig of a test chooses it
 * @socket: set by rig_plug()
 * @folder: likewise; the device in sysfs
 */
struct rig {
	enum chip chip;
	enum bus bus;
	unsigned int wires;
	const char *model;
	const char *node;
	const char *compatible;
	const char *i2c;
	enum board board;
	int socket;
	char folder[64];
};

__printf(1, 2) void board(const char *format, ...);
int64_t board_count(const char *name);
void board_apply(const char *dtbo);
void board_apply_source(const char *source);
void board_dtoverlay(const char *folder, const char *line);
void board_choose(enum board board);
void board_make_instant(void);
void board_unload(void);
void board_unload_drivers(void);
void board_clear(void);
void board_sleep(unsigned int ms);

const char *board_name(enum board board);
const char *rig_name(const struct rig *rig);
const char *rig_plug(struct rig *rig);
void rig_free_all(void);
void rig_load_driver(const struct rig *rig);
void rig_up(struct rig *rig);
bool rig_bound(const struct rig *rig);
int rig_bind(const struct rig *rig);
void rig_unbind(const struct rig *rig);
const char *rig_path(const struct rig *rig, const char *file);
void rig_set(const struct rig *rig, const char *file, const char *text);
const char *rig_get(const struct rig *rig, const char *file);

static inline bool rig_has_text(const struct rig *rig)
{
	return rig->chip != NJU6580 && rig->chip != NJU6436;
}

static inline bool rig_is_serial(const struct rig *rig)
{
	return rig->bus == SERIAL || rig->bus == SPI ||
	       (rig->bus == EXPANDER && rig->chip != NJU6635);
}

/* KEY_PLAYPAUSE and on, row by row */
static inline int rig_key_code(int row, int column)
{
	return 164 + 5 * row + column;
}

#endif
