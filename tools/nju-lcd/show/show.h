/* SPDX-License-Identifier: GPL-2.0 */
/* Keeping something on a display that other commands use too */
#ifndef SHOW_H
#define SHOW_H

#include "surface.h"

/**
 * struct show - what one command has on a display
 * @display: the display
 * @look: the command's options
 * @surface: has the command's content
 * @motion: moves the content
 * @file: the display's "rows", or its "notice"
 * @token: what the driver knows this command by
 * @taken: the rows that the command last took, or 0 before its first write
 * @rows: those of @taken that it still owns
 * @clock_rows: the rows that are blanked when the command ends
 * @notice_end: when the command's notice ends, or NEVER
 */
struct show {
	struct display display;
	const struct look *look;
	const struct surface *surface;
	struct motion motion;
	int file;
	uint32_t token, taken, rows, clock_rows;
	int64_t notice_end;
};

/* The options of every subcommand that can show a notice or run in the background */
#define SHOW_OPTIONS(look)									\
	{ 0, "for", "SECONDS", "Show for this long, on top of what is there",			\
	  .ms = &(look).notice_ms },								\
	{ 0, "background", NULL, "Return at once, and scroll in the background",		\
	  .flag = &(look).background }

void show_open(struct show *show, unsigned int needs, const struct look *look);
void show_write(struct show *show, uint32_t rows, struct motion motion);
bool show_wait(struct show *show, int fd);
int show_finish(struct show *show);

#endif
