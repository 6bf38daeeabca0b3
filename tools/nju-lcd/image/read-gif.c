// SPDX-License-Identifier: GPL-2.0
/* GIF, through giflib. Frames are drawn on a canvas and disposed of as a browser does it. */
#include <gif_lib.h>
#include <sys/param.h>

#include "readers.h"

/* The canvas and its saved copy take four bytes a pixel each. */
#define MAX_CANVAS	17000000
/* Browsers show a frame for this long if its own delay is under 20 ms. */
#define DEFAULT_MS	100

/**
 * struct animation - a GIF that is being read
 * @scaler: has the sums of @canvas
 * @gif: giflib's state
 * @control: the delay, transparent colour and disposal of the next frame
 * @width: of the canvas
 * @height: of the canvas
 * @canvas: what is on show; it starts transparent
 */
struct animation {
	struct scaler *scaler;
	GifFileType *gif;
	GraphicsControlBlock control;
	int width, height;
	struct rgba *canvas;
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int read_bytes(GifFileType *gif, GifByteType *bytes, int size)
{
	return fread(bytes, 1, size, gif->UserData);
}

static bool read_extension(struct animation *animation)
{
	GifByteType *block;
	bool has_loop_count;
	int code;

	if (!DGifGetExtension(animation->gif, &code, &block))
		return false;

	/* The first byte of a block is its length. */
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &animation->control);
	has_loop_count = block && code == APPLICATION_EXT_FUNC_CODE && block[0] == 11 &&
			 !memcmp(block + 1, "NETSCAPE2.0", 11);
	while (block) {
		if (!DGifGetExtensionNext(animation->gif, &block))
			return false;
		if (has_loop_count && block && block[0] >= 3 && block[1] == 1)
			animation->scaler->picture.rounds = number_at(block + 2, 2, false);
	}
	return true;
}

/* The canvas grows to hold a first frame that is larger than the file's header says. */
static void make_canvas(struct animation *animation)
{
	const GifFileType *gif = animation->gif;

	animation->width = MAX(gif->SWidth, gif->Image.Left + gif->Image.Width);
	animation->height = MAX(gif->SHeight, gif->Image.Top + gif->Image.Height);
	check_size(animation->scaler, animation->width, animation->height, MAX_CANVAS);
	scaler_start(animation->scaler, animation->width, animation->height, UPRIGHT);
	animation->canvas = must_have(calloc(animation->width * animation->height,
					     sizeof(*animation->canvas)));
	for (int y = 0; y < animation->height; y++)
		for (int x = 0; x < animation->width; x++)
			scaler_add(animation->scaler, x, y, (struct rgba) {});
}

/* @x and @y count from the frame's corner. Return NULL for a place outside the canvas. */
static struct rgba *pixel_at(const struct animation *animation, int x, int y)
{
	x += animation->gif->Image.Left;
	y += animation->gif->Image.Top;
	if (x >= animation->width || y >= animation->height)
		return NULL;
	return &animation->canvas[y * animation->width + x];
}

static void set_pixel(struct animation *animation, int x, int y, struct rgba pixel)
{
	const GifImageDesc *frame = &animation->gif->Image;
	struct rgba *place = pixel_at(animation, x, y);

	if (!place)
		return;
	scaler_weigh(animation->scaler, frame->Left + x, frame->Top + y, *place, -1);
	scaler_add(animation->scaler, frame->Left + x, frame->Top + y, pixel);
	*place = pixel;
}

static struct rgba colour_of(const GifFileType *gif, int index)
{
	const ColorMapObject *map = gif->Image.ColorMap ? gif->Image.ColorMap : gif->SColorMap;
	GifColorType colour = {};

	if (map && index < map->ColorCount)
		colour = map->Colors[index];
	return (struct rgba) { colour.Red, colour.Green, colour.Blue, WHITE };
}

/* Draw every @step-th row of the frame from row @first. */
static bool draw_rows(struct animation *animation, int first, int step)
{
	GifFileType *gif = animation->gif;
	GifPixelType row[MAX_SIDE];

	for (int y = first; y < gif->Image.Height; y += step) {
		if (!DGifGetLine(gif, row, gif->Image.Width))
			return false;
		for (int x = 0; x < gif->Image.Width; x++)
			if (row[x] != animation->control.TransparentColor)
				set_pixel(animation, x, y, colour_of(gif, row[x]));
	}
	return true;
}

static bool draw_frame(struct animation *animation)
{
	if (!animation->gif->Image.Interlace)
		return draw_rows(animation, 0, 1);

	return draw_rows(animation, 0, 8) && draw_rows(animation, 4, 8) &&
	       draw_rows(animation, 2, 4) && draw_rows(animation, 1, 2);
}

static struct rgba *copy_under_frame(const struct animation *animation)
{
	const GifImageDesc *frame = &animation->gif->Image;
	struct rgba *copy = must_have(calloc(frame->Width * frame->Height, sizeof(*copy)));

	for (int y = 0; y < frame->Height; y++)
		for (int x = 0; x < frame->Width && pixel_at(animation, x, y); x++)
			copy[y * frame->Width + x] = *pixel_at(animation, x, y);
	return copy;
}

/* Put @before back where the frame was, or else make that part transparent. */
static void erase_frame(struct animation *animation, const struct rgba *before)
{
	for (int y = 0; y < animation->gif->Image.Height; y++)
		for (int x = 0; x < animation->gif->Image.Width; x++)
			set_pixel(animation, x, y, before ? *before++ : (struct rgba) {});
}

static bool read_frame(struct animation *animation)
{
	int ms = 10 * animation->control.DelayTime;
	struct rgba *before __owned = NULL;
	GifFileType *gif = animation->gif;

	if (!DGifGetImageDesc(gif) || !gif->Image.Width || !gif->Image.Height)
		return false;
	check_size(animation->scaler, gif->Image.Width, gif->Image.Height, MAX_CANVAS);
	if (!animation->canvas)
		make_canvas(animation);

	if (animation->control.DisposalMode == DISPOSE_PREVIOUS)
		before = copy_under_frame(animation);
	if (!draw_frame(animation))
		return false;
	scaler_end_frame(animation->scaler, ms < 20 ? DEFAULT_MS : ms);

	if (before || animation->control.DisposalMode == DISPOSE_BACKGROUND)
		erase_frame(animation, before);
	animation->control = no_control;
	return true;
}

/* Return false at the end of the file, or where it is damaged. */
static bool read_record(struct animation *animation)
{
	GifRecordType type;

	/* giflib takes one byte as the type, so stray bytes between records are skipped here. */
	while (!DGifGetRecordType(animation->gif, &type))
		if (animation->gif->Error != D_GIF_ERR_WRONG_RECORD)
			return false;

	if (type == EXTENSION_RECORD_TYPE)
		return read_extension(animation);
	return type == IMAGE_DESC_RECORD_TYPE && read_frame(animation);
}

/* The frames before any damage are kept. */
void read_gif(struct scaler *scaler, uint8_t *bytes, size_t size)
{
	struct animation animation = { .scaler = scaler, .control = no_control };
	FILE *file = must_have(fmemopen(bytes, size, "rb"));
	int error;

	animation.gif = DGifOpen(file, read_bytes, &error);
	if (!animation.gif)
		refuse_damaged(scaler, "its header is cut short");
	while (read_record(&animation))
		;
	if (!scaler->picture.count)
		refuse_damaged(scaler, "it has no whole frame");

	DGifCloseFile(animation.gif, &error);
	free(animation.canvas);
	fclose(file);
}
