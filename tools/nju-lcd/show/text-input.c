// SPDX-License-Identifier: GPL-2.0
#include "surface.h"
#include "text-input.h"

#define ESC	0x1b
#define DEL	0x7f

static struct lines lines;
static int kept_lines;

/* The line that is being written. It keeps one byte too many, to tell that it is too long. */
static char current[MAX_TEXT + 1];
static size_t size;
static bool restarts;

static enum { IN_TEXT, AFTER_ESC, IN_SHORT_ESCAPE, IN_CSI, IN_STRING } place;
static char first_parameter;

/* From now on, keep only the newest @count finished lines. */
void input_keep_last(int count)
{
	kept_lines = count;
}

static bool continues_character(char c)
{
	return (c & 0xc0) == 0x80;
}

static void empty_line(void)
{
	size = 0;
	restarts = false;
}

static char *copy_line(void)
{
	static bool warned;
	size_t end = size;

	if (size > MAX_TEXT) {
		for (end = MAX_TEXT; continues_character(current[end]);)
			end--;
		if (!warned)
			warnx("a line is longer than %d bytes, and is cut", MAX_TEXT);
		warned = true;
	}
	while (end && current[end - 1] == ' ')
		end--;
	return must_have(strndup(current, end));
}

/* Make room for a line after the finished ones. */
static char **next_row(void)
{
	static int room;

	if (lines.count == room) {
		room = 2 * room + 1;
		lines.rows = must_have(reallocarray(lines.rows, room, sizeof(*lines.rows)));
	}
	return &lines.rows[lines.count];
}

static void end_line(void)
{
	if (kept_lines && lines.count == kept_lines) {
		free(*lines.rows);
		memmove(lines.rows, lines.rows + 1, --lines.count * sizeof(*lines.rows));
	}
	*next_row() = copy_line();
	lines.count++;
	empty_line();
}

static void add_byte(char c)
{
	if (restarts)
		empty_line();
	if (size < sizeof(current))
		current[size++] = c;
}

static void back_up(void)
{
	while (size && continues_character(current[--size]))
		;
}

static void take_text(uint8_t c)
{
	if (c >= ' ' && c != DEL)
		add_byte(c);
	else if (c == '\t')
		add_byte(' ');
	else if (c == '\r')
		restarts = true;
	else if (c == '\b')
		back_up();
}

/* The cursor is at the line's end or at its start, so K erases nothing or all. */
static void end_csi(char letter)
{
	if (letter == 'K' && (restarts || first_parameter == '1' || first_parameter == '2'))
		empty_line();
	if (letter == 'G')
		restarts = true;
}

static void take_escape(uint8_t c)
{
	if (place == AFTER_ESC && c == '[') {
		place = IN_CSI;
		first_parameter = '\0';
	} else if (place == AFTER_ESC && c && strchr("]PX^_", c)) {
		place = IN_STRING;
	} else if (place == IN_STRING) {
		place = c == '\a' ? IN_TEXT : IN_STRING;
	} else if (place != IN_CSI) {
		place = c >= ' ' && c < '0' ? IN_SHORT_ESCAPE : IN_TEXT;
	} else if (c < ' ' || c >= '@') {
		place = IN_TEXT;
		end_csi(c);
	} else if (!first_parameter) {
		first_parameter = c;
	}
}

/* A line end also ends an escape, so a broken escape spoils at most its own line. */
void input_feed(const char *bytes)
{
	for (; *bytes; bytes++) {
		if (*bytes == '\n') {
			place = IN_TEXT;
			end_line();
		} else if (*bytes == ESC) {
			place = AFTER_ESC;
		} else if (place == IN_TEXT) {
			take_text(*bytes);
		} else {
			take_escape(*bytes);
		}
	}
}

/* If the whole text has no LF, treat CR as the line end, unless an erase-line escape follows it. */
void input_feed_whole(char *text)
{
	for (char *c = strchr(text, '\n') ? NULL : text; c && (c = strchr(c, '\r')); c++)
		if (!starts_with(c + 1, "\033[K") && !starts_with(c + 1, "\033[2K"))
			*c = '\n';
	input_feed(text);
}

/* The lines that are kept, and the unfinished one unless that is empty, until the next call */
struct lines input_lines(void)
{
	static char *unfinished;

	replace(&unfinished, copy_line());
	*next_row() = unfinished;
	return (struct lines) { lines.rows, lines.count + !!size };
}
