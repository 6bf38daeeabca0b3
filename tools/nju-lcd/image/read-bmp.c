// SPDX-License-Identifier: GPL-2.0
/* BMP, with the headers of OS/2 and of Windows */
#include <sys/param.h>

#include "readers.h"

/* Offsets in the file */
#define AT_PIXEL_OFFSET	10
#define AT_HEADER	14
#define AT_WIDTH	18
#define AT_COMPRESSION	30
#define AT_MASKS	54

/* Sizes of the header */
#define OS2_V1		12
#define WITH_ALPHA_MASK	56

enum compression { PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS = 6 };
enum rle_escape { END_OF_ROW, END_OF_PICTURE, MOVE };
enum channel { RED, GREEN, BLUE, ALPHA, CHANNELS };

/**
 * struct bmp - a BMP file that is being read
 * @scaler: gets the pixels
 * @bytes: the file
 * @size: its size
 * @width: in pixels
 * @height: in pixels
 * @top_down: the first row in the file is the top one
 * @depth: bits in a pixel
 * @compression: an &enum compression
 * @pixels: the offset of the first row
 * @masks: each channel's bits in a pixel, for a @depth over 8
 * @palette: the colours, for a @depth up to 8
 */
struct bmp {
	struct scaler *scaler;
	const uint8_t *bytes;
	size_t size;
	int64_t width, height;
	bool top_down;
	unsigned int depth, compression;
	uint64_t pixels;
	uint32_t masks[CHANNELS];
	struct rgba palette[256];
};

/* Every read of the file goes through this check. */
static uint32_t field(const struct bmp *bmp, uint64_t at, int size)
{
	if (at + size > bmp->size)
		refuse_damaged(bmp->scaler, "it is cut short");
	return number_at(bmp->bytes + at, size, false);
}

/* Pixel @x of a row that starts at @row. Pixels under eight bits fill a byte from the top. */
static uint32_t value_at(const struct bmp *bmp, uint64_t row, int x)
{
	unsigned int bit = x * bmp->depth;

	if (bmp->depth >= 8)
		return field(bmp, row + bit / 8, bmp->depth / 8);
	return field(bmp, row + bit / 8, 1) >> (8 - bmp->depth - bit % 8) & (BIT(bmp->depth) - 1);
}

static void read_palette(struct bmp *bmp, uint64_t at, int entry_size)
{
	for (unsigned int i = 0; i < BIT(bmp->depth); i++, at += entry_size) {
		uint32_t colour = at + entry_size <= bmp->pixels ? field(bmp, at, 3) : 0;

		bmp->palette[i] = (struct rgba) { colour >> 16, colour >> 8, colour, WHITE };
	}
}

static void read_masks(struct bmp *bmp, uint32_t header_size)
{
	static const uint32_t of_16_bits[CHANNELS] = { 0x7c00, 0x3e0, 0x1f };
	static const uint32_t of_bytes[CHANNELS] = { 0xff0000, 0xff00, 0xff, 0xff000000 };
	bool has_alpha = bmp->compression == ALPHA_BIT_FIELDS || header_size >= WITH_ALPHA_MASK;

	if (bmp->compression == PLAIN) {
		memcpy(bmp->masks, bmp->depth == 16 ? of_16_bits : of_bytes, sizeof(bmp->masks));
		return;
	}
	for (int channel = RED; channel < ALPHA + has_alpha; channel++)
		bmp->masks[channel] = field(bmp, AT_MASKS + 4 * channel, 4);
}

static bool is_known_kind(const struct bmp *bmp)
{
	switch (bmp->compression) {
	case PLAIN:
		return bmp->depth == 24 || (bmp->depth && 32 % bmp->depth == 0);
	case RLE8:
		return bmp->depth == 8;
	case RLE4:
		return bmp->depth == 4;
	case BIT_FIELDS:
	case ALPHA_BIT_FIELDS:
		return bmp->depth == 16 || bmp->depth == 32;
	}
	return false;
}

static void read_header(struct bmp *bmp)
{
	uint32_t header_size = field(bmp, AT_HEADER, 4);
	int side_size = header_size == OS2_V1 ? 2 : 4;

	bmp->pixels = field(bmp, AT_PIXEL_OFFSET, 4);
	bmp->width = (int32_t)field(bmp, AT_WIDTH, side_size);
	bmp->height = (int32_t)field(bmp, AT_WIDTH + side_size, side_size);
	bmp->top_down = bmp->height < 0;
	bmp->height = llabs(bmp->height);
	/* The number of planes comes between the height and the depth. */
	bmp->depth = field(bmp, AT_WIDTH + 2 * side_size + 2, 2);
	if (header_size >= AT_COMPRESSION + 4 - AT_HEADER)
		bmp->compression = field(bmp, AT_COMPRESSION, 4);
	if (header_size < OS2_V1 || !is_known_kind(bmp))
		refuse_damaged(bmp->scaler, "its depth or compression is unknown");

	if (bmp->depth > 8)
		read_masks(bmp, header_size);
	else
		read_palette(bmp, AT_HEADER + (uint64_t)header_size, header_size == OS2_V1 ? 3 : 4);
}

static uint8_t level_of(uint32_t value, uint32_t mask, uint8_t without_mask)
{
	if (!mask)
		return without_mask;
	return ((uint64_t)(value & mask) * WHITE + mask / 2) / mask;
}

static void add_pixel(const struct bmp *bmp, int x, int row, uint32_t value)
{
	struct rgba pixel = {
		level_of(value, bmp->masks[RED], 0), level_of(value, bmp->masks[GREEN], 0),
		level_of(value, bmp->masks[BLUE], 0), level_of(value, bmp->masks[ALPHA], WHITE),
	};

	if (bmp->depth <= 8)
		pixel = bmp->palette[value];
	scaler_add(bmp->scaler, x, bmp->top_down ? row : bmp->height - 1 - row, pixel);
}

static void read_rows(struct bmp *bmp)
{
	uint64_t pitch = roundup(bmp->width * bmp->depth, 32) / 8;
	uint32_t used_bits = 0;

	/* If alpha is zero in every pixel, those bits are padding. */
	for (int y = 0; y < bmp->height && !(used_bits & bmp->masks[ALPHA]); y++)
		for (int x = 0; x < bmp->width; x++)
			used_bits |= value_at(bmp, bmp->pixels + y * pitch, x);
	if (!(used_bits & bmp->masks[ALPHA]))
		bmp->masks[ALPHA] = 0;

	for (int y = 0; y < bmp->height; y++)
		for (int x = 0; x < bmp->width; x++)
			add_pixel(bmp, x, y, value_at(bmp, bmp->pixels + y * pitch, x));
}

/* Fill in the palette index of each pixel that the file does not skip. */
static void unpack_rle(const struct bmp *bmp, uint8_t *indices)
{
	int64_t x = 0, y = 0;

	for (uint64_t at = bmp->pixels; y < bmp->height && at != bmp->size;) {
		int count = field(bmp, at, 1), code = field(bmp, at + 1, 1);

		at += 2;
		if (count) {
			/* A run repeats the pixels of one byte. */
			for (int i = 0; i < count && x < bmp->width; i++, x++)
				indices[y * bmp->width + x] =
					value_at(bmp, at - 1, i % (8 / bmp->depth));
		} else if (code == END_OF_ROW) {
			x = 0;
			y++;
		} else if (code == END_OF_PICTURE) {
			return;
		} else if (code == MOVE) {
			x += field(bmp, at++, 1);
			y += field(bmp, at++, 1);
		} else {
			/* That many pixels follow, padded to 16 bits. */
			for (int i = 0; i < code && x < bmp->width; i++, x++)
				indices[y * bmp->width + x] = value_at(bmp, at, i);
			at += roundup(code * bmp->depth, 16) / 8;
		}
	}
}

static void read_rle(const struct bmp *bmp)
{
	uint8_t *indices __owned = must_have(calloc(bmp->width, bmp->height));

	unpack_rle(bmp, indices);
	for (int y = 0; y < bmp->height; y++)
		for (int x = 0; x < bmp->width; x++)
			add_pixel(bmp, x, y, indices[y * bmp->width + x]);
}

void read_bmp(struct scaler *scaler, uint8_t *bytes, size_t size)
{
	struct bmp bmp = { .scaler = scaler, .bytes = bytes, .size = size };

	read_header(&bmp);
	scaler_start(scaler, bmp.width, bmp.height, UPRIGHT);
	if (bmp.compression == RLE8 || bmp.compression == RLE4)
		read_rle(&bmp);
	else
		read_rows(&bmp);
	scaler_end_frame(scaler, 0);
}
