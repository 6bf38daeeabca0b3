// SPDX-License-Identifier: GPL-2.0
/* The width of a text on characters or digits. The drivers' own code is compiled in for this. */
#include "width.h"

#include "charset/charset.h"
#include "input/nju6436-text.h"

/* Seven or fourteen segments, and perhaps a point */
static bool has_points(const struct display *display)
{
	return tree_number(display->tree, "njr,segments-per-digit", 7) % 7;
}

int cells_of(const struct display *display, const char *line)
{
	size_t size = strlen(line);
	uint16_t *cells __owned = must_have(calloc(size + 1, sizeof(*cells)));
	unsigned int reading = NJU_UTF8;

	if (display->has & HAS_DIGITS)
		return nju6436_decode_text((const u8 *)line, size, has_points(display),
					   display->width, cells);

	/* Only this chip has katakana in its ROM. */
	if (display->chip == 6467)
		reading |= NJU_KANA;
	return nju_decode_row((const u8 *)line, size, reading, cells);
}
