/* SPDX-License-Identifier: GPL-2.0 */
/* Keeping something on a display that other programs use too */
#ifndef SHOW_H
#define SHOW_H

#include "surface.h"

/**
 * struct slides - screens that are shown in turn
 * @count: their number
 * @rounds: how often they go round, or 0 for ever
 * @area: where they go
 * @draw: draw one, and return the time that it stays, in milliseconds
 */
struct slides {
	int count, rounds;
	struct area area;
	int (*draw)(int index, struct area area);
};

/* The options of all that can be shown for a time, or in the background */
#define SHOW_OPTIONS(look)									\
	{ 0, "for", "SECONDS", "Then put back what was there", .ms = &(look).notice_ms },	\
	{ 0, "background", NULL, "Return at once, and keep it moving", .flag = &(look).background }

const struct surface *show_open(const struct display *display, struct look *look);
void show_slides(struct slides slides);
bool show_has_drawn(void);
void show_wait(int fd);
int show_finish(void);

#endif
