// SPDX-License-Identifier: GPL-2.0
/* Text and pictures on the NJU6580, where the command itself draws and scrolls them */
#include <sys/param.h>

#include "common/events.h"
#include "show/surface.h"
#include "typeset.h"

#define GAP_CELLS	3
/* The time for one pixel at the highest speed. Each lower speed doubles it. */
#define FASTEST_MS	31

/**
 * struct line - a line of text, by its place on the display
 * @strip: its pixels
 * @period: if the line is too long, the columns of @strip and of the gap after it; or else 0
 * @moved: how far it has scrolled
 * @due: the time of its next step, or 0 before it has been shown
 */
struct line {
	struct strip strip;
	int period, moved;
	int64_t due;
};

static const struct display *display;
static const struct look *look;
/* The default font, and a shorter one for when there are more lines */
static struct font fonts[2];
static struct style style = { fonts };

/* The content is a picture, or lines. */
static uint32_t picture[FB_WIDTH];
static struct line lines[MAX_LINES];

static void open_pixels(const struct display *chosen, const struct look *given)
{
	display = chosen;
	look = given;
}

/* A picture has no font, and each of its rows stands by itself. */
static int line_height(void)
{
	if (!style.font->name)
		return 1;
	return style.tall ? TALL_HEIGHT : style.font->height;
}

static const struct font *load_font(bool lower)
{
	static const char *const names[] = { "16x2", "24x3" };
	struct font *font = &fonts[lower];

	if (font->name)
		return font;
	*font = font_load(look->font ? look->font : names[lower]);
	if (font->height > display->height)
		errx(1, "the font %s has %d rows of dots, and the display %d", font->name,
		     font->height, display->height);
	return font;
}

static int choose_font(char *const *texts, int count, int wanted)
{
	style = (struct style) { load_font(false), look->large, look->font };
	for (int i = 0; i < count && !look->row && !style.tall; i++)
		style.tall = typeset_needs_tall(style.font, texts[i]);
	style.doubled &= look->large;

	if (style.font->height > PAGE_ROWS && style.doubled)
		style.tall = false;
	if (wanted > display->height / line_height() && !style.tall && !look->font)
		style.font = load_font(true);
	return MIN(display->height / line_height(), MAX_LINES);
}

static bool joins_lines(void)
{
	return style.tall && !look->large;
}

static int width_of(const char *text)
{
	return typeset_width(&style, text);
}

static uint32_t rows_of(int first, int count)
{
	return (BIT(count * line_height()) - 1) << first * line_height();
}

/* Column @x of a line that has scrolled by @moved. A right-to-left line starts at its right end. */
static uint32_t column_of(const struct line *line, int moved, int x)
{
	const struct bitmap *bitmap = &line->strip.bitmap;

	if (!line->period)
		x -= indent_of(look, FB_WIDTH - bitmap->width);
	else if (line->strip.backwards)
		x = (x + bitmap->width - FB_WIDTH + line->period - moved) % line->period;
	else
		x = (x + moved) % line->period;
	return x >= 0 && x < bitmap->width ? bitmap->columns[x] : 0;
}

static bool is_shown_at(int place, int moved, const uint32_t *shown)
{
	uint32_t lit = 0;

	for (int x = 0; x < FB_WIDTH; x++) {
		uint32_t column = column_of(&lines[place], moved, x) << place * line_height();

		if (column != (shown[x] & rows_of(place, 1)))
			return false;
		lit |= column;
	}
	return lit;
}

static int step_ms(void)
{
	return look->speed ? FASTEST_MS << (MAX_SPEED - look->speed) : FASTEST_MS;
}

/*
 * If an earlier command was scrolling the same text here, go on from where the display shows it.
 * Where a text repeats itself, take the last such position, so that its end is always reached.
 */
static void start_line(int place, int64_t now)
{
	struct line *line = &lines[place];
	uint32_t shown[FB_WIDTH];

	fb_read(display, look->notice_ms, shown);
	line->due = now + step_ms();
	for (line->moved = line->period - 1; line->moved >= 0; line->moved--)
		if (is_shown_at(place, line->moved, shown))
			return;
	line->moved = 0;
	line->due += look->pause_ms;
}

/* After a delay, the line goes on from where it is and skips nothing. */
static void step_line(struct line *line, int64_t now)
{
	line->moved = (line->moved + 1) % line->period;
	line->due += step_ms();
	if (line->due <= now)
		line->due = now + step_ms();
	if (!line->moved)
		line->due += look->pause_ms;
}

static int64_t scroll(int64_t now)
{
	int64_t next = NEVER;

	for (int place = 0; place < MAX_LINES; place++) {
		struct line *line = &lines[place];

		if (!line->period)
			continue;
		if (!line->due)
			start_line(place, now);
		else if (now >= line->due)
			step_line(line, now);
		next = MIN(next, line->due);
	}
	return next;
}

static void rewind_lines(void)
{
	for (int place = 0; place < MAX_LINES; place++)
		lines[place].moved = 0;
}

/* The bar leaves its line's bottom row free, as letters do. */
static void add_bar(struct bitmap *bitmap)
{
	int end = bitmap->width + bar_columns(look, FB_WIDTH - bitmap->width);

	bitmap->columns = must_have(reallocarray(bitmap->columns, FB_WIDTH, sizeof(uint32_t)));
	while (bitmap->width < end)
		bitmap->columns[bitmap->width++] = rows_of(0, 1) >> 1;
}

/* A line whose text is the same keeps its position and its pace. */
static void set_line(struct line *line, const char *text)
{
	struct bitmap *old = &line->strip.bitmap;
	struct line new = {};
	struct bitmap *bitmap = &new.strip.bitmap;

	if (text)
		new.strip = typeset(&style, text);
	if (text && look->has_bar)
		add_bar(bitmap);
	if (bitmap->width > FB_WIDTH)
		new.period = bitmap->width + GAP_CELLS * style.font->width;

	if (new.period && old->width == bitmap->width &&
	    !memcmp(old->columns, bitmap->columns, bitmap->width * sizeof(uint32_t))) {
		new.moved = line->moved;
		new.due = line->due;
	}
	free(old->columns);
	*line = new;
}

static struct motion set_lines(char *const *texts, int count, int first)
{
	struct motion motion = { .advance = scroll };

	memset(picture, 0, sizeof(picture));
	for (int place = 0; place < MAX_LINES; place++) {
		bool has_text = place >= first && place < first + count;

		set_line(&lines[place], has_text ? texts[place - first] : NULL);
		if (lines[place].period)
			motion.rows |= rows_of(place, 1);
	}
	return motion;
}

void pixel_set_picture(const uint32_t *columns)
{
	memcpy(picture, columns, sizeof(picture));
}

static void draw(int file, uint32_t rows, const char *given)
{
	char *options __owned = format("%s line=%d", given, line_height());
	uint32_t columns[FB_WIDTH];

	memcpy(columns, picture, sizeof(columns));
	for (int place = 0; place < MAX_LINES; place++)
		for (int x = 0; lines[place].strip.bitmap.width && x < FB_WIDTH; x++)
			columns[x] |= column_of(&lines[place], lines[place].moved, x)
				      << place * line_height();
	fb_write(display, file, rows, options, columns);
}

const struct surface pixel_surface = {
	.open = open_pixels,
	.choose_font = choose_font,
	.joins_lines = joins_lines,
	.width_of = width_of,
	.rows_of = rows_of,
	.set_lines = set_lines,
	.rewind = rewind_lines,
	.draw = draw,
};
