// SPDX-License-Identifier: GPL-2.0
/* From a model's picture to a sketch, and from that to lines for a terminal. */
#include "sketch.h"

/* Segments a to g and the point of a digit: left, top, width and height */
static const uint8_t strokes[8][4] = {
	{ 1, 0, 5, 1 }, { 6, 1, 1, 5 }, { 6, 7, 1, 5 }, { 1, 12, 5, 1 },
	{ 0, 7, 1, 5 }, { 0, 1, 1, 5 }, { 1, 6, 5, 1 }, { 8, 12, 1, 1 },
};

#define DIGIT_PITCH	12

static struct sketch sketch_digits(const struct picture *picture)
{
	struct sketch sketch = { .width = RIG_DIGITS * DIGIT_PITCH - 3, .height = 13 };

	for (int segment = 0; segment < 8 * RIG_DIGITS; segment++) {
		const uint8_t *box = strokes[segment % 8];

		for (int y = box[1]; y < box[1] + box[3]; y++)
			memset(&sketch.ink[y][segment / 8 * DIGIT_PITCH + box[0]],
			       DOT_OFF + segment_is_lit(picture, segment), box[2]);
	}
	return sketch;
}

struct sketch sketch_display(const struct rig *rig)
{
	struct picture picture = shown_picture(rig);
	unsigned int rows = 16 + exists(rig_path(rig, "of_node/njr,icon-row"));
	bool cells = rig_has_text(rig);
	struct sketch sketch = {};

	if (rig->chip == NJU6436)
		return sketch_digits(&picture);
	for (unsigned int y = 0; y < picture.height && y < rows; y++) {
		sketch.height = y + cells * y / 8 + 1;
		for (unsigned int x = 0; x < picture.width; x++) {
			sketch.width = x + cells * x / 5 + 1;
			sketch.ink[sketch.height - 1][sketch.width - 1] =
				DOT_OFF + dot(&picture, x, y);
		}
	}
	return sketch;
}

static bool dark(const struct sketch *sketch, int x, int y)
{
	return y < sketch->height && sketch->ink[y][x] == DOT_ON;
}

/* Two dots across in a character, and two down as blocks or, if @fine, four down as braille */
const char *sketch_line(const struct sketch *sketch, int line, bool fine)
{
	static const char *const blocks[] = {
		" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛", "▗", "▚", "▐", "▜",
		"▄", "▙", "▟", "█",
	};
	static const uint8_t braille[] = { 0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80 };
	char text[SKETCH_WIDTH * 2], *end = text;
	int rows = fine ? 4 : 2;

	for (int x = 0; x < sketch->width; x += 2) {
		unsigned int dots = 0;

		for (int i = 0; i < 2 * rows; i++)
			if (dark(sketch, x + i % 2, line * rows + i / 2))
				dots |= fine ? braille[i] : BIT(i);
		if (fine)
			end += sprintf(end, "\xe2%c%c", 0xa0 | dots >> 6, 0x80 | (dots & 0x3f));
		else
			end = stpcpy(end, blocks[dots]);
	}
	return str("%s", text);
}
