// SPDX-License-Identifier: GPL-2.0
/* nju-lcd image */
#include <sys/param.h>

#include "commands.h"
#include "dots/framebuffer.h"
#include "image/picture-file.h"

#define WIDTH	96

/* The mean of the pixels that dot @x, @y covers when the picture has @width by @height dots */
static int sample(const struct grey *grey, int x, int y, int width, int height)
{
	int left = x * grey->width / width, right = MAX((x + 1) * grey->width / width, left + 1);
	int top = y * grey->height / height, end = MAX((y + 1) * grey->height / height, top + 1);
	uint64_t sum = 0;

	for (y = top; y < end; y++)
		for (x = left; x < right; x++)
			sum += grey->pixels[y * grey->width + x];
	return sum / ((end - top) * (right - left));
}

/* Floyd and Steinberg's shares, in sixteenths. Column 0 of @owed lies left of the picture. */
static void spread(int owed[][WIDTH + 2], int x, int y, int error)
{
	owed[y][x + 2] += 7 * error;
	owed[y + 1][x] += 3 * error;
	owed[y + 1][x + 1] += 5 * error;
	owed[y + 1][x + 2] += error;
}

int run_image(const struct options *options)
{
	struct display display = display_choose(options->display, HAS_DOTS);
	struct grey grey = grey_load(options->words[0]);
	int width = WIDTH, height = display.height, left, top;
	int owed[DOTS_HEIGHT + 1][WIDTH + 2] = {};
	uint32_t columns[WIDTH] = {};

	if (grey.width * height > grey.height * width)
		height = MAX(1, (grey.height * width + grey.width / 2) / grey.width);
	else
		width = MAX(1, (grey.width * height + grey.height / 2) / grey.height);
	left = (WIDTH - width) / 2;
	top = (display.height - height) / 2;

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int level = sample(&grey, x, y, width, height) + owed[y][x + 1] / 16;
			bool dark = 100 * level < options->threshold * WHITE;

			columns[left + x] |= dark << (top + y);
			if (options->dither)
				spread(owed, x, y, dark ? level : level - WHITE);
		}
	}

	dots_claim(&display);
	dots_show(&display, columns);
	return 0;
}
