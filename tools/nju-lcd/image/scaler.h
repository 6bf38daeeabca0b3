/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A reader hands over the pixels of a frame one by one, in any order. The scaler adds each to
 * the sums of one cell, so the picture is never held at its full size.
 */
#ifndef SCALER_H
#define SCALER_H

#include "picture.h"

#define MAX_SIDE	32768
#define MAX_PIXELS	120000000
/* The value of Exif's orientation tag for a picture that needs no turning */
#define UPRIGHT		1

struct rgba {
	uint8_t red, green, blue, alpha;
};

/**
 * struct scaler - a picture that is being read
 * @path: the file's name, for messages
 * @picture: the result. Before scaler_start(), its size is the display's.
 * @columns: cells across: one for each column of @picture, or of the file if those are fewer
 * @rows: cells down, likewise
 * @cell_of_x: for each column of the file, one part of its pixels' index in @cells
 * @cell_of_y: for each row of the file, the other part
 * @cells: the sums, which a later frame starts from
 */
struct scaler {
	const char *path;
	struct picture picture;
	int columns, rows;
	uint16_t *cell_of_x, *cell_of_y;
	struct cell {
		uint64_t grey, clear, count;
	} cells[FB_HEIGHT * FB_WIDTH];
};

__noreturn void refuse_damaged(const struct scaler *scaler, const char *reason);
void check_size(const struct scaler *scaler, int64_t width, int64_t height, int max_pixels);
void scaler_start(struct scaler *scaler, int64_t width, int64_t height, int orientation);
void scaler_end_frame(struct scaler *scaler, int ms);

/* With a @weight of -1, this takes a pixel away again. */
static inline void scaler_weigh(struct scaler *scaler, int x, int y, struct rgba pixel, int weight)
{
	struct cell *cell = &scaler->cells[scaler->cell_of_x[x] + scaler->cell_of_y[y]];
	int grey = (54U * pixel.red + 183 * pixel.green + 19 * pixel.blue) / 256;

	cell->grey += weight * (WHITE - pixel.alpha + grey * pixel.alpha / WHITE);
	cell->clear += weight * (WHITE - pixel.alpha);
	cell->count += weight;
}

static inline void scaler_add(struct scaler *scaler, int x, int y, struct rgba pixel)
{
	scaler_weigh(scaler, x, y, pixel, 1);
}

#endif
