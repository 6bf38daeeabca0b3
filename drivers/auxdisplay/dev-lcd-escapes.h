/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_DEV_LCD_ESCAPES_H
#define NJU_DEV_LCD_ESCAPES_H

#include <linux/types.h>

/* The longest escape that the charlcd core takes, with its ESC */
#define NJU_ESCAPE_MAX	25

/**
 * struct nju_escapes - what one writer has begun and not finished
 * @held: the start of an escape
 * @len: its length
 * @after_text: this write has put text on the row
 * @held_cr: a CR has followed that, and LF may yet make a line end of it
 * @light: the letter of the last escape for the backlight, for the caller to clear
 */
struct nju_escapes {
	char held[NJU_ESCAPE_MAX];
	u8 len;
	bool after_text;
	bool held_cr;
	char light;
};

size_t nju_escapes_sift(struct nju_escapes *state, const char *in, size_t len, char *out);
size_t nju_escapes_end_write(struct nju_escapes *state, char *out);

#endif /* NJU_DEV_LCD_ESCAPES_H */
