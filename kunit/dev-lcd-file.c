// SPDX-License-Identifier: GPL-2.0
#include <linux/mman.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "dev-lcd-file.h"

/* The core reads only user memory. */
static char __user *buffer;

/* A suite's init function. It runs in the test's thread, which then has the user memory. */
int lcd_add(struct kunit *test)
{
	static const struct property_entry properties[] = { SERIAL_BUS, { } };

	buffer = (char __user *)kunit_vm_mmap(test, NULL, 0, PAGE_SIZE, PROT_READ | PROT_WRITE,
					      MAP_PRIVATE | MAP_ANONYMOUS, 0);
	if (IS_ERR_OR_NULL((void __force *)buffer))
		kunit_skip(test, "this kernel gives a test no user memory");

	recorder_probe(test, copy_nju6636_driver, properties);
	return 0;
}

struct file *lcd_open(struct kunit *test, fmode_t mode)
{
	struct file *file = kzalloc(sizeof(*file), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, file);
	file->f_mode = mode;
	KUNIT_ASSERT_EQ(test, recorder_dev_lcd->open(NULL, file), 0);
	return file;
}

void lcd_write(struct kunit *test, struct file *file, const char *bytes, size_t len)
{
	KUNIT_ASSERT_EQ(test, copy_to_user(buffer, bytes, len), 0);
	KUNIT_EXPECT_EQ(test, recorder_dev_lcd->write(file, buffer, len, NULL), len);
}

void lcd_close(struct file *file)
{
	recorder_dev_lcd->release(NULL, file);
	kfree(file);
}

/* As a shell's printf does. Each '|' closes the file, and opens it again. */
void lcd_print(struct kunit *test, const char *text)
{
	do {
		struct file *file = lcd_open(test, FMODE_WRITE);

		lcd_write(test, file, text, strcspn(text, "|"));
		lcd_close(file);
		text += strcspn(text, "|");
	} while (*text++);
}

/* Return the rows that the display will end up with, without their last spaces. */
const char *lcd_rows(struct kunit *test)
{
	char *rows = (char *)recorder_get(test->priv, "text"), *end = rows;

	for (const char *c = rows; *c; c++) {
		while (*c == '\n' && end > rows && end[-1] == ' ')
			end--;
		*end++ = *c;
	}
	while (end > rows && end[-1] == '\n')
		end--;
	*end = '\0';
	return rows;
}
