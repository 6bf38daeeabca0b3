/* SPDX-License-Identifier: GPL-2.0 */
/* Picture files, scaled to fit the NJU6580 */
#ifndef PICTURE_FILE_H
#define PICTURE_FILE_H

#include "dots/framebuffer.h"

#define WHITE	255

/* For each dot: @grey as it looks on white, and @clear, which is WHITE where it is transparent */
struct frame {
	uint8_t grey[DOTS_HEIGHT][DOTS_WIDTH], clear[DOTS_HEIGHT][DOTS_WIDTH];
	int ms;
};

/* Its @count @frames go round @rounds times, or for ever if that is 0. */
struct picture {
	int width, height, count, rounds;
	struct frame *frames;
};

struct picture picture_load(const char *path, int height);

#endif
