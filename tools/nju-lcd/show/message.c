// SPDX-License-Identifier: GPL-2.0
/* Text through the file "message". The driver draws it and scrolls it. */
#include <unictype.h>
#include <unistr.h>

#include "aliases.h"
#include "common/command.h"
#include "surface.h"

#define LARGE		"\033[LF"
#define MAX_ROWS	2
/* A write to /dev/lcd ends a message, and this one changes nothing else. */
#define UNCOVER		"\033[LL\033[LR"

/* @from_dev_lcd: there is no message, and the rows are those of /dev/lcd */
struct content {
	char *rows[MAX_ROWS];
	bool large, from_dev_lcd;
};

static const struct display *display;
static const struct look *look;
static struct content drawn, saved;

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
	int cells = 0;
	ucs4_t c;

	for (const uint8_t *at = (const uint8_t *)line; (at = u8_next(&c, at));) {
		if (display->has & HAS_DIGITS && (c == ':' || c == '.'))
			continue;
		cells += c < 0x80 || (alias_of(c) && !uc_combining_class(c));
	}
	return cells;
}

static struct area area_of(int first, int count)
{
	return look->large ? whole_of(display) : (struct area) { first, count };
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

/* Each row gets at least its share of what the driver takes. */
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

static bool is_whole(struct area area)
{
	return area.height == display->height;
}

/* Change the area to what @content has there. The rest of @content is filled in. */
static void merge(struct content *content, struct area area)
{
	static struct content now;

	if (!is_whole(area))
		read_content(&now);
	for (int row = 0; row < MAX_ROWS; row++)
		if (row < area.top || row >= area.top + area.height)
			replace(&content->rows[row], keep(is_whole(area) ? "" : now.rows[row]));
	content->large &= is_whole(area);
	send(content);
}

static void draw(char *const *lines, int count, struct area area)
{
	for (int i = 0; i < area.height; i++) {
		const char *line = i < count ? lines[i] : "";
		int indent = *line ? indent_of(look, display->width - width_of(line)) : 0;

		replace(&drawn.rows[area.top + i], format("%*s%s", indent, "", line));
	}
	drawn.large = look->large && count;
	merge(&drawn, area);
}

static bool is_intact(struct area area)
{
	static struct content now;

	read_content(&now);
	for (int row = area.top; row < area.top + area.height; row++)
		if (strncmp(now.rows[row], drawn.rows[row], MAX_TEXT / MAX_ROWS / 2))
			return false;
	return true;
}

static void save_content(void)
{
	read_content(&saved);
}

static void restore(struct area area)
{
	if (!saved.from_dev_lcd || !is_whole(area) || try_write("/dev", "lcd", UNCOVER))
		merge(&saved, area);
}

static int step_ms(void)
{
	return 0;
}

static void stop(void)
{
}

const struct surface message_surface = {
	.open = open_message,
	.choose_font = choose_font,
	.joins_lines = joins_lines,
	.width_of = width_of,
	.area_of = area_of,
	.draw = draw,
	.is_intact = is_intact,
	.save = save_content,
	.restore = restore,
	.step_ms = step_ms,
	.stop = stop,
};
