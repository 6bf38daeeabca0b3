// SPDX-License-Identifier: GPL-2.0
/* Lines are stored as raw bytes and decoded only when shown, so skipped lines cost very little. */
#include "encodings.h"
#include "surface.h"
#include "text-input.h"

#define ESC	0x1b
#define DEL	0x7f
#define MARK	"\xef\xbb\xbf"

struct raw_line {
	char bytes[MAX_TEXT];
	size_t size;
	bool cut;
};

/* A ring of the finished lines that are kept, and of the one that is being written */
static struct raw_line *ring, *current;
static int ring_size, finished;
static bool drops_oldest, restarts;

static enum { IN_TEXT, AFTER_ESC, IN_SHORT_ESCAPE, IN_CSI, IN_STRING } place;
static char first_parameter;

/* Keep @most lines: with @keeps_last the newest, and otherwise the first. */
void input_start(int most, bool keeps_last)
{
	ring_size = most + 1;
	ring = must_have(calloc(ring_size, sizeof(*ring)));
	current = ring;
	drops_oldest = keeps_last;
}

static void empty_line(void)
{
	current->size = 0;
	current->cut = false;
	restarts = false;
}

static void end_line(void)
{
	if (drops_oldest || finished < ring_size - 1)
		current = ring + (current - ring + 1) % ring_size;
	finished += finished < ring_size - 1;
	empty_line();
}

static void add_byte(char c)
{
	static bool warned;

	if (restarts)
		empty_line();
	if (current->size < sizeof(current->bytes)) {
		current->bytes[current->size++] = c;
		return;
	}
	current->cut = true;
	if (!warned)
		warnx("a line is longer than %d bytes, and is cut", MAX_TEXT);
	warned = true;
}

static void back_up(void)
{
	while (current->size && (current->bytes[--current->size] & 0xc0) == 0x80)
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
void input_feed(const char *bytes, size_t size)
{
	for (; size--; bytes++) {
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
void input_feed_whole(char *bytes, size_t size)
{
	bool has_lf = memchr(bytes, '\n', size);

	for (size_t i = 0; !has_lf && i < size; i++) {
		const char *next = bytes + i + 1;
		size_t left = size - i - 1;

		if (bytes[i] == '\r' && !(left >= 3 && !memcmp(next, "\033[K", 3)) &&
		    !(left >= 4 && !memcmp(next, "\033[2K", 4)))
			bytes[i] = '\n';
	}
	input_feed(bytes, size);
}

static char *clean(const struct raw_line *line, bool whole)
{
	char *text = encodings_line(line->bytes, line->size, whole && !line->cut), *mark;
	size_t size;

	while ((mark = strstr(text, MARK)))
		memmove(mark, mark + strlen(MARK), strlen(mark + strlen(MARK)) + 1);
	for (size = strlen(text); size && text[size - 1] == ' ';)
		text[--size] = '\0';
	return text;
}

/* The lines that are kept, and the unfinished one unless that is empty */
struct lines input_lines(bool ended)
{
	struct lines lines = { must_have(calloc(ring_size, sizeof(char *))) };

	for (int back = finished; back; back--) {
		int place = (current - ring + ring_size - back) % ring_size;

		lines.rows[lines.count++] = clean(ring + place, true);
	}
	if (current->size)
		lines.rows[lines.count++] = clean(current, ended);
	return lines;
}

void lines_free(struct lines *lines)
{
	while (lines->count)
		free(lines->rows[--lines->count]);
	free(lines->rows);
}
