/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of nju-lcd map */
#ifndef MAP_H
#define MAP_H

#include <setjmp.h>

#include "common/questions.h"
#include "common/save.h"

#define SEGMENTS	240
#define MAX_DIGITS	(SEGMENTS / 7)
#define MAX_PARTS	15
#define MAX_NAME	32
/* "back" uses longjmp(), which skips clean-ups, so questions are kept in arrays of this size. */
#define MAX_QUESTION	128
#define UNKNOWN		-1

enum role { UNSEEN, NOTHING, STROKE, COLON, ICON };

/**
 * struct panel - the panel's layout, as far as the answers have shown it
 * @digits: the number of digits
 * @strokes: 7 or 14. The point is the part after them.
 * @parts: the segment of each part of each digit, or UNKNOWN
 * @segments: each segment's role; for a colon also the digit to its left, for an icon its name
 * @keys: the code of each key, by scan code, or 0
 */
struct panel {
	int digits, strokes;
	int parts[MAX_DIGITS][MAX_PARTS];
	struct {
		enum role role;
		int digit;
		char name[MAX_NAME];
	} segments[SEGMENTS];
	int keys[KEY_ROWS * ROW_STEP];
};

/* answers.c. "back" jumps to @start_again, and the remaining answers are replayed. */
extern jmp_buf start_again;
void answers_load(const char *path);
bool answers_replaying(void);
const char *answers_ask(const char *question);
void answers_take(const char *answer);
void answers_refuse(const char *reason);
bool answers_yes(const char *question);
int answers_number(const char *question, int least, int most);

/* diagram.c */
const char *stroke_letters(int strokes);
void print_legend(int strokes);
void print_diagram(int strokes, unsigned int parts);

/* segments.c */
void map_segments(const struct display *display, struct panel *panel);

/* keys.c */
int ask_key_code(void);
void map_keys(const struct display *display, struct panel *panel);

/* remote.c */
void map_remote(const struct display *display, const char *stem);

/* overlay.c */
void write_overlay(const struct display *display, const struct panel *panel, const char *path);

#endif
