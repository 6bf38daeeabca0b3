// SPDX-License-Identifier: GPL-2.0
/*
 * The files of the kernel's line-display ABI. Its own implementation has one
 * row of single bytes, and Raspberry Pi kernels are built without it.
 */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "compat/sysfs.h"
#include "device.h"
#include "message.h"

#define NJU_DEFAULT_STEP_MS	500
#define NJU_NEXT_LINE_MS	50

static struct nju_message *to_message(struct device *dev)
{
	struct nju_device *nju = dev_get_drvdata(dev);

	return nju->message;
}

/**
 * nju_message_cell() - find what a message shows at one place on the glass
 * @message: the message, with its lock held
 * @x: the column
 * @y: the row
 *
 * Return: a cell, ' ' past the end of the row or without a message.
 */
u16 nju_message_cell(const struct nju_message *message, unsigned int x, unsigned int y)
{
	const struct nju_message_row *row = &message->rows[y];

	return x < row->len ? row->cells[(row->pos + x) % row->len] : ' ';
}
EXPORT_SYMBOL_GPL(nju_message_cell);

static void nju_message_schedule(struct nju_message *message)
{
	unsigned int y, longest = 0;

	for (y = 0; y < message->height; y++)
		longest = max(longest, message->rows[y].len);

	if (message->step_ms && longest > message->width)
		mod_delayed_work(system_freezable_wq, &message->scroll,
				 msecs_to_jiffies(message->step_ms));
	else
		cancel_delayed_work(&message->scroll);
}

static void nju_message_scroll(struct work_struct *work)
{
	struct nju_message *message = container_of(work, struct nju_message, scroll.work);
	struct nju_message_row *row;

	guard(mutex)(message->lock);
	/* A write that got the lock first has stopped the scroll, or timed it anew. */
	if (!message->step_ms || delayed_work_pending(&message->scroll))
		return;

	for (row = message->rows; row < message->rows + message->height; row++)
		if (row->len > message->width)
			row->pos = (row->pos + 1) % row->len;

	nju_worker_kick(&message->nju->flush);
	nju_message_schedule(message);
}

/**
 * nju_message_end() - drop the message, if there is one
 * @message: the message, with its lock held
 */
void nju_message_end(struct nju_message *message)
{
	if (!message->text)
		return;

	cancel_delayed_work(&message->scroll);
	memset(message->rows, 0, sizeof(message->rows));
	kfree(message->cells);
	kfree(message->text);
	message->cells = NULL;
	message->text = NULL;
	message->len = 0;
	message->size = 0;
}
EXPORT_SYMBOL_GPL(nju_message_end);

static bool nju_is_line_end(char c)
{
	return c == '\n' || c == '\r';
}

/* Cut @text into @rows at each LF, CR LF or lone CR. */
static int nju_message_split(struct nju_message *message, const char *text, size_t len,
			     u16 *cells, struct nju_message_row *rows)
{
	size_t start, end = 0;
	unsigned int y;

	for (y = 0; end < len; y++, end++) {
		if (y == message->height)
			return -EINVAL;

		for (start = end; end < len && !nju_is_line_end(text[end]); end++)
			;
		rows[y].cells = cells + start;
		rows[y].len = message->decode(message->nju, text + start, end - start,
					      cells + start);
		if (end + 1 < len && text[end] == '\r' && text[end + 1] == '\n')
			end++;
	}

	return 0;
}

static bool nju_is_utf16(const char *buf, size_t len)
{
	return (str_has_prefix(buf, "\xff\xfe") || str_has_prefix(buf, "\xfe\xff")) &&
	       memchr(buf, 0, len);
}

/* Show the first @keep bytes of the present text and then @buf. An error changes nothing. */
static int nju_message_set(struct nju_message *message, size_t keep, const char *buf, size_t count)
{
	struct nju_message_row rows[NJU_MESSAGE_ROWS] = { };
	size_t len = keep + count;
	int ret;

	/* sysfs cuts a write at a page, so a text of that size may have lost its end. */
	if (len >= PAGE_SIZE)
		return -EINVAL;

	char *text __free(kfree) = kmalloc(len, GFP_KERNEL);
	u16 *cells __free(kfree) = kcalloc(len, sizeof(*cells), GFP_KERNEL);

	if (!text || !cells)
		return -ENOMEM;

	if (keep)
		memcpy(text, message->text, keep);
	memcpy(text + keep, buf, count);
	while (len && nju_is_line_end(text[len - 1]))
		len--;

	ret = nju_message_split(message, text, len, cells, rows);
	if (ret)
		return ret;

	nju_message_end(message);
	message->text = no_free_ptr(text);
	message->len = len;
	message->size = keep + count;
	message->cells = no_free_ptr(cells);
	memcpy(message->rows, rows, sizeof(rows));
	return 0;
}

/*
 * Each write is a whole message, but bash writes "printf 'a\nb'" a line at a
 * time. So a write that directly follows a line, on the same open file, adds a
 * row if there is room. Only a binary attribute is told the offset for that.
 */
static ssize_t message_write(struct file *file, struct kobject *kobj, nju_bin_attribute *attr,
			     char *buf, loff_t offset, size_t count)
{
	struct nju_message *message = to_message(kobj_to_dev(kobj));
	int ret = -EINVAL;

	if (nju_is_utf16(buf, count))
		return -EILSEQ;

	guard(mutex)(message->lock);
	if (message->size > message->len && offset == message->next_offset &&
	    ktime_get() < message->next_until)
		ret = nju_message_set(message, message->size, buf, count);
	if (ret == -EINVAL)
		ret = nju_message_set(message, 0, buf, count);
	if (ret)
		return ret;

	message->next_offset = offset + count;
	message->next_until = ktime_add_ms(ktime_get(), NJU_NEXT_LINE_MS);
	nju_worker_kick(&message->nju->flush);
	nju_message_schedule(message);
	return count;
}

static ssize_t message_read(struct file *file, struct kobject *kobj, nju_bin_attribute *attr,
			    char *buf, loff_t offset, size_t count)
{
	struct nju_message *message = to_message(kobj_to_dev(kobj));
	size_t n;

	guard(mutex)(message->lock);
	for (n = 0; n < count && offset <= message->len; n++, offset++)
		buf[n] = offset < message->len ? message->text[offset] : '\n';
	return n;
}
static BIN_ATTR_RW(message, 0);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju_message *message = to_message(dev);

	guard(mutex)(message->lock);
	return sysfs_emit(buf, "%u\n", message->step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct nju_message *message = to_message(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;

	guard(mutex)(message->lock);
	message->step_ms = ms;
	nju_message_schedule(message);
	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju_message *message = to_message(dev);

	return sysfs_emit(buf, "%u\n", message->width * message->height);
}
static DEVICE_ATTR_RO(num_chars);

static struct attribute *nju_message_attrs[] = {
	&dev_attr_scroll_step_ms.attr,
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

	cancel_delayed_work_sync(&message->scroll);
	kfree(message->cells);
	kfree(message->text);
}

/**
 * nju_message_init() - give a chip the message files
 * @nju: the chip, whose last flush must come before this is undone
 * @message: zeroed but for the owner's fields
 *
 * Return: 0 or an error.
 */
int nju_message_init(struct nju_device *nju, struct nju_message *message)
{
	nju->message = message;
	message->nju = nju;
	message->step_ms = NJU_DEFAULT_STEP_MS;
	INIT_DELAYED_WORK(&message->scroll, nju_message_scroll);

	return devm_add_action_or_reset(nju->dev, nju_message_release, message);
}
EXPORT_SYMBOL_GPL(nju_message_init);
