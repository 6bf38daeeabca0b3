/* SPDX-License-Identifier: GPL-2.0 */
/* A line of any script, as dots */
#ifndef TYPESET_H
#define TYPESET_H

#include "framebuffer.h"
#include "psf-font.h"

#define TALL_HEIGHT	16

/**
 * struct style - how a line is drawn
 * @font: the first choice for each character
 * @tall: 16 dots high, in Unifont, or where that is not there in @font at twice its size
 * @doubled: with @tall, @font comes before Unifont
 */
struct style {
	const struct font *font;
	bool tall, doubled;
};

/* @backwards: its script runs from the right. @dots is for the caller to free. */
struct strip {
	struct bitmap dots;
	bool backwards;
};

bool typeset_needs_tall(const struct font *font, const char *line);
int typeset_width(const struct style *style, const char *line);
struct strip typeset(const struct style *style, const char *line);

#endif
