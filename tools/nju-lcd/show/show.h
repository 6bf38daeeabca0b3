/* SPDX-License-Identifier: GPL-2.0 */
/* Keeping something on a display that other commands use too */
#ifndef SHOW_H
#define SHOW_H

#include "claims.h"
#include "surface.h"

/**
 * struct show - what one command has on a display
 * @display: the display
 * @look: the command's options
 * @surface: draws the command's content
 * @claims: the locks that coordinate this command with the others
 * @motion: moves the content
 * @rows: the rows that this command owns, until nothing is left to do there
 * @waiting: those of @rows that do not show the content yet, or are under a notice
 * @clock_rows: the rows that are blanked when this command ends
 * @clocks_below: for a notice, the rows on which it covers a clock
 * @renewed: when @rows were last claimed
 * @notice_end: when this command's notice ends, or 0 before it has begun
 */
struct show {
	struct display display;
	const struct look *look;
	const struct surface *surface;
	struct claims claims;
	struct motion motion;
	uint32_t rows, waiting, clock_rows, clocks_below;
	int64_t renewed, notice_end;
};

/* The options of every subcommand that can show a notice or run in the background */
#define SHOW_OPTIONS(look)									\
	{ 0, "for", "SECONDS", "Show for this long, then restore the display",			\
	  .ms = &(look).notice_ms },								\
	{ 0, "background", NULL, "Return at once, and scroll in the background",		\
	  .flag = &(look).background }

void show_open(struct show *show, unsigned int needs, const struct look *look);
void show_write(struct show *show, uint32_t rows, struct motion motion);
bool show_wait(struct show *show, int fd);
int show_finish(struct show *show);

#endif
