// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs files of the kernel's line-display ABI. The kernel's implementation has only one
 * row of single bytes, and Raspberry Pi kernels are built without it.
 */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>

#include "charset/charset.h"
#include "compat/sysfs.h"
#include "device.h"
#include "message.h"

#define NJU_DEFAULT_STEP_MS	500

static struct nju_message *to_message(struct device *dev)
{
	struct nju_device *nju = dev_get_drvdata(dev);

	return nju->message;
}

/* This is a binary attribute, because only those get the offset that shows a continuing write. */
static ssize_t message_write(struct file *file, struct kobject *kobj, nju_bin_attribute *attr,
			     char *buf, loff_t offset, size_t count)
{
	struct nju_device *nju = dev_get_drvdata(kobj_to_dev(kobj));
	int ret;

	if (nju_is_utf16(buf, count))
		return -EILSEQ;

	scoped_guard(mutex, nju->message->rows.lock)
		ret = nju_message_write(nju->message, buf, count, offset, ktime_get());
	if (ret)
		return ret;

	nju_worker_kick(&nju->flush);
	return count;
}

static ssize_t message_read(struct file *file, struct kobject *kobj, nju_bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct nju_message *message = to_message(kobj_to_dev(kobj));
	const struct nju_message_row *row = message->layers[NJU_BASE];
	size_t len = 0;
	unsigned int y;

	guard(mutex)(message->rows.lock);
	char *text __free(kfree) = kmalloc(sizeof(NJU_LARGE) + row[0].text.len + row[1].text.len +
					   NJU_MESSAGE_ROWS, GFP_KERNEL);

	if (!text)
		return -ENOMEM;
	if (message->large[NJU_BASE])
		len = sprintf(text, NJU_LARGE);
	for (y = 0; y < NJU_MESSAGE_ROWS; y++, row++) {
		if (row->until == KTIME_MAX && row->text.len) {
			memcpy(text + len, row->text.start, row->text.len);
			len += row->text.len;
		}
		text[len++] = '\n';
	}
	len = nju_trim_lines(text, len);
	text[len++] = '\n';
	return memory_read_from_buffer(buf, count, &offset, text, len);
}
static BIN_ATTR_RW(message, 0);

static ssize_t nju_message_store_ms(struct device *dev, const char *buf, size_t count,
				    unsigned int *setting)
{
	struct nju_device *nju = dev_get_drvdata(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;

	scoped_guard(mutex, nju->message->rows.lock) {
		if (*setting != ms)
			nju_message_restart_steps(nju->message, ktime_get());
		WRITE_ONCE(*setting, ms);
	}
	nju_worker_kick(&nju->flush);
	return count;
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_message(dev)->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	return nju_message_store_ms(dev, buf, count, &to_message(dev)->step_ms);
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t scroll_pause_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_message(dev)->pause_ms));
}

static ssize_t scroll_pause_ms_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	return nju_message_store_ms(dev, buf, count, &to_message(dev)->pause_ms);
}
static DEVICE_ATTR_RW(scroll_pause_ms);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju_message *message = to_message(dev);

	return sysfs_emit(buf, "%u\n", message->width * message->rows.height);
}
static DEVICE_ATTR_RO(num_chars);

static struct attribute *nju_message_attrs[] = {
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_scroll_pause_ms.attr,
	&dev_attr_num_chars.attr,
	NULL
};

static umode_t nju_message_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	return to_message(kobj_to_dev(kobj)) ? attr->mode : 0;
}

static nju_bin_attribute *nju_message_bin_attrs[] = {
	&bin_attr_message,
	NULL
};

static umode_t nju_message_bin_visible(struct kobject *kobj, nju_visible_bin_attribute *attr, int n)
{
	return to_message(kobj_to_dev(kobj)) ? attr->attr.mode : 0;
}

const struct attribute_group nju_message_group = {
	.attrs = nju_message_attrs,
	.is_visible = nju_message_visible,
	.bin_attrs = nju_message_bin_attrs,
	.is_bin_visible = nju_message_bin_visible,
};
EXPORT_SYMBOL_GPL(nju_message_group);

static void nju_message_release(void *data)
{
	struct nju_message *message = data;
	unsigned int y;

	nju_message_end(message);
	for (y = 0; y < NJU_MESSAGE_ROWS; y++)
		nju_message_drop_row(&message->layers[NJU_NOTICE][y]);
}

/**
 * nju_message_init() - give a chip the message files
 * @nju: the chip; its last flush must come before the message is released
 * @message: zeroed, except for the fields that the driver fills in
 *
 * Return: 0 or an error.
 */
int nju_message_init(struct nju_device *nju, struct nju_message *message)
{
	nju->message = message;
	nju->rows = &message->rows;
	message->rows.dev = nju->dev;
	message->rows.ops = &nju_message_ops;
	message->rows.prefix = NJU_LARGE;
	message->step_ms = NJU_DEFAULT_STEP_MS;
	nju_message_end(message);

	return devm_add_action_or_reset(nju->dev, nju_message_release, message);
}
EXPORT_SYMBOL_GPL(nju_message_init);
