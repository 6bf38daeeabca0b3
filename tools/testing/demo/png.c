// SPDX-License-Identifier: GPL-2.0
/* Sketches, two abreast, as a PNG file. */
#include <arpa/inet.h>
#include <zlib.h>

#include "demo.h"

#define SCALE		4
#define MARGIN		3
#define PANE_WIDTH	(SKETCH_WIDTH + 4 * MARGIN)
#define PANE_HEIGHT	(SKETCH_HEIGHT + 4 * MARGIN)
#define WIDTH		(2 * PANE_WIDTH * SCALE)

static enum ink pane_pixel(const struct sketch *sketch, int pixel_x, int pixel_y)
{
	int x = pixel_x / SCALE - (PANE_WIDTH - sketch->width) / 2;
	int y = pixel_y / SCALE - (PANE_HEIGHT - sketch->height) / 2;

	if (x < -MARGIN || x >= sketch->width + MARGIN || y < -MARGIN ||
	    y >= sketch->height + MARGIN)
		return FRAME;
	if (x < 0 || x >= sketch->width || y < 0 || y >= sketch->height)
		return BARE;
	return sketch->ink[y][x];
}

static void put_chunk(FILE *file, const char *type, const void *data, uint32_t size)
{
	uint32_t length = htonl(size), crc = htonl(crc32(crc32(0, (Bytef *)type, 4), data, size));

	fwrite(&length, 4, 1, file);
	fputs(type, file);
	fwrite(data, 1, size, file);
	fwrite(&crc, 4, 1, file);
}

void save_png(const char *path, const struct sketch *sketches, int count)
{
	static const uint8_t palette[][3] = {
		[BARE] = { 0xb4, 0xc8, 0x78 }, [DOT_OFF] = { 0xa8, 0xbc, 0x70 },
		[DOT_ON] = { 0x1c, 0x28, 0x20 }, [FRAME] = { 0x30, 0x34, 0x38 },
	};
	int height = (count + 1) / 2 * PANE_HEIGHT * SCALE;
	/* Eight bits a pixel, from the palette */
	uint32_t header[] = { htonl(WIDTH), htonl(height), htonl(0x08030000), 0 };
	uLongf size = height * (WIDTH + 1), packed_size = compressBound(size);
	uint8_t *pixels = calloc(size, 1), *packed = malloc(packed_size);
	FILE *file = fopen(path, "wb");

	if (!pixels || !packed || !file)
		die("cannot create %s: %m", path);
	for (int y = 0; y < height; y++) {
		int first = y / SCALE / PANE_HEIGHT * 2;

		for (int x = 0; x < WIDTH; x++) {
			/* One that is left over stands in the middle. */
			int at = first + 1 < count ? x : x - WIDTH / 4;
			int pane = first + at / (WIDTH / 2);

			pixels[y * (WIDTH + 1) + 1 + x] = at < 0 || pane >= count ? FRAME :
				pane_pixel(&sketches[pane], at % (WIDTH / 2),
					   y % (PANE_HEIGHT * SCALE));
		}
	}
	if (compress(packed, &packed_size, pixels, size) != Z_OK)
		die("cannot compress %s", path);

	fputs("\x89PNG\r\n\x1a\n", file);
	put_chunk(file, "IHDR", header, 13);
	put_chunk(file, "PLTE", palette, sizeof(palette));
	put_chunk(file, "IDAT", packed, packed_size);
	put_chunk(file, "IEND", "", 0);
	if (fclose(file))
		die("cannot write %s: %m", path);
	free(pixels);
	free(packed);
}
