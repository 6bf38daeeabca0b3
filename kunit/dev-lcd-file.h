/* SPDX-License-Identifier: GPL-2.0 */
/* /dev/lcd as a program uses it, on an NJU6636 and through the kernel's charlcd core */
#ifndef KUNIT_DEV_LCD_FILE_H
#define KUNIT_DEV_LCD_FILE_H

#include <linux/fs.h>

#include "kunit-compat.h"
#include "recorder.h"

int lcd_add(struct kunit *test);
struct file *lcd_open(struct kunit *test, fmode_t mode);
void lcd_write(struct kunit *test, struct file *file, const char *bytes, size_t len);
void lcd_close(struct file *file);
void lcd_print(struct kunit *test, const char *text);
const char *lcd_rows(struct kunit *test);

#define EXPECT_ROWS(test, rows)	KUNIT_EXPECT_STREQ(test, lcd_rows(test), rows)

#endif
