// SPDX-License-Identifier: GPL-2.0
/* Opening a picture file, and choosing its reader by the first bytes */
#include "readers.h"

#define MAX_FILE	(160 << 20)
#define PIECE		(64 * 1024)

static const struct format {
	const char *start;
	void (*read)(struct scaler *scaler, uint8_t *bytes, size_t size);
} formats[] = {
	{ "\x89PNG", read_png }, { "GIF8", read_gif }, { "BM", read_bmp },
	{ "#define", read_xbm }, { "/*", read_xbm }, { "P1", read_pnm }, { "P2", read_pnm },
	{ "P3", read_pnm }, { "P4", read_pnm }, { "P5", read_pnm }, { "P6", read_pnm },
	{ "P7", read_pnm },
};

static const struct format *find_format(const char *path, const char *start)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (starts_with(start, formats[i].start))
			return &formats[i];
	errx(1, "%s is not a PNG, JPEG, GIF, BMP, XBM or PNM picture", path);
}

static void read_whole(struct scaler *scaler, FILE *file, const struct format *format)
{
	uint8_t *bytes __owned = NULL;
	size_t size = 0;

	while (!feof(file)) {
		if (size > MAX_FILE)
			errx(1, "%s is too large: over %d MB", scaler->path, MAX_FILE >> 20);
		bytes = must_have(realloc(bytes, size + PIECE));
		size += fread(bytes + size, 1, PIECE, file);
		if (ferror(file))
			err(1, "%s", scaler->path);
	}
	bytes = must_have(realloc(bytes, size + 1));
	bytes[size] = '\0';
	format->read(scaler, bytes, size);
}

/* "-" is standard input. The picture gets as large as fits in @height rows. */
struct picture picture_load(const char *path, int height)
{
	struct scaler scaler = { .path = path, .picture = { FB_WIDTH, height, .rounds = 1 } };
	FILE *file = strcmp(path, "-") ? fopen(path, "rbe") : stdin;
	char start[8] = "";
	size_t size;

	if (!file)
		err(1, "%s", path);
	size = fread(start, 1, sizeof(start) - 1, file);
	if (ferror(file))
		err(1, "%s", path);
	while (size)
		ungetc((uint8_t)start[--size], file);

	/* A photograph is a large file, so it is decoded as it is read. */
	if (starts_with(start, "\xff\xd8\xff"))
		read_jpeg(&scaler, file);
	else
		read_whole(&scaler, file, find_format(path, start));

	if (file != stdin)
		fclose(file);
	free(scaler.cell_of_x);
	free(scaler.cell_of_y);
	return scaler.picture;
}
