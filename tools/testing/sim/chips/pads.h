/* SPDX-License-Identifier: GPL-2.0 */
/* A chip's pads, as its terminal table lists them, and what each is connected to. */
#ifndef SIM_PADS_H
#define SIM_PADS_H

#include <linux/types.h>

#define SIM_MAX_PADS	40
#define SIM_PI_MV	3300
/* How far an input may be above VDD, on all five chips */
#define SIM_CLAMP_MV	300

enum sim_role {
	SIM_SPARE,	/* has to be left open */
	SIM_FREE,	/* may be left open, or have parts on it */
	SIM_GROUND,
	SIM_ANALOG,	/* needs a supply or a part */
	SIM_STRAP,	/* has to be tied high or low */
	SIM_INPUT,
	SIM_INOUT,
	SIM_OUTPUT,
};

enum sim_pull { SIM_NO_PULL, SIM_PULL_UP, SIM_PULL_DOWN };

/* What a pad is on one kind of bus. @pin is an &enum sim_pin, or -1. */
struct sim_use {
	u8 role;
	s8 pin;
};

/**
 * struct sim_pad - a pad, or several that are joined on the chip
 * @name: its name; NULL ends a table
 * @alias: its other name, or NULL
 * @parallel: its use on a parallel bus
 * @serial: its use on the serial bus
 * @pull: an &enum sim_pull
 * @high_mv: the least level that is high, or 0 for 0.8 VDD
 */
struct sim_pad {
	const char *name, *alias;
	struct sim_use parallel, serial;
	u8 pull;
	u16 high_mv;
};

/* A pad that has one use */
#define SIM_PAD(name, role, pin, ...)	{ name, NULL, { role, pin }, { role, pin }, __VA_ARGS__ }

enum sim_net_kind { SIM_OPEN, SIM_PART, SIM_TIED, SIM_LINE };

/**
 * struct sim_net - what a pad is connected to
 * @kind: an &enum sim_net_kind. On an input, a part is a circuit that holds it high.
 * @mv: the voltage of a tie, or of a line while it is high
 * @host_mv: the supply of a buffer towards the host, or 0
 * @is_vdd: that voltage is the chip's own VDD, and comes and goes with it
 * @header: it is a rail of the Raspberry Pi's header, which nothing switches
 * @num_lines: an output may go to two lines
 * @lines: the board's lines
 */
struct sim_net {
	u8 kind;
	s32 mv, host_mv;
	bool is_vdd, header;
	u8 num_lines;
	u8 lines[2];
};

struct sim_chip;

/* For the board and the tests */
int sim_pad_connect(struct sim_chip *chip, const char *pad, const char *net);
int sim_pad_pin(const struct sim_chip *chip, unsigned int pad);
u32 sim_pads_check(struct sim_chip *chip);

/* For the models */
const struct sim_net *sim_net(const struct sim_chip *chip, const char *pad);
bool sim_tied_high(const struct sim_chip *chip, const char *pad);
bool sim_supplied(const struct sim_chip *chip, const char *pad);
int sim_mv(const struct sim_chip *chip, const char *pad);
void sim_need_mv(struct sim_chip *chip, const char *pad, int least, int most);
void sim_need_part(struct sim_chip *chip, const char *pad, bool wanted);
void sim_set_rail(struct sim_chip *chip, const char *pad);

#endif
