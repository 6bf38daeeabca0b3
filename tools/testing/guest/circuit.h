/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_CIRCUIT_H
#define GUEST_CIRCUIT_H

#include "rig.h"

/**
 * struct circuit - a chip's pads, by their datasheet names
 * @chip: which
 * @vdd_mv: its supply, and the level of the wires to it
 * @data: a data line, less its number
 * @select: register select
 * @serial_in: the serial data input
 * @chip_select: chip select, on the serial bus
 * @reset: reset
 * @rail: where the LCD's own rail comes in
 * @rail_mv: its voltage
 * @always: connections that are the same in every rig
 */
struct circuit {
	enum chip chip;
	int vdd_mv;
	const char *data, *select, *serial_in, *chip_select, *reset;
	const char *rail;
	int rail_mv;
	const char *always;
};

const struct circuit *circuit_of(const struct rig *rig);
const char *circuit_words(const struct rig *rig);
const char *circuit_properties(const struct rig *rig);

#endif
