/* SPDX-License-Identifier: GPL-2.0 */
/* Console fonts, in either version of PSF */
#ifndef FONT_H
#define FONT_H

#include "common/util.h"

struct font {
	const char *name;
	int width, height;
	unsigned int count, glyph_size;
	const uint8_t *glyphs;
	/* For each character up to U+FFFF, its glyph plus one, or 0 */
	uint16_t *index;
};

struct font font_load(const char *name);
int font_draw(const struct font *font, const char *line, uint32_t *columns, int top);

#endif
