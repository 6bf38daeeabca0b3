/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_DEV_LCD_FILE_H
#define NJU_DEV_LCD_FILE_H

#include "compat/charlcd.h"
#include "escapes.h"

/**
 * struct nju_file_hooks - callbacks from the file operations to the code that owns the screen
 * @opened: a program has opened /dev/lcd; it must not wait for a writer
 * @in_write: called with true and false around the edits that must be shown together
 * @edit: carry out an escape that the core does not handle
 * @sync: wait until the display is up to date, and return 0 or an error
 */
struct nju_file_hooks {
	void (*opened)(void);
	void (*in_write)(bool in_write);
	void (*edit)(struct nju_edit edit);
	int (*sync)(void);
};

int nju_file_register(struct charlcd *core, const struct nju_file_hooks *hooks);
void nju_file_unregister(struct charlcd *core);

#endif /* NJU_DEV_LCD_FILE_H */
