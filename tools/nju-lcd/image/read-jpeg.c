// SPDX-License-Identifier: GPL-2.0
/* JPEG, through libjpeg */
#include "readers.h"

#include <jpeglib.h>

/* A progressive file is held whole, as two bytes for each sample of each component. */
#define MAX_HELD	(160 << 20)
/* Each scan is a pass over the whole picture. Cameras and editors write about ten scans. */
#define MAX_SCANS	100
/* The decoder shrinks a picture only while this many pixels remain for each of the display's. */
#define OVERSAMPLING	4

#define EXIF_MARKER	(JPEG_APP0 + 1)
#define EXIF_NAME	"Exif\0"
#define TIFF_HEAD	8
#define TIFF_ENTRY	12
#define TAG_ORIENTATION	0x112

/* Exif data is a TIFF file, whose first directory has the orientation. */
static int tiff_orientation(const uint8_t *tiff, size_t size)
{
	bool big_endian = *tiff == 'M';
	size_t at = number_at(tiff + 4, 4, big_endian);
	int count;

	if (at > size - 2)
		return UPRIGHT;
	count = number_at(tiff + at, 2, big_endian);
	for (at += 2; count-- && size - at >= TIFF_ENTRY; at += TIFF_ENTRY)
		if (number_at(tiff + at, 2, big_endian) == TAG_ORIENTATION)
			return number_at(tiff + at + 8, 2, big_endian);
	return UPRIGHT;
}

static int find_orientation(const struct jpeg_decompress_struct *jpeg)
{
	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
		if (marker->data_length >= sizeof(EXIF_NAME) + TIFF_HEAD &&
		    !memcmp(marker->data, EXIF_NAME, sizeof(EXIF_NAME)))
			return tiff_orientation(marker->data + sizeof(EXIF_NAME),
						marker->data_length - sizeof(EXIF_NAME));
	return UPRIGHT;
}

static void on_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	refuse_damaged(jpeg->client_data, message);
}

/* A file that is cut short gives a warning, and its missing part is grey. */
static void on_warning(j_common_ptr jpeg, int level)
{
}

static void on_progress(j_common_ptr jpeg)
{
	if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_SCANS)
		refuse_damaged(jpeg->client_data, "it has too many scans");
}

static void check_memory(const struct scaler *scaler, struct jpeg_decompress_struct *jpeg)
{
	int64_t held = 0;

	for (int i = 0; i < jpeg->num_components; i++)
		held += (int64_t)jpeg->comp_info[i].width_in_blocks *
			jpeg->comp_info[i].height_in_blocks * sizeof(JBLOCK);
	if (jpeg_has_multiple_scans(jpeg) && held > MAX_HELD)
		errx(1, "%s is too large: as a progressive JPEG it needs %d MB; the limit is %d",
		     scaler->path, (int)(held >> 20) + 1, MAX_HELD >> 20);
}

/* However the picture is turned, one of its sides is then scaled down to the display's. */
static int choose_divisor(const struct jpeg_decompress_struct *jpeg)
{
	unsigned int divisor = DCTSIZE, least = OVERSAMPLING * FB_HEIGHT;

	while (divisor > 1 && (jpeg->image_width < least * divisor ||
			       jpeg->image_height < least * divisor))
		divisor /= 2;
	return divisor;
}

/* Each argument is WHITE where there is none of that ink. */
static struct rgba rgba_of_inks(int cyan, int magenta, int yellow, int black)
{
	return (struct rgba) {
		cyan * black / WHITE, magenta * black / WHITE, yellow * black / WHITE, WHITE,
	};
}

static void read_rows(struct scaler *scaler, struct jpeg_decompress_struct *jpeg)
{
	uint8_t *row __owned = must_have(calloc(jpeg->output_width, jpeg->output_components));

	for (unsigned int y = 0; y < jpeg->output_height; y++) {
		jpeg_read_scanlines(jpeg, &row, 1);
		for (unsigned int x = 0; x < jpeg->output_width; x++) {
			const JSAMPLE *samples = row + x * jpeg->output_components;
			struct rgba pixel = { samples[0], samples[1], samples[2], WHITE };

			if (jpeg->out_color_space == JCS_CMYK)
				pixel = rgba_of_inks(samples[0], samples[1], samples[2],
						     samples[3]);
			scaler_add(scaler, x, y, pixel);
		}
	}
}

void read_jpeg(struct scaler *scaler, FILE *file)
{
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress = { .progress_monitor = on_progress };
	struct jpeg_decompress_struct jpeg = {
		.err = jpeg_std_error(&errors), .client_data = scaler,
	};
	int orientation;

	errors.error_exit = on_error;
	errors.emit_message = on_warning;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;
	jpeg_stdio_src(&jpeg, file);
	jpeg_save_markers(&jpeg, EXIF_MARKER, UINT16_MAX);
	jpeg_read_header(&jpeg, TRUE);
	check_size(scaler, jpeg.image_width, jpeg.image_height, MAX_PIXELS);
	check_memory(scaler, &jpeg);
	orientation = find_orientation(&jpeg);

	if (jpeg.out_color_space != JCS_CMYK)
		jpeg.out_color_space = JCS_RGB;
	jpeg.scale_num = 1;
	jpeg.scale_denom = choose_divisor(&jpeg);
	jpeg_start_decompress(&jpeg);
	scaler_start(scaler, jpeg.output_width, jpeg.output_height, orientation);
	read_rows(scaler, &jpeg);
	scaler_end_frame(scaler, 0);
	jpeg_destroy_decompress(&jpeg);
}
