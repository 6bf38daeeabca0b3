// SPDX-License-Identifier: GPL-2.0
/* Sketches, two abreast, as a PNG file. */
#include <png.h>

#include "sketch.h"

#define SCALE		4
#define MARGIN		3
#define PANE_WIDTH	(widest + 4 * MARGIN)
#define PANE_HEIGHT	(SKETCH_HEIGHT + 4 * MARGIN)
#define WIDTH		(2 * PANE_WIDTH * SCALE)

static int widest;

static enum ink pane_pixel(const struct sketch *sketch, int pixel_x, int pixel_y)
{
	int x = pixel_x / SCALE - (PANE_WIDTH - sketch->width) / 2;
	int y = pixel_y / SCALE - (PANE_HEIGHT - sketch->height) / 2;

	if (x < -MARGIN || x >= sketch->width + MARGIN || y < -MARGIN ||
	    y >= sketch->height + MARGIN)
		return FRAME;
	if (x < 0 || x >= sketch->width || y < 0 || y >= sketch->height)
		return BARE;
	return sketch->ink[y][x];
}

static void write_png(const char *path, const struct sketch *sketches, int count)
{
	static const uint8_t palette[][3] = {
		[BARE] = { 0xb4, 0xc8, 0x78 }, [DOT_OFF] = { 0xa8, 0xbc, 0x70 },
		[DOT_ON] = { 0x1c, 0x28, 0x20 }, [FRAME] = { 0x30, 0x34, 0x38 },
	};
	int height = (count + 1) / 2 * PANE_HEIGHT * SCALE;
	png_image png = {
		.version = PNG_IMAGE_VERSION, .width = WIDTH, .height = height,
		.format = PNG_FORMAT_RGB_COLORMAP, .colormap_entries = ARRAY_SIZE(palette),
	};
	uint8_t pixels[height][WIDTH];

	for (int y = 0; y < height; y++) {
		int first = y / SCALE / PANE_HEIGHT * 2;

		for (int x = 0; x < WIDTH; x++) {
			/* One that is left over stands in the middle. */
			int at = first + 1 < count ? x : x - WIDTH / 4;
			int pane = first + at / (WIDTH / 2);

			pixels[y][x] = at < 0 || pane >= count ? FRAME :
				pane_pixel(&sketches[pane], at % (WIDTH / 2),
					   y % (PANE_HEIGHT * SCALE));
		}
	}
	if (!png_image_write_to_file(&png, path, 0, pixels, 0, palette))
		die("cannot write %s: %s", path, png.message);
}

void save_png(const char *path, const struct sketch *sketches, int count)
{
	for (int i = 0; i < count; i++)
		if (sketches[i].width > widest)
			widest = sketches[i].width;
	write_png(path, sketches, count);
}
