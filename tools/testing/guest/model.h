/* SPDX-License-Identifier: GPL-2.0 */
/* Looking at a model: its display, its registers and its traffic. */
#ifndef GUEST_MODEL_H
#define GUEST_MODEL_H

#include "rig.h"

/* A record of a socket's history file */
struct picture {
	uint64_t time;
	uint32_t width, height;
	uint8_t rows[17][20];
};

static inline bool dot(const struct picture *picture, unsigned int x, unsigned int y)
{
	return picture->rows[y][x / 8] & 0x80 >> x % 8;
}

/* The NJU6436's picture has a column of four segments for each of its outputs. */
static inline bool segment_is_lit(const struct picture *picture, unsigned int segment)
{
	return dot(picture, segment / 4, segment % 4);
}

static inline void set_dot(struct picture *picture, unsigned int x, unsigned int y, bool on)
{
	picture->rows[y][x / 8] &= ~(0x80 >> x % 8);
	picture->rows[y][x / 8] |= on << (7 - x % 8);
}

static inline bool same_dots(const struct picture *a, const struct picture *b)
{
	return !memcmp(a->rows, b->rows, sizeof(a->rows));
}

void poke(const struct rig *rig, const char *settings);
const char *state_text(const struct rig *rig, const char *name);
int64_t state(const struct rig *rig, const char *name);
int64_t state_asleep(const struct rig *rig, const char *name);
void settle(const struct rig *rig);

const char *shown_text(const struct rig *rig);
struct picture read_picture(const char *path);
struct picture shown_picture(const struct rig *rig);
const char *cell_rows(const struct picture *picture, unsigned int column, unsigned int row);
unsigned int lit_dots(const struct picture *picture);
void record(const struct rig *rig);
const struct picture *history(const struct rig *rig, size_t *count);

#endif
