/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_DEV_LCD_ESCAPES_H
#define NJU_DEV_LCD_ESCAPES_H

#include <linux/types.h>

/* The longest escape that the charlcd core takes, with its ESC */
#define NJU_ESCAPE_MAX	25

/**
 * struct nju_escapes - the filter's state for one open file
 * @held: the start of an escape
 * @len: its length
 * @after_text: this write has put text on the row
 * @held_cr: a CR followed that text, and is held back in case LF comes next
 */
struct nju_escapes {
	char held[NJU_ESCAPE_MAX];
	u8 len;
	bool after_text;
	bool held_cr;
};

/**
 * enum nju_edit - an action of an escape that the core does not handle or does not report
 * @NJU_EDIT_NONE: nothing
 * @NJU_EDIT_RESTART: the display restarts, and the backlight follows the escapes again
 * @NJU_EDIT_FLASH: flash the backlight
 * @NJU_EDIT_LIGHT_ON: switch the backlight on
 * @NJU_EDIT_LIGHT_OFF: switch the backlight off
 * @NJU_EDIT_ERASE_RIGHT: blank the row from the cursor on
 * @NJU_EDIT_ERASE_LEFT: blank the row up to the cursor
 * @NJU_EDIT_ERASE_ROW: blank the whole row
 */
enum nju_edit {
	NJU_EDIT_NONE,
	NJU_EDIT_RESTART,
	NJU_EDIT_FLASH,
	NJU_EDIT_LIGHT_ON,
	NJU_EDIT_LIGHT_OFF,
	NJU_EDIT_ERASE_RIGHT,
	NJU_EDIT_ERASE_LEFT,
	NJU_EDIT_ERASE_ROW,
};

/**
 * struct nju_filtered - the actions for one input byte, in the order of these fields
 * @cr: pass the previous byte, a CR that was held back, to the core
 * @len: pass this many bytes, ending with the input byte, to the core. The bytes of an escape are
 *	also in &nju_escapes.held.
 * @edit: pass this action to &nju_file_hooks.edit
 */
struct nju_filtered {
	bool cr;
	u8 len;
	enum nju_edit edit;
};

struct nju_filtered nju_escapes_filter(struct nju_escapes *state, char c);
bool nju_escapes_end_write(struct nju_escapes *state);

#endif /* NJU_DEV_LCD_ESCAPES_H */
