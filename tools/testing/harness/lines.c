// SPDX-License-Identifier: GPL-2.0
/* Reading the text off any chip's display, without disturbing it. */
#include "test.h"

#define FONT		"/usr/share/consolefonts/nju-16x2.psf"
#define PSF2_HEADER	32

static char read_dots(const struct picture *picture, int column, int row)
{
	const char *font = read_file(FONT, NULL);

	for (char c = ' '; c <= '~'; c++) {
		const char *glyph = font + PSF2_HEADER + 8 * c;
		bool same = true;

		for (int i = 0; same && i < 6 * 8; i++)
			same = dot(picture, 6 * column + i % 6, 8 * row + i / 6) ==
			       !!(glyph[i / 6] & 0x80 >> i % 6);
		if (same)
			return c;
	}
	return '?';
}

/* Knows only 0 to 9, the minus sign and a blank */
static char read_digit(const struct picture *picture, int digit)
{
	static const uint8_t shapes[] = {
		0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x40, 0x00,
	};
	const uint8_t *found;
	unsigned int lit = 0;

	for (int stroke = 0; stroke < 7; stroke++)
		lit |= segment_is_lit(picture, 8 * digit + stroke) << stroke;
	found = memchr(shapes, lit, sizeof(shapes));
	return found ? "0123456789- "[found - shapes] : '?';
}

static const char *rows_on(const struct rig *rig)
{
	struct picture picture = shown_picture(rig);
	char text[40] = "", *end = text;

	if (rig_has_text(rig))
		return shown_text(rig);
	for (int digit = 0; rig->chip == NJU6436 && digit < RIG_DIGITS; digit++)
		*end++ = read_digit(&picture, digit);
	for (int cell = 0; rig->chip == NJU6580 && cell < 32; cell++) {
		*end++ = read_dots(&picture, cell % 16, cell / 16);
		if (cell == 15)
			*end++ = '\n';
	}
	return str("%s\n", text);
}

/* The rows after 300 ms, separated by '|', without trailing spaces or trailing blank rows */
const char *lines_on(const struct rig *rig)
{
	char *text, *to;

	sleep_ms(300);
	text = str("%s", rows_on(rig));
	to = text;
	for (const char *from = text; *from; from++) {
		while (*from == '\n' && to > text && to[-1] == ' ')
			to--;
		*to++ = *from == '\n' ? '|' : *from;
	}
	while (to > text && to[-1] == '|')
		to--;
	*to = '\0';
	return text;
}

void check_lines_at(const char *where, const struct rig *rig, const char *rows)
{
	int64_t since = now_ns();
	const char *lines;

	do
		lines = lines_on(rig);
	while (strcmp(lines, rows) && may_look_again(rig, since));
	check_text_at(where, lines, rows);
}

static const char *row_of(const char *rows, int row)
{
	if (row)
		rows = strchr(rows, '|') ? strchr(rows, '|') + 1 : "";
	return str("%.*s", (int)strcspn(rows, "|"), rows);
}

/* Like lines_on(), with "~" for a row that changes within 0.6 seconds */
const char *lines_or_motion(const struct rig *rig)
{
	char *first = strdup(lines_on(rig)), *text;
	struct picture before = shown_picture(rig);
	const char *rows[2];
	bool moves[2] = {};

	for (int look = 0; look < 2; look++) {
		const char *now = lines_on(rig);
		struct picture after = shown_picture(rig);

		for (int row = 0; row < 2; row++) {
			if (rig->chip == NJU6580)
				moves[row] |= !!memcmp(before.rows[8 * row], after.rows[8 * row],
						       8 * sizeof(*before.rows));
			else
				moves[row] |= !!strcmp(row_of(first, row), row_of(now, row));
		}
	}
	for (int row = 0; row < 2; row++)
		rows[row] = moves[row] ? "~" : row_of(first, row);
	text = str("%s%s%s", rows[0], *rows[1] ? "|" : "", rows[1]);
	free(first);
	return text;
}
