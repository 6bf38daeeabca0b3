/* SPDX-License-Identifier: GPL-2.0 */
/* Drawing a line of text in any writing system */
#ifndef TYPESET_H
#define TYPESET_H

#include "framebuffer.h"
#include "psf-font.h"

#define TALL_HEIGHT	16

/**
 * struct style - how a line is drawn
 * @font: the first choice for each character
 * @tall: draw 16 pixels high: in Unifont, or else in @font at twice its size
 * @doubled: with @tall, @font comes before Unifont
 */
struct style {
	const struct font *font;
	bool tall, doubled;
};

/* @backwards is set for right-to-left text. The caller frees the columns of @bitmap. */
struct strip {
	struct bitmap bitmap;
	bool backwards;
};

bool typeset_needs_tall(const struct font *font, const char *line);
int typeset_width(const struct style *style, const char *line);
struct strip typeset(const struct style *style, const char *line);

#endif
