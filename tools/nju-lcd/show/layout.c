// SPDX-License-Identifier: GPL-2.0
#include <sys/param.h>
#include <unistr.h>

#include "common/command.h"
#include "layout.h"

const char *const alignments[] = { "left", "center", "right", NULL };

static struct display display;
static const struct surface *surface;
static const struct look *look;

/* The text as it is shown, and how many of its rows a screen has */
static char **rows;
static int row_count, per_screen;

const struct display *layout_open(struct look *given)
{
	int most;

	look = given;
	if (look->row && look->large)
		misuse("--large takes the whole display, so it cannot go with --row");
	display = display_choose(HAS_TEXT);
	surface = show_open(&display, given);
	most = surface->choose_font(NULL, 0, 1);
	if (look->row > most)
		misuse("%s has no row %d; its last is %d", display.name, look->row, most);
	return &display;
}

bool layout_fits(const char *line)
{
	return surface->width_of(line) <= display.width;
}

static void add_row(const char *text, int length)
{
	rows = must_have(reallocarray(rows, row_count + 1, sizeof(*rows)));
	rows[row_count++] = format("%.*s", length, text);
}

/* The bytes of @text for one row: up to a space, or else all that fit, or one character */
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

	for (int i = 1; i < count && strlen(text) < MAX_TEXT; i++)
		append(&text, "  %s", lines[i]);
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

static int draw_screen(int index, struct area area)
{
	int first = follows() ? MAX(row_count - per_screen, 0) : index * per_screen;

	surface->draw(rows + first, MIN(row_count - first, per_screen), area);
	if (row_count)
		display_light(&display);
	return look->page_ms;
}

/* A clock clears the whole display once, and from then on leaves the other rows to others. */
static struct area choose_area(void)
{
	if (look->row)
		return surface->area_of(look->row - 1, 1);
	if (look->is_clock && show_has_drawn())
		return surface->area_of(0, MIN(MAX(row_count, 1), per_screen));
	return whole_of(&display);
}

/* A text that is being followed shows its last rows, and any other its first. */
void layout_show(char *const *lines, int count)
{
	static bool warned;
	int screens = 1;

	if (follows()) {
		int older = MAX(count - surface->choose_font(NULL, 0, 1), 0);

		make_rows(lines + older, count - older, 1);
	} else {
		make_rows(lines, count, 1);
	}
	if (row_count > per_screen && !follows() && !look->page_ms && !look->row)
		make_rows(lines, count, row_count);

	if (look->page_ms) {
		screens = MAX(howmany(row_count, per_screen), 1);
	} else if (row_count > per_screen && !follows() && !warned) {
		warnx("only the first %d of %d rows fit%s", per_screen, row_count,
		      look->is_clock ? "" : "; --pages shows them all, and -f the last");
		warned = true;
	}
	show_slides((struct slides) { screens, 0, choose_area(), draw_screen });
}
