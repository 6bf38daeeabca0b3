// SPDX-License-Identifier: GPL-2.0
/* nju-lcd image: from greys to dots */
#include <sys/param.h>

#include "common/command.h"
#include "picture-file.h"
#include "show/show.h"

#define USUAL_THRESHOLD	50
/* Greys that differ by less than this are the noise of one ground. */
#define LEAST_CONTRAST	8

static struct look look;
static int threshold;
static bool dither, invert;

static struct display display;
static struct picture picture;

/* How greys are read: by their transparency or as they look, with @black and @white as the ends */
static struct {
	bool by_shape;
	int black, white;
} reading = { false, 0, WHITE };

/* One reading serves all frames, or a fade would be undone. */
static void find_figure(void)
{
	long dots = (long)picture.count * picture.height * picture.width, dark = 0, solid = 0;
	int darkest = WHITE, lightest = 0;

	for (long i = 0; i < dots; i++) {
		const struct frame *frame = &picture.frames[i / picture.width / picture.height];
		int x = i % picture.width, y = i / picture.width % picture.height;

		dark += frame->grey[y][x] <= WHITE / 2;
		solid += frame->clear[y][x] <= WHITE / 2;
		darkest = MIN(darkest, frame->grey[y][x]);
		lightest = MAX(lightest, frame->grey[y][x]);
	}

	/* A light figure on a transparent ground, with next to nothing dark in it */
	if (solid < dots && 10 * dark < solid) {
		reading.by_shape = true;
	} else if ((!dark || dark == dots) && lightest - darkest >= LEAST_CONTRAST) {
		reading.black = darkest;
		reading.white = lightest;
	} else if (!dark && !solid) {
		reading.by_shape = true;
		for (int y = 0; y < picture.height; y++)
			for (int x = 0; x < picture.width; x++)
				darkest = MIN(darkest, picture.frames->clear[y][x]);
		reading.black = MIN(darkest, WHITE - LEAST_CONTRAST);
	}
}

static int level_at(const struct frame *frame, int x, int y)
{
	int level = reading.by_shape ? frame->clear[y][x] : frame->grey[y][x];

	return (level - reading.black) * WHITE / (reading.white - reading.black);
}

/* Floyd and Steinberg's shares, in sixteenths. Column 0 of @owed lies left of the picture. */
static void spread(int owed[][DOTS_WIDTH + 2], int x, int y, int error)
{
	owed[y][x + 2] += 7 * error;
	owed[y + 1][x] += 3 * error;
	owed[y + 1][x + 1] += 5 * error;
	owed[y + 1][x + 2] += error;
}

static int draw_frame(int index, struct area area)
{
	int left = (DOTS_WIDTH - picture.width) / 2, top = (display.height - picture.height) / 2;
	const struct frame *frame = &picture.frames[index];
	int owed[DOTS_HEIGHT + 1][DOTS_WIDTH + 2] = {};
	uint32_t columns[DOTS_WIDTH] = {};

	for (int y = 0; y < picture.height; y++) {
		for (int x = 0; x < picture.width; x++) {
			int level = level_at(frame, x, y) + owed[y][x + 1] / 16;
			bool dark = 100 * level < threshold * WHITE;

			columns[left + x] |= (dark != invert) << (top + y);
			if (dither)
				spread(owed, x, y, dark ? level : level - WHITE);
		}
	}
	dots_draw_picture(columns, area);
	return frame->ms;
}

static int run(char **words)
{
	struct slides slides;

	display = display_choose(HAS_DOTS);
	picture = picture_load(*words, display.height);
	if (!threshold) {
		threshold = USUAL_THRESHOLD;
		find_figure();
	}

	show_open(&display, &look);
	slides = (struct slides) { picture.count, picture.rounds, whole_of(&display), draw_frame };
	show_slides(slides);
	return show_finish();
}

static const struct command_option options[] = {
	{ 't', "threshold", "1-100", "Show what is darker than this", .number = &threshold,
	  .most = 100 },
	{ 'D', "dither", NULL, "Show greys as patterns", .flag = &dither },
	{ 0, "invert", NULL, "Swap light and dark", .flag = &invert },
	SHOW_OPTIONS(look),
	{ }
};

const struct command plugin_command = { "FILE", options, 1, 1, run };
