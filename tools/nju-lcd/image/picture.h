/* SPDX-License-Identifier: GPL-2.0 */
/* A picture file, scaled to fit the NJU6580 */
#ifndef PICTURE_H
#define PICTURE_H

#include "pixels/framebuffer.h"

#define WHITE	255

/**
 * struct frame - one frame, with two values for each pixel of the display
 * @grey: how the pixel looks on a white background
 * @clear: WHITE where the pixel is transparent, and 0 where it is opaque
 * @ms: how long an animation shows the frame
 */
struct frame {
	uint8_t grey[FB_HEIGHT][FB_WIDTH], clear[FB_HEIGHT][FB_WIDTH];
	int ms;
};

/* The @count @frames play @rounds times, or for ever if @rounds is 0. */
struct picture {
	int width, height, count, rounds;
	struct frame *frames;
};

struct picture picture_load(const char *path, int height);

#endif
