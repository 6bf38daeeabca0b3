/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIMULATE_SKETCH_H
#define SIMULATE_SKETCH_H

#include "guest/model.h"

/* 32 characters are the widest, and the NJU6580 has 17 rows. */
#define SKETCH_WIDTH	192
#define SKETCH_HEIGHT	17

enum ink { BARE, DOT_OFF, DOT_ON, FRAME };

/* A display as a person sees it: with gaps between its cells, and its digits' shapes. */
struct sketch {
	int width, height;
	uint8_t ink[SKETCH_HEIGHT][SKETCH_WIDTH];
};

struct sketch sketch_display(const struct rig *rig);
const char *sketch_line(const struct sketch *sketch, int line, bool fine);
void save_png(const char *path, const struct sketch *sketches, int count);

#endif
