// SPDX-License-Identifier: GPL-2.0
/* PNG, through libpng */
#include <png.h>

#include "readers.h"

#define SIGNATURE_SIZE	8
/* A chunk has its length and its name before its data, and a checksum after them. */
#define CHUNK_HEAD	8
#define CHUNK_FRAME	12

static void on_error(png_struct *png, const char *message)
{
	refuse_damaged(png_get_error_ptr(png), message);
}

static void on_warning(png_struct *png, const char *message)
{
}

/* ImageMagick's orNT chunk may follow the pixels, which is too late to get it from libpng. */
static int find_orientation(const uint8_t *bytes, size_t size)
{
	uint64_t at = SIGNATURE_SIZE;

	while (at + CHUNK_FRAME < size) {
		if (!memcmp(bytes + at + 4, "orNT", 4))
			return bytes[at + CHUNK_HEAD];
		at += CHUNK_FRAME + (uint64_t)number_at(bytes + at, 4, true);
	}
	return UPRIGHT;
}

/* Read the pixels of one pass, which has every @dx-th column from @x0, and likewise the rows. */
static void read_pass(struct scaler *scaler, png_struct *png, png_info *info, int x0, int dx,
		      int y0, int dy)
{
	int width = png_get_image_width(png, info), height = png_get_image_height(png, info);
	struct rgba *row __owned = must_have(calloc(width, sizeof(*row)));

	for (int y = y0; y < height && x0 < width; y += dy) {
		png_read_row(png, (png_byte *)row, NULL);
		for (int x = x0, i = 0; x < width; x += dx, i++)
			scaler_add(scaler, x, y, row[i]);
	}
}

void read_png(struct scaler *scaler, uint8_t *bytes, size_t size)
{
	png_struct *png = must_have(png_create_read_struct(PNG_LIBPNG_VER_STRING, scaler, on_error,
							   on_warning));
	png_info *info = must_have(png_create_info_struct(png));
	FILE *file = must_have(fmemopen(bytes, size, "rb"));

	png_init_io(png, file);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_set_crc_action(png, PNG_CRC_QUIET_USE, PNG_CRC_QUIET_USE);
	png_read_info(png, info);
	scaler_start(scaler, png_get_image_width(png, info), png_get_image_height(png, info),
		     find_orientation(bytes, size));

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, WHITE, PNG_FILLER_AFTER);
	png_read_update_info(png, info);
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE) {
		read_pass(scaler, png, info, 0, 1, 0, 1);
	} else {
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(scaler, png, info,
				  PNG_PASS_START_COL(pass), PNG_PASS_COL_OFFSET(pass),
				  PNG_PASS_START_ROW(pass), PNG_PASS_ROW_OFFSET(pass));
	}
	scaler_end_frame(scaler, 0);
	png_destroy_read_struct(&png, &info, NULL);
	fclose(file);
}
