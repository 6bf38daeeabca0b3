/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures on the NJU6580 */
#ifndef DOTS_H
#define DOTS_H

#include "common/display.h"

#define DOTS_HEIGHT	17
#define PAGE_ROWS	8
#define BOTH_PAGES	3
/* The widest picture that the chip's ticker takes */
#define MAX_RING	2048

/* @columns has a word for each, with the top row in bit 0. */
struct bitmap {
	uint32_t *columns;
	int width;
};

bool dots_lit(const struct display *display);
bool dots_held(const struct display *display);
void dots_claim(const struct display *display);
void dots_show(const struct display *display, const uint32_t *columns);
int dots_chip_pages(const struct display *display, int halves);
void dots_start_ticker(const struct display *display, const struct bitmap *ring, int halves,
		       int speed);
void dots_stop_ticker(void);

#endif
