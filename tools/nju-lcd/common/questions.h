/* SPDX-License-Identifier: GPL-2.0 */
/* Questions to the person at the terminal and at the panel's keys */
#ifndef QUESTIONS_H
#define QUESTIONS_H

#include "common/input.h"

#define KEY_ROWS	6
#define KEY_COLUMNS	5
/* A scan code is this times the row, plus the column. */
#define ROW_STEP	8

/* A key that went down or up, by its scan code */
struct stroke {
	int scan;
	bool down;
};

char *ask_line(const char *question);
int yes_or_no(const char *answer);
bool ask_yes(const char *question);
bool keys_next(const struct display *display, int fd, struct stroke *stroke);

#endif
