// SPDX-License-Identifier: GPL-2.0
#include <sys/mman.h>
#include <sys/stat.h>

#include "hex-font.h"

#define MAX_LINE	80

/* Treat a missing font file as a font without glyphs. */
static void open_font(struct hex_font *font)
{
	int fd = open(font->path, O_RDONLY | O_CLOEXEC);
	struct stat file;

	font->opened = true;
	if (fd < 0)
		return;
	if (!fstat(fd, &file)) {
		font->text = mmap(NULL, file.st_size, PROT_READ, MAP_PRIVATE, fd, 0);
		font->size = font->text == MAP_FAILED ? 0 : file.st_size;
	}
	close(fd);
}

static bool read_rows(const struct hex_font *font, const char *digits, struct glyph *glyph)
{
	int per_row = strspn(digits, "0123456789ABCDEFabcdef") / font->height;

	*glyph = (struct glyph) { font->width ? font->width : 4 * per_row };
	for (int i = 0; i < per_row * font->height; i++) {
		int pixels = strtol((char[]) { digits[i], '\0' }, NULL, 16);

		for (int x = 0; x < 4; x++)
			if (pixels & 8 >> x)
				glyph->columns[4 * (i % per_row) + x] |= BIT(i / per_row);
	}
	return per_row;
}

bool hex_glyph(struct hex_font *font, uint32_t c, struct glyph *glyph)
{
	size_t low = 0, high;

	if (!font->opened)
		open_font(font);

	/* A binary search. @low and @high are always at the start of a line. */
	for (high = font->size; low < high;) {
		const char *before = memrchr(font->text + low, '\n', (high - low) / 2);
		const char *start = before ? before + 1 : font->text + low;
		const char *end = memchr(start, '\n', font->text + high - start);
		char line[MAX_LINE], *colon;
		uint32_t found;

		if (!end)
			return false;
		snprintf(line, sizeof(line), "%.*s", (int)(end - start), start);
		found = strtoul(line, &colon, 16);
		if (found == c)
			return *colon == ':' && read_rows(font, colon + 1, glyph);
		if (found < c)
			low = end + 1 - font->text;
		else
			high = start - font->text;
	}
	return false;
}
