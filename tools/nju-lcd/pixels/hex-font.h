/* SPDX-License-Identifier: GPL-2.0 */
/* Fonts in Unifont's format: sorted lines of a code point, a colon and the rows, all in hex */
#ifndef HEX_FONT_H
#define HEX_FONT_H

#include "glyph.h"

/* The caller sets the first three fields. With a @width of 0, each glyph has its own width. */
struct hex_font {
	const char *path;
	int width, height;
	const char *text;
	size_t size;
	bool opened;
};

bool hex_glyph(struct hex_font *font, uint32_t c, struct glyph *glyph);

#endif
