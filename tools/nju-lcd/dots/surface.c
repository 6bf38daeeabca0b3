// SPDX-License-Identifier: GPL-2.0
/* Text on the NJU6580, where it is this program that draws it and keeps it moving */
#include <sys/param.h>

#include "common/events.h"
#include "show/surface.h"
#include "typeset.h"

#define GAP_CELLS	3
/* A dot's time at speed 4, as in the chip's ticker; each lower speed doubles it. */
#define FASTEST_MS	31

static const struct display *display;
static const struct look *look;
/* The font to use, and a lower one for when there are more lines */
static struct font fonts[2];
static struct style style = { fonts };

/* A picture that may be wider than the display, its rows that move, and those that go right */
static struct bitmap ring;
static uint32_t moving_rows, backward_rows;
static bool by_chip;
static int moved;

static uint32_t drawn[DOTS_WIDTH], saved[DOTS_WIDTH];
static bool had_console;

static void open_dots(const struct display *chosen, const struct look *given)
{
	display = chosen;
	look = given;
}

static int line_height(void)
{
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

static int choose_font(char *const *lines, int count, int wanted)
{
	style = (struct style) { load_font(false), look->large, look->font };
	for (int i = 0; i < count && !look->row && !style.tall; i++)
		style.tall = typeset_needs_tall(style.font, lines[i]);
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

static int width_of(const char *line)
{
	return typeset_width(&style, line);
}

static struct area area_of(int first, int count)
{
	return (struct area) { first * line_height(), count * line_height() };
}

/* A row that runs from the right starts with its right end on show. */
static void place(const struct strip *strip, int top)
{
	int width = strip->dots.width, left = indent_of(look, DOTS_WIDTH - width);
	uint32_t rows = rows_of((struct area) { top, line_height() });

	if (width > DOTS_WIDTH)
		moving_rows |= rows;
	if (width > DOTS_WIDTH && strip->backwards) {
		backward_rows |= rows;
		left = ring.width + DOTS_WIDTH - width;
	}
	for (int x = 0; x < width; x++)
		ring.columns[(left + x) % ring.width] |= strip->dots.columns[x] << top;
}

/* Rows that move and have not changed keep their place. */
static void make_ring(char *const *lines, int count, int top)
{
	uint32_t *before __owned = ring.columns;
	int width_before = ring.width;
	struct strip strips[MAX_LINES];

	ring.width = DOTS_WIDTH;
	for (int i = 0; i < count; i++) {
		strips[i] = typeset(&style, lines[i]);
		if (strips[i].dots.width > DOTS_WIDTH)
			ring.width = MAX(ring.width,
					 strips[i].dots.width + GAP_CELLS * style.font->width);
	}

	ring.columns = must_have(calloc(ring.width, sizeof(*ring.columns)));
	moving_rows = 0;
	backward_rows = 0;
	for (int i = 0; i < count; i++) {
		place(&strips[i], top + i * line_height());
		free(strips[i].dots.columns);
	}

	for (int x = 0; x < ring.width; x++)
		if (ring.width != width_before || (ring.columns[x] ^ before[x]) & moving_rows)
			moved = 0;
}

/* The ticker hides what other programs draw, and cannot go on where it was. */
static bool may_use_ticker(struct area area)
{
	if (area.height != display->height || look->is_clock || backward_rows)
		return false;
	/* Mirrored, a 17-row picture lies across the chip's pages. */
	if (display->height == DOTS_HEIGHT && tree_has(display->tree, "njr,common-reverse"))
		return false;
	return ring.width <= MAX_RING && display_has_file(display, "scroll_speed");
}

/* The halves that the chip can move for us, or 0 */
static int ticker_halves(void)
{
	uint32_t half = BIT(PAGE_ROWS) - 1, rows = 0, still = 0;
	int halves = 0;

	for (int page = 0; page < 2; page++) {
		if (!(moving_rows & half << page * PAGE_ROWS))
			continue;
		halves |= BIT(page);
		rows |= half << page * PAGE_ROWS;
	}
	for (int x = 0; x < DOTS_WIDTH; x++)
		still |= ring.columns[x] & ~moving_rows;

	return still & rows || moving_rows & ~rows ? 0 : halves;
}

/* What the console has left on the other rows is no use to anyone. */
static void put(struct area area)
{
	static bool claimed;

	if (!claimed && display_number(display, "console"))
		area = whole_of(display);
	if (!claimed)
		dots_claim(display);
	claimed = true;
	dots_write(display, drawn, area);
}

static void put_moved(struct area area)
{
	uint32_t forward_rows = moving_rows & ~backward_rows;

	for (int x = 0; x < DOTS_WIDTH; x++) {
		drawn[x] = ring.columns[x] & ~moving_rows;
		drawn[x] |= ring.columns[(x + moved) % ring.width] & forward_rows;
		drawn[x] |= ring.columns[(x + ring.width - moved) % ring.width] & backward_rows;
	}
	put(area);
}

static void draw(char *const *lines, int count, struct area area)
{
	int halves;

	make_ring(lines, count, area.top);
	halves = moving_rows && may_use_ticker(area) ? ticker_halves() : 0;
	by_chip = halves;
	if (by_chip)
		moved = 0;
	put_moved(area);
	dots_stop_ticker();
	if (by_chip)
		dots_start_ticker(display, &ring, halves, look->speed);
}

void dots_draw_picture(const uint32_t *columns, struct area area)
{
	memcpy(drawn, columns, sizeof(drawn));
	put(area);
}

static bool is_intact(struct area area)
{
	uint32_t now[DOTS_WIDTH];

	dots_read(display, now);
	for (int x = 0; x < DOTS_WIDTH; x++)
		if ((now[x] ^ drawn[x]) & rows_of(area))
			return false;
	return true;
}

static void save_dots(void)
{
	had_console = display_number(display, "console");
	dots_read(display, saved);
}

static void restore(struct area area)
{
	dots_write(display, saved, had_console ? whole_of(display) : area);
	if (had_console)
		display_set(display, "console", "1");
}

static int step_ms(void)
{
	if (!moving_rows)
		return 0;
	return by_chip ? FOREVER : FASTEST_MS << (4 - look->speed);
}

static void step(struct area area)
{
	moved = (moved + 1) % ring.width;
	put_moved(area);
}

const struct surface dots_surface = {
	.open = open_dots,
	.choose_font = choose_font,
	.joins_lines = joins_lines,
	.width_of = width_of,
	.area_of = area_of,
	.draw = draw,
	.is_intact = is_intact,
	.save = save_dots,
	.restore = restore,
	.step_ms = step_ms,
	.step = step,
	.stop = dots_stop_ticker,
};
