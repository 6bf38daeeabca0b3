/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_DEV_LCD_ESCAPES_H
#define NJU_DEV_LCD_ESCAPES_H

#include <linux/types.h>

/* The longest escape that the charlcd core takes, with its ESC */
#define NJU_ESCAPE_MAX	25

/**
 * struct nju_escape - an open file's unfinished escape
 * @held: its bytes
 * @len: their number, which is 0 between escapes
 */
struct nju_escape {
	char held[NJU_ESCAPE_MAX];
	u8 len;
};

/**
 * enum nju_line - how the cursor came to its place; all files share this, as they share the cursor
 * @NJU_LINE_MOVED: by a move, a clear or a new line
 * @NJU_LINE_TEXT: by text
 * @NJU_LINE_RETURNED: by CR after text, so that LF would complete a line end
 */
enum nju_line { NJU_LINE_MOVED, NJU_LINE_TEXT, NJU_LINE_RETURNED };

/**
 * enum nju_action - what we do to the screen ourselves, because the core does not
 * @NJU_EDIT_NONE: nothing
 * @NJU_EDIT_LIGHT: switch the backlight on if x is 1, or off
 * @NJU_EDIT_FLASH: flash the backlight
 * @NJU_EDIT_MARK: remember where the row's text ends
 * @NJU_EDIT_RESUME: go back to that column
 * @NJU_EDIT_ERASE_ROW: blank the part x of the row; see &enum nju_part
 * @NJU_EDIT_ERASE_SCREEN: blank the part x of the screen
 * @NJU_EDIT_MOVE_TO: go to column x and row y, but keep one that is negative
 * @NJU_EDIT_MOVE_BY: move by x columns and y rows
 */
enum nju_action {
	NJU_EDIT_NONE,
	NJU_EDIT_LIGHT,
	NJU_EDIT_FLASH,
	NJU_EDIT_MARK,
	NJU_EDIT_RESUME,
	NJU_EDIT_ERASE_ROW,
	NJU_EDIT_ERASE_SCREEN,
	NJU_EDIT_MOVE_TO,
	NJU_EDIT_MOVE_BY,
};

struct nju_edit {
	enum nju_action action;
	int x, y;
};

/**
 * struct nju_filtered - the actions for one input byte, in the order of these fields
 * @edit: an edit of our own
 * @len: pass this many bytes, ending with the input byte, to the core. The bytes of an escape are
 *	also in &nju_escape.held.
 * @instead: pass these escapes to the core, or NULL
 */
struct nju_filtered {
	struct nju_edit edit;
	u8 len;
	const char *instead;
};

struct nju_filtered nju_escapes_filter(struct nju_escape *escape, enum nju_line *line, char c);
bool nju_escape_outlives_file(const struct nju_escape *escape);

#endif /* NJU_DEV_LCD_ESCAPES_H */
