// SPDX-License-Identifier: GPL-2.0
/* nju-lcd bring-up: what is shown, and what is asked */
#include "common/questions.h"
#include "common/rows.h"
#include "bring-up.h"
#include "pixels/framebuffer.h"

static enum outcome ask(const char *question)
{
	return ask_yes(question) ? CONFIRMED : REFUTED;
}

/* Show @text, and ask whether the display matches the driver's text file. */
static enum outcome show_text(const struct display *display, const char *text)
{
	char *rows __owned = NULL;

	display_set(display, "message", text);
	rows = display_get(display, "text");
	printf("\n%s\n", rows);
	return ask("Does the display show this?");
}

static enum outcome text_runs_forward(const struct display *display)
{
	return show_text(display, "abc");
}

static enum outcome one_row_is_whole(const struct display *display)
{
	char *text __owned = format("%.*s", display->width, "0123456789abcdefghijklmnopqrstuv");

	return display->height == 1 ? show_text(display, text) : SKIPPED;
}

static enum outcome serial_loses_nothing(const struct display *display)
{
	if (!strcmp(display->bus, "8-bit"))
		return SKIPPED;
	return show_text(display, "0123456789");
}

static enum outcome rom_has_ascii(const struct display *display)
{
	enum outcome outcome = CONFIRMED;

	for (char c = '!'; c < '~' && outcome == CONFIRMED;) {
		char *text __owned = NULL;

		for (int i = 0; i < display->width * display->height && c < '~'; i++)
			append(&text, "%s%c", i == display->width ? "\n" : "", c++);
		outcome = show_text(display, text);
	}
	return outcome;
}

static enum outcome rom_has_signs(const struct display *display)
{
	if (show_text(display, "¥→←·°äµ¢") == REFUTED)
		return REFUTED;
	return show_text(display, "ñöΩüπ÷█ｶ");
}

/* Every @pitch-th column gets the pixels @rows. */
static void show_columns(const struct display *display, uint32_t rows, int pitch)
{
	int file = rows_open(display, false);
	uint32_t columns[display->width];

	for (int x = 0; x < display->width; x++)
		columns[x] = x % pitch ? 0 : rows;
	fb_write(display, file, whole_of(display), "", columns);
	close(file);
}

static enum outcome supply_works(const struct display *display)
{
	show_columns(display, UINT32_MAX, 1);
	return ask("Are all the pixels dark?");
}

static enum outcome top_is_bit_0(const struct display *display)
{
	show_columns(display, BIT(1), 1);
	return ask("Is there one line, near an edge of the display and not near its middle?");
}

static enum outcome ask_scrolling(const struct display *display, int pages, const char *question)
{
	enum outcome outcome;

	if (!display_has_file(display, "scroll_speed"))
		return SKIPPED;
	show_columns(display, UINT32_MAX, 24);
	display_set_number(display, "scroll_pages", fb_chip_pages(display, pages));
	display_set(display, "scroll_speed", "3");
	outcome = ask(question);
	display_set(display, "scroll_speed", "0");
	display_set_number(display, "scroll_pages", BOTH_PAGES);
	return outcome;
}

static enum outcome one_scrolls(const struct display *display)
{
	return ask_scrolling(display, BIT(0),
			     "Do the upper halves of the bars move, while the lower stand still?");
}

static enum outcome slides_are_even(const struct display *display)
{
	return ask_scrolling(display, BOTH_PAGES,
			     "Do the bars move pixel by pixel, with no jump?");
}

static enum outcome codes_go_d0_first(const struct display *display)
{
	enum outcome outcome;

	display_set(display, "icons", "0-239");
	outcome = ask("Is every segment of the display lit?");
	display_set(display, "icons", "\n");
	return outcome;
}

/* With the wrong bit order, a key press reads as no key, as several keys, or as another key. */
static enum outcome count_keys(const struct display *display, const char *task, int expected)
{
	int keys, presses = 0, down = 0;
	struct stroke stroke;
	bool clean = true;
	uint64_t seen = 0;
	char *answer __owned = NULL;

	if (!display->nodes[NODE_KEYS])
		return SKIPPED;

	keys = input_open(display, NODE_KEYS, true);
	fputs(task, stdout);
	while (keys_next(display, keys, &stroke)) {
		down += stroke.down ? 1 : -1;
		if (!stroke.down)
			continue;
		clean &= down == 1 && !(seen & 1ULL << stroke.scan);
		seen |= 1ULL << stroke.scan;
		presses++;
	}
	close(keys);

	answer = ask_line("");
	while (!expected && !parse_number(answer, 0, KEY_ROWS * KEY_COLUMNS, &expected))
		replace(&answer, ask_line("Type the number of keys that you pressed: "));
	if (!expected)
		return SKIPPED;
	return clean && presses == expected ? CONFIRMED : REFUTED;
}

static enum outcome word_comes_b0_first(const struct display *display)
{
	return count_keys(display,
			  "Press each key once, a second apart. Then type how many there are: ", 0);
}

static enum outcome held_keys_repeat(const struct display *display)
{
	return count_keys(display, "Hold one key for two seconds, let go, and press Enter here. ",
			  1);
}

static enum outcome keys_outlive_ir(const struct display *display)
{
	if (!display->nodes[NODE_REMOTE])
		return SKIPPED;
	return count_keys(display, "Use a remote control, press one key, and press Enter here. ",
			  1);
}

const struct check checks[] = {
	{ 6635, "3", text_runs_forward, NULL },
	{ 6636, "3 and 6", text_runs_forward, NULL },
	{ 6635, "1", one_row_is_whole, NULL },
	{ 6635, "4", rom_has_ascii, NULL },
	{ 6636, "4", rom_has_ascii, NULL },
	{ 6636, "7", serial_loses_nothing, NULL },
	{ 6467, "5, for ASCII", rom_has_ascii, NULL },
	{ 6467, "5, for signs", rom_has_signs, NULL },
	{ 6580, "9", supply_works, NULL },
	{ 6580, "8", top_is_bit_0, "reverse_page" },
	{ 6580, "10", one_scrolls, "invert_scroll_pages" },
	{ 6580, "11", slides_are_even, NULL },
	{ 6436, "12", codes_go_d0_first, "reverse_mode_code" },
	{ 6436, "13", word_comes_b0_first, "reverse_key_word" },
	{ 6436, "14", held_keys_repeat, NULL },
	{ 6436, "18", keys_outlive_ir, NULL },
	{ }
};
