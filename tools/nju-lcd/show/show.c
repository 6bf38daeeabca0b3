// SPDX-License-Identifier: GPL-2.0
/* The drivers draw and scroll text themselves, except on the NJU6580. */
#include <sys/param.h>
#include <unistr.h>

#include "dots/framebuffer.h"
#include "dots/psf-font.h"
#include "show/show.h"
#include "common/events.h"

#define GAP_CELLS	3
/* A dot's time at speed 4, as in the chip's ticker; each lower speed doubles it. */
#define FASTEST_MS	31

static const struct display *display;
static const struct options *options;
/* The font to use, and a lower one for when there are more lines */
static struct font fonts[2];

/* A picture that is wider than the glass: the rows that move, and by how much we have moved them */
static struct bitmap ring;
static uint32_t moving_rows;
static bool by_hand;
static int moved;

static int rows_of(const struct font *font)
{
	return MIN(display->height / font->height, MAX_LINES);
}

/* Return the most lines that can be shown. */
int page_open(const struct display *chosen, const struct options *given)
{
	display = chosen;
	options = given;
	if (options->large && (display->chip != 6635 || display->height != 2))
		errx(EXIT_USAGE, "--large needs an NJU6635 with two rows");
	if (options->font && !(display->has & HAS_DOTS))
		errx(EXIT_USAGE, "--font needs an NJU6580");

	wait_watch(display);
	if (!(display->has & HAS_DOTS))
		return options->large ? 1 : display->height;

	fonts[0] = font_load(options->font ? options->font : "16x2");
	fonts[1] = options->font ? fonts[0] : font_load("24x3");
	if (!rows_of(&fonts[0]))
		errx(1, "the font %s has %d rows of dots, and the display %d", fonts[0].name,
		     fonts[0].height, display->height);

	dots_claim(display);
	on_leaving(dots_stop_ticker);
	return rows_of(&fonts[1]);
}

bool page_fits(const char *line)
{
	int cells = u8_mbsnlen((const uint8_t *)line, strlen(line));

	if (display->has & HAS_DOTS)
		return font_draw(&fonts[0], line, NULL, 0) <= display->width;

	for (; display->has & HAS_DIGITS && *line; line++)
		cells -= *line == ':' || *line == '.';
	return cells <= display->width;
}

/* Another program may have chosen an encoding for its own text. */
static void send_message(char *const *lines, int count)
{
	const char *encoding = display_get(display, "encoding");
	const char *text = options->large ? "\033[LF" : "";
	bool other = *encoding && strcmp(encoding, "utf-8");

	for (int i = 0; i < count; i++)
		text = brief("%s%s%s", text, i ? "\n" : "", lines[i]);
	if (other)
		display_set(display, "encoding", "utf-8");
	display_set(display, "message", *text ? text : "\n");
	if (other)
		display_set(display, "encoding", encoding);
}

static void draw_ring(const struct font *font, char *const *lines, int count)
{
	ring.width = display->width;
	moving_rows = 0;
	for (int i = 0; i < count; i++) {
		int width = font_draw(font, lines[i], NULL, 0);

		if (width <= display->width)
			continue;
		ring.width = MAX(ring.width, width + GAP_CELLS * font->width);
		moving_rows |= (BIT(font->height) - 1) << i * font->height;
	}

	free(ring.columns);
	ring.columns = must_have(calloc(ring.width, sizeof(*ring.columns)));
	for (int i = 0; i < count; i++)
		font_draw(font, lines[i], ring.columns, i * font->height);
}

/* The halves that the chip can move for us, or 0 */
static int ticker_halves(void)
{
	uint32_t half = BIT(PAGE_ROWS) - 1, rows = 0, still = 0;
	int halves = 0;

	/* Mirrored, a 17-row picture lies across the chip's pages. */
	if (!display_has_file(display, "scroll_speed") || ring.width > MAX_RING ||
	    (display->height == DOTS_HEIGHT && tree_has(display->tree, "njr,common-reverse")))
		return 0;

	for (int page = 0; page < 2; page++) {
		if (!(moving_rows & half << page * PAGE_ROWS))
			continue;
		halves |= BIT(page);
		rows |= half << page * PAGE_ROWS;
	}
	for (int x = 0; x < display->width; x++)
		still |= ring.columns[x] & ~moving_rows;

	return still & rows || moving_rows & ~rows ? 0 : halves;
}

static void draw_moved(void)
{
	uint32_t columns[display->width];

	for (int x = 0; x < display->width; x++)
		columns[x] = (ring.columns[x] & ~moving_rows) |
			     (ring.columns[(x + moved) % ring.width] & moving_rows);
	dots_show(display, columns);
}

void page_show(char *const *lines, int count)
{
	int halves;

	if (!(display->has & HAS_DOTS)) {
		send_message(lines, count);
		display_light(display);
		return;
	}

	draw_ring(&fonts[count > rows_of(&fonts[0])], lines, count);
	halves = ticker_halves();
	by_hand = moving_rows && !halves;
	moved = 0;
	if (halves)
		dots_start_ticker(display, &ring, halves, options->speed);
	else
		draw_moved();
}

/* Whether the text moves only while this program runs */
bool page_moves(void)
{
	return moving_rows;
}

/* Keep the text moving until @fd can be read. */
void page_wait(int fd)
{
	while (wait_for(fd, -1, by_hand ? FASTEST_MS << (4 - options->speed) : FOREVER) < 0) {
		moved = (moved + 1) % ring.width;
		draw_moved();
	}
}
