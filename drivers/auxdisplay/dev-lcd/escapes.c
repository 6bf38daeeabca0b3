// SPDX-License-Identifier: GPL-2.0
/*
 * Filters what is written to /dev/lcd, so that the charlcd core gets only text and complete
 * escapes that it knows. An unknown escape would make the core swallow the text after it, even
 * another program's text. The core would also take a CR LF line end to mean "blank this row".
 * The filter sees one byte at a time, so the split of the bytes into writes does not matter.
 */

#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "escapes.h"
#include "screen.h"

#define NJU_ESC			0x1b
/* Any greater parameter is past the edge of every display too. */
#define NJU_MAX_PARAMETER	999

enum nju_verdict { NJU_UNFINISHED, NJU_PASS, NJU_DROP };

/* After "ESC [ L" comes one letter. G, x and y also take arguments, up to a ';'. */
static enum nju_verdict nju_classify_special(const char *body, size_t len)
{
	if (!len)
		return NJU_UNFINISHED;
	if (memchr(body, 0, len))
		return NJU_DROP;
	if (strchr("DdCcBb+-*fFnNlrLRkI", body[0]))
		return NJU_PASS;
	if (!strchr("Gxy", body[0]))
		return NJU_DROP;
	if (body[len - 1] == ';')
		return NJU_PASS;

	return len + strlen("\033[L") < NJU_ESCAPE_MAX ? NJU_UNFINISHED : NJU_DROP;
}

/* A terminal's escapes end with the first byte that cannot be a parameter. */
static enum nju_verdict nju_classify(const char *escape, size_t len)
{
	u8 last = escape[len - 1];

	if (len == 1)
		return NJU_UNFINISHED;
	/* An OSC sequence, such as a window title, which ends at BEL or at the next ESC */
	if (escape[1] == ']')
		return last == '\a' ? NJU_DROP : NJU_UNFINISHED;
	if (escape[1] != '[')
		return last >= ' ' && last < '0' ? NJU_UNFINISHED : NJU_DROP;
	if (len == 2)
		return NJU_UNFINISHED;
	if (escape[2] == 'L')
		return nju_classify_special(escape + 3, len - 3);
	if ((len == 3 && last == 'H') || (len == 4 && escape[2] == '2' && last == 'J'))
		return NJU_PASS;

	return last >= ' ' && last < '@' ? NJU_UNFINISHED : NJU_DROP;
}

/* Read up to two numbers, which are 0 if they are left out. Return false for anything else. */
static bool nju_read_parameters(const char *text, const char *end, int *numbers)
{
	unsigned int n = 0;

	for (; text < end; text++) {
		if (isdigit(*text))
			numbers[n] = min(10 * numbers[n] + *text - '0', NJU_MAX_PARAMETER);
		else if (*text != ';' || n++)
			return false;
	}

	return true;
}

/* @body is what follows "ESC [". A terminal counts from 1, and takes 0 for 1. */
static struct nju_edit nju_terminal_edit(const char *body, size_t len)
{
	int numbers[2] = { }, count;
	char letter = body[len - 1];

	if (!nju_read_parameters(body, body + len - 1, numbers))
		return (struct nju_edit){ };

	count = max(numbers[0], 1);
	switch (letter) {
	case 'A':
	case 'B':
		return (struct nju_edit){ NJU_EDIT_MOVE_BY, 0, letter == 'A' ? -count : count };
	case 'C':
	case 'D':
		return (struct nju_edit){ NJU_EDIT_MOVE_BY, letter == 'D' ? -count : count, 0 };
	case 'G':
		return (struct nju_edit){ NJU_EDIT_MOVE_TO, count - 1, -1 };
	case 'd':
		return (struct nju_edit){ NJU_EDIT_MOVE_TO, -1, count - 1 };
	case 'H':
	case 'f':
		return (struct nju_edit){ NJU_EDIT_MOVE_TO, max(numbers[1], 1) - 1, count - 1 };
	case 'J':
	case 'K':
		if (numbers[0] > NJU_PART_ALL)
			break;
		return (struct nju_edit){
			letter == 'J' ? NJU_EDIT_ERASE_SCREEN : NJU_EDIT_ERASE_ROW, numbers[0]
		};
	}

	return (struct nju_edit){ };
}

/* The backlight is not the core's. Blanking the rest of the row is the same as for ESC [ K. */
static void nju_filter_special(char letter, enum nju_line *line, struct nju_filtered *out)
{
	if (strchr("xylrI", letter))
		*line = NJU_LINE_MOVED;

	if (letter == 'k')
		out->edit = (struct nju_edit){ NJU_EDIT_ERASE_ROW, NJU_PART_AFTER };
	else if (letter == '*')
		out->edit.action = NJU_EDIT_FLASH;
	else if (strchr("+-I", letter))
		out->edit = (struct nju_edit){ NJU_EDIT_LIGHT, letter == '+' };

	if (out->edit.action && letter != 'I')
		out->len = 0;
}

static bool nju_escape_is(const char *held, size_t len, const char *escape)
{
	return len == strlen(escape) && !memcmp(held, escape, len);
}

static void nju_filter_escape(struct nju_escape *escape, enum nju_line *line, char c,
			      struct nju_filtered *out)
{
	const char *held = escape->held;
	enum nju_verdict verdict;
	size_t len;

	/* An escape this long will be dropped anyway, so overwrite its last byte. */
	if (escape->len == NJU_ESCAPE_MAX)
		escape->len--;
	escape->held[escape->len++] = c;

	len = escape->len;
	verdict = nju_classify(held, len);
	if (verdict == NJU_UNFINISHED)
		return;

	escape->len = 0;
	if (verdict == NJU_PASS) {
		out->len = len;
		if (held[2] == 'L')
			nju_filter_special(held[3], line, out);
		else
			*line = NJU_LINE_MOVED;
	} else if (nju_escape_is(held, len, "\033[?25h")) {
		out->instead = "\033[LC";
	} else if (nju_escape_is(held, len, "\033[?25l")) {
		out->instead = "\033[Lc\033[Lb";
	} else if (held[1] == '[') {
		out->edit = nju_terminal_edit(held + 2, len - 2);
		if (out->edit.action >= NJU_EDIT_MOVE_TO)
			*line = NJU_LINE_MOVED;
	}
}

struct nju_filtered nju_escapes_filter(struct nju_escape *escape, enum nju_line *line, char c)
{
	struct nju_filtered out = { };

	if (c == '\n' || c == '\f' || c == NJU_ESC)
		escape->len = 0;
	if (escape->len || c == NJU_ESC) {
		nju_filter_escape(escape, line, c, &out);
		return out;
	}

	if (c == '\r' && *line == NJU_LINE_TEXT) {
		out.edit.action = NJU_EDIT_MARK;
		*line = NJU_LINE_RETURNED;
	} else if (c != '\r') {
		if (c == '\n' && *line == NJU_LINE_RETURNED)
			out.edit.action = NJU_EDIT_RESUME;
		*line = c == '\n' || c == '\f' ? NJU_LINE_MOVED : NJU_LINE_TEXT;
	}

	out.len = 1;
	return out;
}

/* A window title has no limit, so it would swallow all the text of the file that continued it. */
bool nju_escape_outlives_file(const struct nju_escape *escape)
{
	return escape->len == 1 || (escape->len && escape->held[1] != ']');
}
