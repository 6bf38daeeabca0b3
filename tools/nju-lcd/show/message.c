// SPDX-License-Identifier: GPL-2.0
/* Text through the file "message". The driver draws it and scrolls it. */
#include "common/command.h"
#include "surface.h"
#include "width.h"

#define LARGE		"\033[LF"
#define MAX_ROWS	2
/* Any write to /dev/lcd ends a message. Shifting left and then right changes nothing else. */
#define UNCOVER		"\033[LL\033[LR"

#define CELL_COLUMNS	5

/* A sysfs file that an option sets, with the new and the previous value, or -1 for none */
struct scroll_setting {
	const char *file;
	int wanted, before;
};

/* @from_dev_lcd: there is no message, and the rows are those of /dev/lcd */
struct content {
	char *rows[MAX_ROWS];
	bool large, from_dev_lcd;
};

static const struct display *display;
static const struct look *look;
static struct content drawn, saved;
static struct scroll_setting step = { "scroll_step_ms", -1, -1 };
static struct scroll_setting pause_at_start = { "scroll_pause_ms", -1, -1 };

static void open_message(const struct display *chosen, const struct look *given)
{
	/* Match the scroll speeds of the NJU6580, whose characters are six pixels wide. */
	static const int step_ms[MAX_SPEED + 1] = { -1, 1500, 750, 375, 190 };

	display = chosen;
	look = given;
	if (look->large && (display->chip != 6635 || display->height != 2))
		misuse("--large needs an NJU6580, or an NJU6635 with two rows");
	if (look->font)
		misuse("--font needs an NJU6580");

	step.wanted = step_ms[look->speed];
	if (look->has_pause)
		pause_at_start.wanted = look->pause_ms;
}

static void apply_setting(struct scroll_setting *setting)
{
	if (setting->wanted < 0 || setting->before >= 0)
		return;
	setting->before = display_number(display, setting->file);
	display_set_number(display, setting->file, setting->wanted);
}

/* Restore the previous value, unless a later command has changed it. */
static void restore_setting(const struct scroll_setting *setting)
{
	if (setting->before >= 0 && display_number(display, setting->file) == setting->wanted)
		display_set_number(display, setting->file, setting->before);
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

static void take_rows(struct content *content, char *text)
{
	for (int row = 0; row < MAX_ROWS; row++) {
		size_t length = strcspn(text, "\r\n");

		replace(&content->rows[row], format("%.*s", (int)length, text));
		text += length + starts_with(text + length, "\r\n");
		text += *text != '\0';
	}
}

static void read_content(struct content *content)
{
	char *text __owned = display_get(display, "message");

	content->large = starts_with(text, LARGE);
	content->from_dev_lcd = false;
	if (!*text && display->nodes[NODE_LCD]) {
		replace(&text, display_get(display, "text"));
		content->from_dev_lcd = text[strspn(text, " \n")];
		if (!content->from_dev_lcd)
			*text = '\0';
	}
	take_rows(content, text + (content->large ? strlen(LARGE) : 0));
}

/* The driver takes MAX_TEXT bytes in all. Each row may use at least its equal share. */
static int length_to_send(const struct content *content, int row)
{
	const char *text = content->rows[row];
	size_t other = strnlen(content->rows[!row], MAX_TEXT / MAX_ROWS);
	size_t length = strnlen(text, MAX_TEXT - other);

	while (length && (text[length] & 0xc0) == 0x80)
		length--;
	return length;
}

/* Another program may have chosen an encoding for its own text. */
static void send(const struct content *content)
{
	char *encoding __owned = display_get(display, "encoding");
	bool other = *encoding && strcmp(encoding, "utf-8");
	int second = length_to_send(content, 1);
	char *text __owned = format("%s%.*s%s%.*s", content->large ? LARGE : "",
				    length_to_send(content, 0), content->rows[0],
				    second ? "\n" : "", second, content->rows[1]);

	if (other)
		display_set(display, "encoding", "utf-8");
	display_set(display, "message", *text ? text : "\n");
	if (other)
		display_set(display, "encoding", encoding);
}

/* Return the display's current content, with @rows replaced by those of @content. */
static const struct content *merge(const struct content *content, uint32_t rows)
{
	static struct content merged;

	if (rows == whole_of(display))
		return content;
	read_content(&merged);
	for (int row = 0; row < display->height; row++)
		if (rows & BIT(row))
			replace(&merged.rows[row], keep(content->rows[row]));
	merged.large = false;
	return &merged;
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

		replace(&drawn.rows[row], align(has_text ? lines[row - first] : ""));
		if (has_text && look->has_bar)
			add_bar(&drawn.rows[row]);
	}
	drawn.large = look->large && count;
	return (struct motion) {};
}

static void rewind_lines(void)
{
}

static void draw(uint32_t rows)
{
	apply_setting(&step);
	apply_setting(&pause_at_start);
	send(merge(&drawn, rows));
}

/* A long row may have been cut, and the driver drops a last row that has only spaces. */
static bool is_same_row(const char *one, const char *other)
{
	if (!one[strspn(one, " ")] && !other[strspn(other, " ")])
		return true;
	return !strncmp(one, other, MAX_TEXT / MAX_ROWS / 2);
}

static uint32_t differing_rows(const struct content *one, const struct content *other)
{
	uint32_t rows = 0;

	for (int row = 0; row < display->height; row++)
		if (!is_same_row(one->rows[row], other->rows[row]))
			rows |= BIT(row);
	return rows;
}

static uint32_t changed(uint32_t rows)
{
	static struct content shown;
	uint32_t differing;

	read_content(&shown);
	differing = differing_rows(&shown, &drawn) & rows;
	for (int row = 0; differing && row < display->height; row++)
		if (is_same_row(drawn.rows[row], ""))
			differing |= BIT(row);
	return differing & rows;
}

static void save_content(void)
{
	read_content(&saved);
}

/* If the other rows are unchanged too, also restore double height, or the text of /dev/lcd. */
static void restore(uint32_t rows)
{
	const struct content *merged = merge(&saved, rows);

	restore_setting(&step);
	restore_setting(&pause_at_start);
	if (!rows)
		return;
	if (differing_rows(merged, &saved))
		send(merged);
	else if (!saved.from_dev_lcd || try_write("/dev", "lcd", UNCOVER))
		send(&saved);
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
	.changed = changed,
	.save = save_content,
	.restore = restore,
};
