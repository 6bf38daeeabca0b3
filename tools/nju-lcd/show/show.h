/* SPDX-License-Identifier: GPL-2.0 */
/* Lines of UTF-8 on any chip */
#ifndef PAGE_H
#define PAGE_H

#include "commands.h"

/* The most lines that any display shows, and the most bytes that they have together */
#define MAX_LINES	4
#define MAX_TEXT	4000

int page_open(const struct display *display, const struct options *options);
bool page_fits(const char *line);
void page_show(char *const *lines, int count);
bool page_moves(void);
void page_wait(int fd);

#endif
