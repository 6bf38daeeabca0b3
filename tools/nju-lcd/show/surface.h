/* SPDX-License-Identifier: GPL-2.0 */
/* The interface to the two kinds of display: those whose driver draws text, and the NJU6580 */
#ifndef SURFACE_H
#define SURFACE_H

#include "common/display.h"

/* The most lines that any display shows, and the most bytes of a line */
#define MAX_LINES	4
#define MAX_TEXT	4000
#define MAX_SPEED	4
/* A bar is given in thousandths of a percent. */
#define FULL_BAR	100000

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

/**
 * struct look - how something is to be shown
 * @font: the font's name, or NULL
 * @large: one row at double height
 * @wrap: break long lines at spaces
 * @background: return to the caller at once, and keep the content moving
 * @live: more content will come, so keep running when another command takes the rows
 * @is_clock: use only the rows that the text needs, and blank them on exit
 * @has_pause: @pause_ms was given
 * @has_bar: a bar follows the text
 * @row: the only row to use, counted from 1; or 0
 * @align: an &enum align
 * @speed: the scroll speed, from 1 to MAX_SPEED; or 0 if it was not given
 * @pause_ms: the extra time for which a long row stays at its start
 * @page_ms: the time of each screen, or 0 for only the first
 * @notice_ms: the time of a notice, or 0
 * @bar: how much of the bar is filled, up to FULL_BAR
 */
struct look {
	const char *font;
	bool large, wrap, background, live, is_clock, has_pause, has_bar;
	int row, align, speed, pause_ms, page_ms, notice_ms, bar;
};

/**
 * struct motion - scrolling, pages or an animation
 * @rows: the rows that it changes, or 0 if the content stands still
 * @advance: update the surface's content for the time @now. It returns when to call it again, or
 *	NEVER.
 * @due: when to call @advance next
 */
struct motion {
	uint32_t rows;
	int64_t (*advance)(int64_t now);
	int64_t due;
};

/**
 * struct surface - one kind of display, and the content that this command has for it
 * @open: prepare to use the display
 * @choose_font: choose a font that shows @wanted lines if possible; returns how many lines fit
 * @joins_lines: returns true if the font leaves room for only one line, without --large
 * @width_of: returns a line's width, in the display's units
 * @rows_of: the display's rows for @count lines from line @first, counted from 0
 * @set_lines: make these the content, from line @first on. It returns the scrolling that the
 *	command has to do.
 * @rewind: move scrolling lines back to their start
 * @draw: write the content of @rows to @file, with these @options and its own; see rows_write()
 */
struct surface {
	void (*open)(const struct display *display, const struct look *look);
	int (*choose_font)(char *const *lines, int count, int wanted);
	bool (*joins_lines)(void);
	int (*width_of)(const char *line);
	uint32_t (*rows_of)(int first, int count);
	struct motion (*set_lines)(char *const *lines, int count, int first);
	void (*rewind)(void);
	void (*draw)(int file, uint32_t rows, const char *options);
};

/* The room to the left of a line that leaves @spare units of its row free */
static inline int indent_of(const struct look *look, int spare)
{
	return spare > 0 ? spare * look->align / ALIGN_RIGHT : 0;
}

/* How many of a bar's @columns of pixels are filled */
static inline int bar_columns(const struct look *look, int columns)
{
	return (columns * look->bar + FULL_BAR / 2) / FULL_BAR;
}

extern const struct surface message_surface, pixel_surface;

#endif
