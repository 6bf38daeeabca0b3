/* SPDX-License-Identifier: GPL-2.0 */
/* The NJU6580's pixels. A picture has a word for each column, with the top row in bit 0. */
#ifndef FRAMEBUFFER_H
#define FRAMEBUFFER_H

#include "common/display.h"

#define DOTS_WIDTH	96
#define DOTS_HEIGHT	17
#define PAGE_ROWS	8
#define BOTH_PAGES	3

struct bitmap {
	uint32_t *columns;
	int width;
};

bool dots_lit(const struct display *display);
bool dots_held(const struct display *display);
void dots_claim(const struct display *display);
void dots_read(const struct display *display, uint32_t *columns);
void dots_write(const struct display *display, const uint32_t *columns, uint32_t rows);
int dots_chip_pages(const struct display *display, int halves);

/* surface.c: make a picture the content of dots_surface */
void dots_set_picture(const uint32_t *columns);

#endif
