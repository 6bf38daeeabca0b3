// SPDX-License-Identifier: GPL-2.0
/*
 * Wraps the charlcd core's file operations, which have no lock, no module owner and no error
 * reporting, and allow only one opener. The core's escape parser stays in use.
 *
 * All charlcd drivers share one misc device, and registering that device twice corrupts the
 * list of misc devices. So our own misc device takes its minor number, and a later charlcd
 * driver gets -EBUSY.
 */

#include <linux/device.h>
#include <linux/major.h>
#include <linux/miscdevice.h>
#include <linux/mm.h>
#include <linux/mman.h>
#include <linux/uaccess.h>

#include "core-file.h"

static struct miscdevice *nju_core_node;
static const struct file_operations *nju_core_fops;
static struct miscdevice nju_node = { .minor = LCD_MINOR, .name = "lcd" };

/* This runs inside misc_register(), whose lock still holds off every open. */
#if NJU_KERNEL_FROM(6, 4, 0)
static int nju_charlcd_node_added(struct device *dev)
#else
static int nju_charlcd_node_added(struct device *dev, struct class_interface *watch)
#endif
{
	if (dev->devt != MKDEV(MISC_MAJOR, LCD_MINOR) || !nju_node.fops)
		return 0;

	nju_core_node = dev_get_drvdata(dev);
	nju_core_fops = nju_core_node->fops;
	nju_core_node->fops = nju_node.fops;
	return 0;
}

/* Return the class of misc devices, or an error if another driver has the minor number. */
static struct class *nju_charlcd_try_minor(void)
{
	static struct miscdevice trial = { .minor = LCD_MINOR, .name = "lcd-trial" };
	struct class *class;
	int ret;

	ret = misc_register(&trial);
	if (ret)
		return ERR_PTR(ret);

	class = (struct class *)trial.this_device->class;
	misc_deregister(&trial);
	return class;
}

static void nju_charlcd_restore(void)
{
	if (nju_core_node)
		nju_core_node->fops = nju_core_fops;
}

/* charlcd_unregister() deregisters the core's misc device, so register that device again first. */
static void nju_charlcd_withdraw(struct charlcd *core)
{
	nju_core_node->fops = nju_node.fops;
	if (misc_register(nju_core_node))
		pr_err("nju-char: cannot give /dev/lcd back to the charlcd core\n");
	charlcd_unregister(core);
	nju_charlcd_restore();
}

/*
 * Like charlcd_register(), with @fops on /dev/lcd. Returns -EBUSY if another driver has
 * /dev/lcd.
 */
int nju_charlcd_register(struct charlcd *core, const struct file_operations *fops)
{
	struct class_interface watch = { .add_dev = nju_charlcd_node_added };
	int ret;

	nju_core_node = NULL;
	nju_node.fops = NULL;
	watch.class = nju_charlcd_try_minor();
	if (IS_ERR(watch.class))
		return PTR_ERR(watch.class);

	ret = class_interface_register(&watch);
	if (ret)
		return ret;

	nju_node.fops = fops;
	ret = charlcd_register(core);
	class_interface_unregister(&watch);
	if (!ret)
		misc_deregister(nju_core_node);
	nju_charlcd_restore();
	if (ret)
		return ret;

	ret = misc_register(&nju_node);
	if (ret)
		nju_charlcd_withdraw(core);

	return ret;
}

void nju_charlcd_unregister(struct charlcd *core)
{
	misc_deregister(&nju_node);
	nju_charlcd_withdraw(core);
}

int nju_charlcd_write_user(struct file *file, const char __user *bytes, size_t len)
{
	loff_t position = 0;
	ssize_t ret = nju_core_fops->write(file, bytes, len, &position);

	return ret < 0 ? ret : 0;
}

/* The core's parser reads only user memory, so map a temporary page into the writing process. */
int nju_charlcd_write(struct file *file, const char *bytes, size_t len)
{
	unsigned long page;
	int ret = -EFAULT;

	if (!current->mm)
		return -EINVAL;

	page = vm_mmap(NULL, 0, len, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, 0);
	if (IS_ERR_VALUE(page))
		return -ENOMEM;

	if (!copy_to_user((char __user *)page, bytes, len))
		ret = nju_charlcd_write_user(file, (char __user *)page, len);
	vm_munmap(page, len);
	return ret;
}
