/* SPDX-License-Identifier: GPL-2.0 */
/* Console fonts, in either version of PSF */
#ifndef PSF_FONT_H
#define PSF_FONT_H

#include "glyph.h"

struct font {
	const char *name;
	int width, height;
	unsigned int count, glyph_size;
	const uint8_t *glyphs;
	/* For each character up to U+FFFF, its glyph plus one, or 0 */
	uint16_t *index;
};

struct font font_load(const char *name);
bool font_glyph(const struct font *font, uint32_t c, struct glyph *glyph);

#endif
