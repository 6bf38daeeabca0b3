// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <png.h>

#include "image/picture-file.h"

#define MAX_SIDE	16384
#define MAX_PIXELS	(16 << 20)

static struct grey blank(const char *path, uint32_t width, uint32_t height)
{
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS)
		errx(1, "%s is too large: %ux%u, where 16 million pixels are the most", path,
		     width, height);
	return (struct grey) { must_have(malloc(width * height)), width, height };
}

static struct grey load_png(const char *path, FILE *file)
{
	png_image png = { .version = PNG_IMAGE_VERSION };
	struct grey grey;

	if (!png_image_begin_read_from_stdio(&png, file))
		errx(1, "%s is damaged: %s", path, png.message);
	grey = blank(path, png.width, png.height);
	png.format = PNG_FORMAT_GRAY;
	if (!png_image_finish_read(&png, &(png_color) { WHITE, WHITE, WHITE }, grey.pixels, 0,
				   NULL))
		errx(1, "%s is damaged: %s", path, png.message);
	return grey;
}

/* The next byte of a PBM file that is neither a space nor in a comment */
static int next_sign(FILE *file)
{
	bool comment = false;
	int c;

	while ((c = getc(file)) != EOF) {
		comment = c == '#' || (comment && c != '\n' && c != '\r');
		if (!comment && !isspace(c))
			break;
	}
	return c;
}

static uint32_t read_side(const char *path, FILE *file)
{
	unsigned int side;

	if (!isdigit(ungetc(next_sign(file), file)) || fscanf(file, "%9u", &side) != 1 || !side)
		errx(1, "%s is damaged: it has no size", path);
	return side;
}

static struct grey load_pbm(const char *path, FILE *file, bool packed)
{
	uint32_t width = read_side(path, file), height = read_side(path, file);
	struct grey grey = blank(path, width, height);
	int c = packed ? getc(file) : 0;

	for (uint32_t i = 0; i < width * height; i++) {
		int bit = i % width % 8;

		if (!packed)
			c = next_sign(file);
		else if (!bit)
			c = getc(file);
		if (c == EOF || (!packed && c != '0' && c != '1'))
			errx(1, "%s is damaged: its row %u is not whole", path, i / width + 1);
		grey.pixels[i] = (packed ? c & 0x80 >> bit : c & 1) ? 0 : WHITE;
	}
	return grey;
}

/* "-" is standard input. What is transparent comes out white. */
struct grey grey_load(const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rbe") : stdin;
	int c;

	if (!file)
		err(1, "%s", path);
	c = getc(file);
	if (ferror(file))
		err(1, "%s", path);
	if (c == 0x89) {
		ungetc(c, file);
		return load_png(path, file);
	}

	c = c == 'P' ? getc(file) : 0;
	if (c != '1' && c != '4')
		errx(1, "%s is neither a PBM nor a PNG picture", path);
	return load_pbm(path, file, c == '4');
}
