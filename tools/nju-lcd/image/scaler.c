// SPDX-License-Identifier: GPL-2.0
#include <sys/param.h>

#include "scaler.h"

#define MAX_FRAMES	30000

/* For each Exif orientation: how the file's axes are mirrored, and whether they are swapped */
static const struct turn {
	bool mirror_x, mirror_y, swap;
} turns[] = {
	[2] = { .mirror_x = true },
	[3] = { .mirror_x = true, .mirror_y = true },
	[4] = { .mirror_y = true },
	[5] = { .swap = true },
	[6] = { .mirror_y = true, .swap = true },
	[7] = { .mirror_x = true, .mirror_y = true, .swap = true },
	[8] = { .mirror_x = true, .swap = true },
};

void refuse_damaged(const struct scaler *scaler, const char *reason)
{
	errx(1, "%s is damaged: %s", scaler->path, reason);
}

void check_size(const struct scaler *scaler, int64_t width, int64_t height, int max_pixels)
{
	if (width < 1 || height < 1)
		refuse_damaged(scaler, "it has no pixels");
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > max_pixels)
		errx(1, "%s is too large: the limit is %d million pixels, and %d on a side",
		     scaler->path, max_pixels / 1000000, MAX_SIDE);
}

/* Cell n covers the pixels from n * @size / @cells on. @stride is the distance between cells. */
static uint16_t *map_axis(int size, int cells, int stride, bool mirrored)
{
	uint16_t *map = must_have(calloc(size, sizeof(*map)));

	for (int i = 0; i < size; i++)
		map[mirrored ? size - 1 - i : i] = ((i + 1) * cells - 1) / size * stride;
	return map;
}

static void fit(struct scaler *scaler, int width, int height)
{
	struct picture *picture = &scaler->picture;

	if (width * picture->height > height * picture->width)
		picture->height = MAX(1, (height * picture->width + width / 2) / width);
	else
		picture->width = MAX(1, (width * picture->height + height / 2) / height);
	scaler->columns = MIN(width, picture->width);
	scaler->rows = MIN(height, picture->height);
}

/* @width and @height are the file's, before it is turned by its Exif @orientation. */
void scaler_start(struct scaler *scaler, int64_t width, int64_t height, int orientation)
{
	struct turn turn = {};

	check_size(scaler, width, height, MAX_PIXELS);
	if ((size_t)orientation < ARRAY_SIZE(turns))
		turn = turns[orientation];

	if (turn.swap) {
		fit(scaler, height, width);
		scaler->cell_of_x = map_axis(width, scaler->rows, FB_WIDTH, turn.mirror_x);
		scaler->cell_of_y = map_axis(height, scaler->columns, 1, turn.mirror_y);
	} else {
		fit(scaler, width, height);
		scaler->cell_of_x = map_axis(width, scaler->columns, 1, turn.mirror_x);
		scaler->cell_of_y = map_axis(height, scaler->rows, FB_WIDTH, turn.mirror_y);
	}
}

/* Add a frame to the picture. The reader must have added each of its pixels. */
void scaler_end_frame(struct scaler *scaler, int ms)
{
	struct picture *picture = &scaler->picture;
	struct frame *frame;

	if (picture->count == MAX_FRAMES)
		errx(1, "%s is too large: the limit is %d frames", scaler->path, MAX_FRAMES);
	picture->frames = must_have(reallocarray(picture->frames, picture->count + 1,
						 sizeof(*frame)));
	frame = &picture->frames[picture->count++];
	*frame = (struct frame) { .ms = ms };

	for (int y = 0; y < picture->height; y++) {
		struct cell *row = scaler->cells + y * scaler->rows / picture->height * FB_WIDTH;

		for (int x = 0; x < picture->width; x++) {
			struct cell *cell = &row[x * scaler->columns / picture->width];

			frame->grey[y][x] = cell->grey / cell->count;
			frame->clear[y][x] = cell->clear / cell->count;
		}
	}
}
