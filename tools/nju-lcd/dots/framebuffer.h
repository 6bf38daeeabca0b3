/* SPDX-License-Identifier: GPL-2.0 */
/* The NJU6580's dots. A picture has a word for each column, with the top row in bit 0. */
#ifndef FRAMEBUFFER_H
#define FRAMEBUFFER_H

#include "common/display.h"

#define DOTS_WIDTH	96
#define DOTS_HEIGHT	17
#define PAGE_ROWS	8
#define BOTH_PAGES	3
/* The widest picture that the chip's ticker takes */
#define MAX_RING	2048

struct bitmap {
	uint32_t *columns;
	int width;
};

static inline uint32_t rows_of(struct area area)
{
	return (BIT(area.height) - 1) << area.top;
}

bool dots_lit(const struct display *display);
bool dots_held(const struct display *display);
void dots_claim(const struct display *display);
void dots_read(const struct display *display, uint32_t *columns);
void dots_write(const struct display *display, const uint32_t *columns, struct area area);
int dots_chip_pages(const struct display *display, int halves);
void dots_start_ticker(const struct display *display, const struct bitmap *ring, int halves,
		       int speed);
void dots_stop_ticker(void);

/* surface.c: as the surface's own draw, for a picture */
void dots_draw_picture(const uint32_t *columns, struct area area);

#endif
