/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A host for testing the models, which follows a script of words:
 *
 *   e=1, d=0x41	drive a pin, or all the data lines; "z" lets go
 *   ?d7, ?so=1		sample a pin, and perhaps expect a level
 *   :name=value	poke the model
 *   +100		wait that many nanoseconds; T stands for the script's parameter
 *   @100		wait until that long after the last byte was taken
 *   i0c, w41		send an instruction or data correctly, then wait until any chip is idle
 *   i0c!		the same, ending on the edge that delivers it
 *   b41, k5		clock out a byte with no framing, or the NJU6436's mode code
 */
#ifndef KUNIT_SCRIPT_H
#define KUNIT_SCRIPT_H

#include <kunit/test.h>

#include "../chips/chip.h"

struct host {
	struct kunit *test;
	struct sim_chip *chip;
	struct sim_pins pins;
	u64 now, delivered;
	u32 parameter;
};

struct host *host_new(struct kunit *test, const char *circuit, const char *options);
void host_run(struct host *host, const char *script);
const char *host_text(struct host *host);
const char *host_state(struct host *host, const char *name);
u32 host_row(struct host *host, unsigned int y, unsigned int x, unsigned int width);

#define expect_no_violation(host)	KUNIT_EXPECT_STREQ(test, (host)->chip->violation, "")

#endif
