// SPDX-License-Identifier: GPL-2.0
#include <magick/api.h>
#include <sys/param.h>

#include "picture-file.h"

#define MAX_SIDE	16384
#define MAX_PIXELS	(16 << 20)
/* The largest picture at eight bytes a pixel, with room for a turned copy */
#define MAX_MEMORY	(320 << 20)
#define MAX_FILE	(160 << 20)
#define PIECE		(1024 * 1024)
/* Browsers show a frame that has next to no time of its own for this long. */
#define USUAL_MS	100

/* GraphicsMagick also knows formats that run programs or read other files, so it is told which. */
static const char *format_of(const char *bytes)
{
	static const char *const starts[][2] = {
		{ "\x89PNG", "PNG" }, { "\xff\xd8\xff", "JPEG" }, { "GIF8", "GIF" },
		{ "BM", "BMP" },
		{ "#define", "XBM" }, { "/*", "XBM" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++)
		if (starts_with(bytes, starts[i][0]))
			return starts[i][1];
	return bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '7' ? "PNM" : NULL;
}

/* The bytes get a newline after them, without which the last number of a PNM file is not read. */
static char *read_whole(const char *path, size_t *size)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rbe") : stdin;
	char *bytes = NULL;

	if (!file)
		err(1, "%s", path);
	for (*size = 0; !feof(file);) {
		if (*size > MAX_FILE)
			errx(1, "%s is too large: over %d MB", path, MAX_FILE >> 20);
		bytes = must_have(realloc(bytes, *size + PIECE + 2));
		*size += fread(bytes + *size, 1, PIECE, file);
		if (ferror(file))
			err(1, "%s", path);
		memcpy(bytes + *size, "\n", 2);
		if (!format_of(bytes))
			errx(1, "%s is not a PNG, JPEG, GIF, BMP, XBM or PNM picture", path);
	}
	*size += bytes[0] == 'P' && bytes[1] <= '3';
	return bytes;
}

static Image *checked(const char *path, Image *image, const ExceptionInfo *trouble)
{
	if (trouble->severity == ResourceLimitError || trouble->severity == CacheError ||
	    (trouble->reason && strstr(trouble->reason, "limit")))
		errx(1, "%s is too large, where 16 million pixels are the most: %s", path,
		     trouble->reason);
	if (!image || trouble->severity >= ErrorException)
		errx(1, "%s is damaged: %s", path,
		     trouble->reason ? trouble->reason : "no picture");
	return image;
}

/* The frames, each of them whole and upright */
static Image *decode(const char *path)
{
	size_t size;
	char *bytes __owned = read_whole(path, &size);
	ExceptionInfo trouble;
	ImageInfo *how;
	Image *image;

	InitializeMagickEx(NULL, MAGICK_OPT_NO_SIGNAL_HANDER, NULL);
	SetMagickResourceLimit(WidthResource, MAX_SIDE);
	SetMagickResourceLimit(HeightResource, MAX_SIDE);
	SetMagickResourceLimit(PixelsResource, MAX_PIXELS);
	SetMagickResourceLimit(MemoryResource, MAX_MEMORY);
	SetMagickResourceLimit(MapResource, 0);
	SetMagickResourceLimit(DiskResource, 0);
	SetMagickResourceLimit(ThreadsResource, 1);
	GetExceptionInfo(&trouble);
	how = must_have(CloneImageInfo(NULL));
	snprintf(how->magick, sizeof(how->magick), "%s", format_of(bytes));
	snprintf(how->filename, sizeof(how->filename), "%s:picture", format_of(bytes));
	how->subrange = strcmp(how->magick, "GIF") ? 1 : 0;

	image = checked(path, BlobToImage(how, bytes, size, &trouble), &trouble);
	DestroyImageInfo(how);
	if (image->next)
		return checked(path, CoalesceImages(image, &trouble), &trouble);
	if (image->colorspace == CMYKColorspace)
		TransformColorspace(image, RGBColorspace);
	if (image->orientation > TopLeftOrientation)
		return checked(path, AutoOrientImage(image, image->orientation, &trouble),
			       &trouble);
	return image;
}

/* Of the @size pixels across a picture, the first and the end of those in dot @n of @dots */
static void span(int n, int dots, int size, int *first, int *end)
{
	*first = n * size / dots;
	*end = MAX((n + 1) * size / dots, *first + 1);
}

/* Add the pixels of a row to the sums of the dots that they are in. */
static void add_row(const Image *image, const PixelPacket *row, int width, uint64_t sums[][3])
{
	int first, end;

	for (int x = 0; x < width; x++) {
		for (span(x, width, image->columns, &first, &end); first < end; first++) {
			const PixelPacket *pixel = &row[first];
			int clear = image->matte ? ScaleQuantumToChar(pixel->opacity) : 0;
			int grey = (54 * ScaleQuantumToChar(pixel->red) +
				    183 * ScaleQuantumToChar(pixel->green) +
				    19 * ScaleQuantumToChar(pixel->blue)) / 256;

			sums[x][0] += clear + grey * (WHITE - clear) / WHITE;
			sums[x][1] += clear;
			sums[x][2]++;
		}
	}
}

/* Each dot is the mean of the pixels that it covers. */
static void scale(const char *path, Image *image, const struct picture *picture,
		  struct frame *frame)
{
	int first, end;

	frame->ms = image->delay < 2 ? USUAL_MS : 10 * image->delay;
	for (int y = 0; y < picture->height; y++) {
		uint64_t sums[DOTS_WIDTH][3] = {};

		for (span(y, picture->height, image->rows, &first, &end); first < end; first++) {
			const PixelPacket *row = AcquireImagePixels(image, 0, first, image->columns,
								    1, &image->exception);

			checked(path, row ? image : NULL, &image->exception);
			add_row(image, row, picture->width, sums);
		}
		for (int x = 0; x < picture->width; x++) {
			frame->grey[y][x] = sums[x][0] / sums[x][2];
			frame->clear[y][x] = sums[x][1] / sums[x][2];
		}
	}
}

/* "-" is standard input. The picture gets as large as fits in @height rows. */
struct picture picture_load(const char *path, int height)
{
	Image *images = decode(path);
	int columns = images->columns, rows = images->rows, index = 0;
	struct picture picture = {
		DOTS_WIDTH, height, GetImageListLength(images), images->iterations,
	};

	if (columns * height > rows * DOTS_WIDTH)
		picture.height = MAX(1, (rows * DOTS_WIDTH + columns / 2) / columns);
	else
		picture.width = MAX(1, (columns * height + rows / 2) / rows);

	picture.frames = must_have(calloc(picture.count, sizeof(*picture.frames)));
	for (Image *image = images; image; image = image->next)
		scale(path, image, &picture, &picture.frames[index++]);
	DestroyImageList(images);
	return picture;
}
