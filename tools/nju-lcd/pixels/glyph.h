/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GLYPH_H
#define GLYPH_H

#include "common/util.h"

#define MAX_GLYPH_WIDTH	128

/* @columns has one word for each column, with the top row in bit 0. */
struct glyph {
	int width;
	uint32_t columns[MAX_GLYPH_WIDTH];
};

#endif
