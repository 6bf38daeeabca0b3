// SPDX-License-Identifier: GPL-2.0
/*
 * Filters what is written to /dev/lcd, so that the charlcd core gets only text and complete
 * escapes that it knows. An unknown escape would make the core swallow the text after it, even
 * another program's text. The core would also take a CR LF line end to mean "blank this row".
 */

#include <linux/string.h>

#include "escapes.h"

#define NJU_ESC		0x1b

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

static enum nju_edit nju_edit_of(const char *escape, size_t len)
{
	if (len < 3 || escape[1] != '[')
		return NJU_EDIT_NONE;
	if (len == 3 && escape[2] == 'K')
		return NJU_EDIT_ERASE_RIGHT;
	if (len == 4 && escape[3] == 'K' && escape[2] >= '0' && escape[2] <= '2')
		return NJU_EDIT_ERASE_RIGHT + escape[2] - '0';
	if (len != 4 || escape[2] != 'L')
		return NJU_EDIT_NONE;

	switch (escape[3]) {
	case 'I':
		return NJU_EDIT_RESTART;
	case '*':
		return NJU_EDIT_FLASH;
	case '+':
		return NJU_EDIT_LIGHT_ON;
	case '-':
		return NJU_EDIT_LIGHT_OFF;
	default:
		return NJU_EDIT_NONE;
	}
}

static void nju_filter_escape(struct nju_escapes *state, char c, struct nju_filtered *out)
{
	enum nju_verdict verdict;

	/* An escape this long will be dropped anyway, so overwrite its last byte. */
	if (state->len == NJU_ESCAPE_MAX)
		state->len--;
	state->held[state->len++] = c;

	verdict = nju_classify(state->held, state->len);
	if (verdict == NJU_UNFINISHED)
		return;

	if (verdict == NJU_PASS) {
		out->len = state->len;
		/* After a cursor move, CR LF no longer ends the line of the earlier text. */
		if (strchr("HJ", c) || strchr("xyI", state->held[3]))
			state->after_text = false;
	}
	if (c)
		out->edit = nju_edit_of(state->held, state->len);
	state->len = 0;
}

struct nju_filtered nju_escapes_filter(struct nju_escapes *state, char c)
{
	struct nju_filtered out = { };

	if (c == '\n' || c == '\f' || c == NJU_ESC)
		state->len = 0;
	if (state->len) {
		nju_filter_escape(state, c, &out);
		return out;
	}

	if (c == '\r' && state->after_text) {
		state->held_cr = true;
		return out;
	}
	if (state->held_cr && c != '\n') {
		out.cr = true;
		state->after_text = false;
	}
	state->held_cr = false;

	if (c == NJU_ESC) {
		nju_filter_escape(state, c, &out);
		return out;
	}

	state->after_text = c != '\n' && c != '\f' && c != '\r';
	out.len = 1;
	return out;
}

/* Return true if a CR was held back and must now go to the core. An unfinished escape is kept. */
bool nju_escapes_end_write(struct nju_escapes *state)
{
	bool cr = state->held_cr;

	state->held_cr = false;
	state->after_text = false;
	return cr;
}
