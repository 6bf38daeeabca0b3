/* SPDX-License-Identifier: GPL-2.0 */
/* The NJU6580's pixels. A picture has a word for each column, with the top row in bit 0. */
#ifndef FRAMEBUFFER_H
#define FRAMEBUFFER_H

#include "common/display.h"

#define FB_WIDTH	96
#define FB_HEIGHT	17
#define PAGE_ROWS	8
#define BOTH_PAGES	3

struct bitmap {
	uint32_t *columns;
	int width;
};

bool fb_is_on(const struct display *display);
bool fb_has_drm_master(const struct display *display);
void fb_read(const struct display *display, bool notice, uint32_t *columns);
void fb_write(const struct display *display, int file, uint32_t rows, const char *options,
	      const uint32_t *columns);
int fb_chip_pages(const struct display *display, int halves);

/* surface.c: make a picture the content of pixel_surface */
void pixel_set_picture(const uint32_t *columns);

#endif
