// SPDX-License-Identifier: GPL-2.0
/* Text on characters and digits. The driver draws it and scrolls it. */
#include "common/command.h"
#include "common/rows.h"
#include "surface.h"
#include "width.h"

#define LARGE		"\033[LF"
#define MAX_ROWS	2
#define CELL_COLUMNS	5

/* These match the scroll speeds of the NJU6580, whose characters are six pixels wide. */
static const int step_ms[MAX_SPEED + 1] = { 0, 1500, 750, 375, 190 };

static const struct display *display;
static const struct look *look;
static char *texts[MAX_ROWS];
static bool large;

static void open_message(const struct display *chosen, const struct look *given)
{
	display = chosen;
	look = given;
	if (look->large && (display->chip != 6635 || display->height != 2))
		misuse("--large needs an NJU6580, or an NJU6635 with two rows");
	if (look->font)
		misuse("--font needs an NJU6580");
}

static int choose_font(char *const *lines, int count, int wanted)
{
	return look->large ? 1 : display->height;
}

static bool joins_lines(void)
{
	return false;
}

static int width_of(const char *line)
{
	return cells_of(display, line);
}

static uint32_t rows_of(int first, int count)
{
	return look->large ? whole_of(display) : (BIT(count) - 1) << first;
}

/* On digits, a point or a colon joins the space before it. So measure with the spaces. */
static char *align(const char *line)
{
	int width = width_of(line), end = width + indent_of(look, display->width - width);
	char *text = keep(line);

	while (*line && width_of(text) < end)
		replace(&text, format(" %s", text));
	return text;
}

static void add_bar(char **text)
{
	/* The blocks of Unicode that the drivers' font draws that many columns wide */
	static const char *const blocks[CELL_COLUMNS + 1] = {
		"", "▏", "▍", "▋", "▊", "█",
	};
	int columns = bar_columns(look, (display->width - width_of(*text)) * CELL_COLUMNS);

	for (; columns > CELL_COLUMNS; columns -= CELL_COLUMNS)
		append(text, "%s", blocks[CELL_COLUMNS]);
	append(text, "%s", blocks[columns]);
}

static struct motion set_lines(char *const *lines, int count, int first)
{
	for (int row = 0; row < MAX_ROWS; row++) {
		bool has_text = row >= first && row < first + count;

		replace(&texts[row], align(has_text ? lines[row - first] : ""));
		if (has_text && look->has_bar)
			add_bar(&texts[row]);
	}
	large = look->large && count;
	return (struct motion) {};
}

static void rewind_lines(void)
{
}

/* A notice has its own pace. Other text has that of the display. */
static void set_pace(char **options)
{
	static bool done;

	if (look->notice_ms && look->speed)
		append(options, " step=%d", step_ms[look->speed]);
	if (look->notice_ms && look->has_pause)
		append(options, " pause=%d", look->pause_ms);
	if (look->notice_ms || done)
		return;

	if (look->speed)
		display_set_number(display, "scroll_step_ms", step_ms[look->speed]);
	if (look->has_pause)
		display_set_number(display, "scroll_pause_ms", look->pause_ms);
	done = true;
}

static void draw(int file, uint32_t rows, const char *given)
{
	char *both __owned = format("%s%s\n%s", large ? LARGE : "", texts[0], texts[1]);
	char *options __owned = keep(given);

	set_pace(&options);
	/* Two long rows do not fit in one write. */
	if (large || (rows == BIT(MAX_ROWS) - 1 && strlen(both) <= MAX_TEXT)) {
		rows_write(display, file, rows, options, both);
		return;
	}
	for (int row = 0; row < MAX_ROWS; row++)
		if (rows & BIT(row))
			rows_write(display, file, BIT(row), options, texts[row]);
}

const struct surface message_surface = {
	.open = open_message,
	.choose_font = choose_font,
	.joins_lines = joins_lines,
	.width_of = width_of,
	.rows_of = rows_of,
	.set_lines = set_lines,
	.rewind = rewind_lines,
	.draw = draw,
};
