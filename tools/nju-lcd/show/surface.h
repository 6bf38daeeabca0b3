/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between the displays whose driver draws the text, and the NJU6580 */
#ifndef SURFACE_H
#define SURFACE_H

#include "common/display.h"

/* The most lines that any display shows, and the most bytes that they have together */
#define MAX_LINES	4
#define MAX_TEXT	4000

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/**
 * struct look - how something is to be shown
 * @font: by its name, or NULL
 * @large: one row at double height
 * @wrap: break long lines at spaces
 * @background: let the caller go on while it moves
 * @live: more will come, so the program outlasts whatever is shown over it
 * @is_clock: it keeps to the rows that it needs, and blanks them as it ends
 * @row: the only one to use, from 1; or 0
 * @align: an &enum align
 * @speed: of a long row on the NJU6580, from 1 to 4
 * @page_ms: the time of each screen, or 0 for only the first
 * @notice_ms: the time after which the display is put back, or 0
 */
struct look {
	const char *font;
	bool large, wrap, background, live, is_clock;
	int row, align, speed, page_ms, notice_ms;
};

/**
 * struct surface - one kind of display
 * @open: get ready
 * @choose_font: for these lines, in @wanted rows if it can; returns the rows that there are
 * @joins_lines: whether that has left one row only, though the user has not asked for it
 * @width_of: a line, in the display's units
 * @area_of: @count rows of text from row @first, counted from 0
 * @draw: blank the area and put the lines in it
 * @is_intact: whether the area still has what this program drew
 * @save: remember what is on show
 * @restore: put that back in the area
 * @step_ms: 0 if the text needs this program no longer, FOREVER if it only has to
 *	go on running, or else the time between two calls of @step
 * @step: move the text on
 * @stop: end any motion that goes on by itself. It must not end the program.
 */
struct surface {
	void (*open)(const struct display *display, const struct look *look);
	int (*choose_font)(char *const *lines, int count, int wanted);
	bool (*joins_lines)(void);
	int (*width_of)(const char *line);
	struct area (*area_of)(int first, int count);
	void (*draw)(char *const *lines, int count, struct area area);
	bool (*is_intact)(struct area area);
	void (*save)(void);
	void (*restore)(struct area area);
	int (*step_ms)(void);
	void (*step)(struct area area);
	void (*stop)(void);
};

/* The room to the left of a line that leaves @spare units of its row free */
static inline int indent_of(const struct look *look, int spare)
{
	return spare > 0 ? spare * look->align / ALIGN_RIGHT : 0;
}

extern const struct surface message_surface;

#endif
