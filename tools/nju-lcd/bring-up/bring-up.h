/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BRING_UP_H
#define BRING_UP_H

#include "common/display.h"

enum outcome { REFUTED, CONFIRMED, SKIPPED };

/**
 * struct check - a way to test some rows of Documentation/assumptions.rst
 * @chip: the chip that it is for
 * @rows: those rows
 * @run: shows something and asks about it
 * @parameter: the module parameter that reverses the assumption, or NULL
 */
struct check {
	int chip;
	const char *rows;
	enum outcome (*run)(const struct display *display);
	const char *parameter;
};

/* The last entry has a @chip of 0. */
extern const struct check checks[];

#endif
