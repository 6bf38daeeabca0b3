/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_DEV_LCD_FILE_H
#define NJU_DEV_LCD_FILE_H

#include "compat/charlcd.h"
#include "dev-lcd-escapes.h"

/**
 * struct nju_file_hooks - what the files of /dev/lcd tell the owner of the screen
 * @begin: the core's operations that follow belong together
 * @end: that was all of them
 * @edit: do what the core does not
 * @sync: wait for the glass, and return 0 or an error
 */
struct nju_file_hooks {
	void (*begin)(void);
	void (*end)(void);
	void (*edit)(enum nju_edit edit);
	int (*sync)(void);
};

int nju_file_register(struct charlcd *core, const struct nju_file_hooks *hooks);
void nju_file_unregister(struct charlcd *core);

#endif /* NJU_DEV_LCD_FILE_H */
