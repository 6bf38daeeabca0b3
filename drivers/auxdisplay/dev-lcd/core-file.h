/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_DEV_LCD_CORE_FILE_H
#define NJU_DEV_LCD_CORE_FILE_H

#include <linux/fs.h>

#include "compat/charlcd.h"

/* The caller serialises all of these. */
int nju_charlcd_register(struct charlcd *core, const struct file_operations *fops);
void nju_charlcd_unregister(struct charlcd *core);
int nju_charlcd_write_user(struct file *file, const char __user *bytes, size_t len);
int nju_charlcd_write(struct file *file, const char *bytes, size_t len);

int nju_charlcd_watch_hd44780(void (*changed)(bool needs_dev_lcd));
void nju_charlcd_unwatch_hd44780(void);

#endif /* NJU_DEV_LCD_CORE_FILE_H */
