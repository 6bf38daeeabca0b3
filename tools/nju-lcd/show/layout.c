// SPDX-License-Identifier: GPL-2.0
#include <sys/param.h>
#include <unistr.h>

#include "common/command.h"
#include "layout.h"

const char *const alignments[] = { "left", "center", "right", NULL };

static struct show show;
static const struct surface *surface;
static const struct look *look;

/* The text after wrapping, and the number of its rows that fit on one screen */
static char **rows;
static int row_count, per_screen;

struct show *layout_open(const struct look *given)
{
	int most;

	look = given;
	if (look->row && look->large)
		misuse("--large takes the whole display, so it cannot go with --row");
	show_open(&show, HAS_TEXT, look);
	surface = show.surface;
	most = surface->choose_font(NULL, 0, 1);
	if (look->row > most)
		misuse("%s has no row %d; its last is %d", show.display.name, look->row, most);
	return &show;
}

bool layout_fits(const char *line)
{
	return surface->width_of(line) <= show.display.width;
}

static void add_row(const char *text, int length)
{
	rows = must_have(reallocarray(rows, row_count + 1, sizeof(*rows)));
	rows[row_count++] = format("%.*s", length, text);
}

/* Return how many bytes of @text fit in a row. Break at a space if possible; take at least one. */
static int length_that_fits(const char *text)
{
	char *head __owned = keep(text);
	int fitting = 0, at_space = 0, size;

	for (; text[fitting]; fitting += size) {
		size = MAX(u8_strmblen((const uint8_t *)text + fitting), 1);
		if (text[fitting] == ' ' && fitting && text[fitting - 1] != ' ')
			at_space = fitting;
		head[fitting + size] = '\0';
		if (fitting && !layout_fits(head))
			return at_space ? at_space : fitting;
		head[fitting + size] = text[fitting + size];
	}
	return fitting;
}

static void add_wrapped(const char *line)
{
	do {
		int length = length_that_fits(line);

		add_row(line, length);
		line += length + strspn(line + length, " ");
	} while (*line);
}

static void add_joined(char *const *lines, int count)
{
	char *text __owned = keep(*lines);
	int joined;

	for (joined = 1; joined < count && strlen(text) < MAX_TEXT; joined++)
		append(&text, "  %s", lines[joined]);
	if (joined < count)
		warnx("only the first %d of %d lines fit; --pages shows them all", joined, count);
	add_row(text, strlen(text));
}

static bool follows(void)
{
	return look->live && !look->is_clock;
}

static void make_rows(char *const *lines, int count, int wanted)
{
	bool wraps = look->wrap || look->page_ms;

	while (row_count)
		free(rows[--row_count]);
	per_screen = surface->choose_font(lines, count, wanted);
	if (look->row)
		per_screen = 1;

	if (count > 1 && !wraps && !follows() && surface->joins_lines()) {
		add_joined(lines, count);
		return;
	}
	for (int i = 0; i < count; i++) {
		if (wraps)
			add_wrapped(lines[i]);
		else
			add_row(lines[i], strlen(lines[i]));
	}
}

static int first_line(void)
{
	return look->row ? look->row - 1 : 0;
}

static struct motion set_screen(int first_row)
{
	return surface->set_lines(rows + first_row, MIN(row_count - first_row, per_screen),
				  first_line());
}

static int64_t next_page(int64_t now)
{
	static int first_row;

	set_screen(first_row);
	first_row += per_screen;
	if (first_row >= row_count)
		first_row = 0;
	return now + look->page_ms;
}

/* A clock clears the whole display once, and from then on leaves the other rows to others. */
static uint32_t choose_rows(void)
{
	if (look->is_clock && !look->notice_ms)
		show.clock_rows = surface->rows_of(first_line(), MIN(row_count, per_screen));
	if (look->row)
		return surface->rows_of(first_line(), 1);
	return show.taken && show.clock_rows ? show.clock_rows : whole_of(&show.display);
}

/* If there are too many rows, --follow shows the last ones, and everything else the first ones. */
void layout_show(char *const *lines, int count)
{
	static bool warned;
	struct motion motion;

	if (follows()) {
		int older = MAX(count - surface->choose_font(NULL, 0, 1), 0);

		make_rows(lines + older, count - older, 1);
	} else {
		make_rows(lines, count, 1);
	}
	if (row_count > per_screen && !follows() && !look->page_ms && !look->row)
		make_rows(lines, count, row_count);

	motion = set_screen(follows() ? MAX(row_count - per_screen, 0) : 0);
	if (row_count > per_screen && look->page_ms) {
		motion = (struct motion) { surface->rows_of(first_line(), per_screen), next_page };
	} else if (row_count > per_screen && !follows() && !warned) {
		warnx("only the first %d of %d rows fit%s", per_screen, row_count,
		      look->is_clock ? "" : "; --pages shows them all, and -f the last");
		warned = true;
	}
	show_write(&show, choose_rows(), motion);
}
