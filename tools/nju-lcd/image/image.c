// SPDX-License-Identifier: GPL-2.0
/* nju-lcd image: from greys to pixels */
#include <dlfcn.h>
#include <sys/param.h>

#include "common/command.h"
#include "common/events.h"
#include "picture.h"
#include "show/show.h"

#define USUAL_THRESHOLD	50
/* Greys that differ by less than this are treated as noise in one background. */
#define LEAST_CONTRAST	8

static struct look look;
static int threshold;
static bool dither, invert;

static struct show show;
static struct picture picture;

/* Whether to use transparency instead of brightness, and the greys that map to black and white */
static struct {
	bool by_shape;
	int black, white;
} reading = { false, 0, WHITE };

/* Choose the levels once for all frames, or a fade in an animation would be cancelled out. */
static void choose_levels(void)
{
	long total = (long)picture.count * picture.height * picture.width, dark = 0, solid = 0;
	int darkest = WHITE, lightest = 0;

	for (long i = 0; i < total; i++) {
		const struct frame *frame = &picture.frames[i / picture.width / picture.height];
		int x = i % picture.width, y = i / picture.width % picture.height;

		dark += frame->grey[y][x] <= WHITE / 2;
		solid += frame->clear[y][x] <= WHITE / 2;
		darkest = MIN(darkest, frame->grey[y][x]);
		lightest = MAX(lightest, frame->grey[y][x]);
	}

	/* A light shape on a transparent background, with almost no dark pixels */
	if (solid < total && 10 * dark < solid) {
		reading.by_shape = true;
	} else if ((!dark || dark == total) && lightest - darkest >= LEAST_CONTRAST) {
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

/* Floyd-Steinberg error diffusion, in sixteenths. Column 0 of @errors is left of the picture. */
static void spread(int errors[][FB_WIDTH + 2], int x, int y, int error)
{
	errors[y][x + 2] += 7 * error;
	errors[y + 1][x] += 3 * error;
	errors[y + 1][x + 1] += 5 * error;
	errors[y + 1][x + 2] += error;
}

static void set_frame(const struct frame *frame)
{
	int left = (FB_WIDTH - picture.width) / 2;
	int top = (show.display.height - picture.height) / 2;
	int errors[FB_HEIGHT + 1][FB_WIDTH + 2] = {};
	uint32_t columns[FB_WIDTH] = {};

	for (int y = 0; y < picture.height; y++) {
		for (int x = 0; x < picture.width; x++) {
			int level = level_at(frame, x, y) + errors[y][x + 1] / 16;
			bool dark = 100 * level < threshold * WHITE;

			columns[left + x] |= (dark != invert) << (top + y);
			if (dither)
				spread(errors, x, y, dark ? level : level - WHITE);
		}
	}
	pixel_set_picture(columns);
}

static int64_t next_frame(int64_t now)
{
	static int64_t played;
	const struct frame *frame = &picture.frames[played++ % picture.count];

	set_frame(frame);
	if (picture.count == 1 || played == (int64_t)picture.count * picture.rounds)
		return NEVER;
	return now + frame->ms;
}

static struct picture load_with_plugin(const char *path)
{
	void *plugin = dlopen("nju-lcd-image.so", RTLD_LAZY);
	typeof(picture_load) *load = plugin ? dlsym(plugin, "picture_load") : NULL;

	if (!load)
		errx(1, "the installation is incomplete: %s", dlerror());
	return load(path, show.display.height);
}

static int run(char **words)
{
	uint32_t rows;

	show_open(&show, HAS_PIXELS, &look);
	picture = load_with_plugin(*words);
	if (!threshold) {
		threshold = USUAL_THRESHOLD;
		choose_levels();
	}

	rows = whole_of(&show.display);
	show_write(&show, rows, (struct motion) { rows, next_frame });
	return show_finish(&show);
}

static const struct command_option options[] = {
	{ 't', "threshold", "1-100", "Show what is darker than this", .number = &threshold,
	  .most = 100 },
	{ 'D', "dither", NULL, "Show greys as patterns", .flag = &dither },
	{ 0, "invert", NULL, "Swap light and dark", .flag = &invert },
	SHOW_OPTIONS(look),
	{ }
};

const struct command image_command = { "FILE", options, 1, 1, run };
