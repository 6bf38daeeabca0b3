// SPDX-License-Identifier: GPL-2.0
/* The owners of a display's rows, the times of its notices, and the two files */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/sysfs.h>

#include "device.h"
#include "rows.h"

static const char * const nju_layer_files[] = { [NJU_BASE] = "rows", [NJU_NOTICE] = "notice" };

static unsigned long nju_rows_of(const struct nju_rows *rows, enum nju_layer layer, u32 token)
{
	unsigned long owned = 0;
	unsigned int y;

	for (y = 0; token && y < rows->height; y++)
		__assign_bit(y, &owned, rows->owners[layer][y] == token);

	return owned;
}

/* Give @which to @token, in lines of @line_rows rows, and wake the owners that lose a row. */
static void nju_rows_give(struct nju_rows *rows, enum nju_layer layer, unsigned long which,
			  u32 token, unsigned int line_rows)
{
	bool lost = false;
	unsigned int y;

	for_each_set_bit(y, &which, rows->height) {
		lost |= rows->owners[layer][y] && rows->owners[layer][y] != token;
		rows->owners[layer][y] = token;
		rows->lines[layer][y] = line_rows ?
			which & (BIT(line_rows) - 1) << rounddown(y, line_rows) : 0;
	}
	if (lost)
		sysfs_notify(&rows->dev->kobj, NULL, nju_layer_files[layer]);
}

/**
 * nju_rows_disown() - tell the owners that something other than "rows" has written their rows
 * @rows: the display
 * @changed: the rows that were written. Their owners lose all of their rows.
 */
void nju_rows_disown(struct nju_rows *rows, unsigned long changed)
{
	unsigned long lost = changed;
	unsigned int y;

	for_each_set_bit(y, &changed, rows->height)
		lost |= rows->lines[NJU_BASE][y] |
			nju_rows_of(rows, NJU_BASE, rows->owners[NJU_BASE][y]);
	nju_rows_give(rows, NJU_BASE, lost, 0, 0);
}
EXPORT_SYMBOL_GPL(nju_rows_disown);

/**
 * nju_rows_expire() - end the notices whose time is up
 * @rows: the display
 * @now: the time
 *
 * Return: when the next notice ends, or KTIME_MAX.
 */
ktime_t nju_rows_expire(struct nju_rows *rows, ktime_t now)
{
	unsigned long ended = 0;
	ktime_t next = KTIME_MAX;
	unsigned int y;

	for_each_set_bit(y, &rows->noticed, rows->height) {
		if (now >= rows->until[y])
			ended |= BIT(y);
		else
			next = min(next, rows->until[y]);
	}
	rows->noticed &= ~ended;
	nju_rows_give(rows, NJU_NOTICE, ended, 0, 0);
	return next;
}
EXPORT_SYMBOL_GPL(nju_rows_expire);

static void nju_rows_update(struct nju_rows *rows, ktime_t now)
{
	nju_rows_expire(rows, now);
	if (rows->ops->look)
		rows->ops->look(rows);
}

/* The rest of a line that loses a row is blanked, or it would show half letters. */
static int nju_rows_apply(struct nju_rows *rows, struct nju_rows_write *write, ktime_t now)
{
	const u32 *options = write->options;
	enum nju_layer layer = write->layer;
	unsigned long drawn = write->rows, rest = 0;
	unsigned int y;
	int ret;

	nju_rows_update(rows, now);
	if (options[NJU_KEEP])
		drawn &= nju_rows_of(rows, layer, options[NJU_KEEP]);
	if (!drawn)
		return -ESTALE;

	for_each_set_bit(y, &drawn, rows->height)
		rest |= rows->lines[layer][y] & ~drawn;
	for_each_set_bit(y, &rest, rows->height)
		write->content[y].len = 0;
	write->rows = drawn | rest;
	ret = rows->ops->draw(rows, write, now);
	if (ret)
		return ret;

	nju_rows_give(rows, layer, rest, 0, 0);
	nju_rows_give(rows, layer, drawn, options[NJU_TAKE] | options[NJU_KEEP], options[NJU_LINE]);
	if (layer != NJU_NOTICE)
		return 0;

	rows->noticed = (rows->noticed | drawn) & ~rest;
	if (write->given & BIT(NJU_MS))
		for_each_set_bit(y, &drawn, rows->height)
			rows->until[y] = ktime_add_ms(now, options[NJU_MS]);
	nju_rows_expire(rows, now);
	return 0;
}

static ssize_t nju_layer_store(struct device *dev, enum nju_layer layer, const char *buf,
			       size_t count)
{
	struct nju_device *nju = dev_get_drvdata(dev);
	struct nju_rows_write write = { .layer = layer };
	struct nju_rows *rows = nju->rows;
	int ret;

	ret = nju_rows_parse(rows, buf, count, &write);
	if (!ret && rows->ops->prepare)
		ret = rows->ops->prepare(rows, &write);
	if (ret)
		return ret;

	scoped_guard(mutex, rows->lock)
		ret = nju_rows_apply(rows, &write, ktime_get());
	if (ret)
		return ret;

	nju_worker_kick(&nju->flush);
	return count;
}

static ssize_t nju_layer_show(struct device *dev, enum nju_layer layer, char *buf)
{
	struct nju_device *nju = dev_get_drvdata(dev);
	struct nju_rows *rows = nju->rows;
	unsigned int y;
	int len = 0;

	guard(mutex)(rows->lock);
	nju_rows_update(rows, ktime_get());
	for (y = 0; y < rows->height; y++) {
		len += sysfs_emit_at(buf, len, "%u", rows->owners[layer][y]);
		if (rows->ops->emit)
			len += rows->ops->emit(rows, layer, y, buf, len);
		len += sysfs_emit_at(buf, len, "\n");
	}

	return len;
}

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return nju_layer_show(dev, NJU_BASE, buf);
}

static ssize_t rows_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	return nju_layer_store(dev, NJU_BASE, buf, count);
}
static DEVICE_ATTR_RW(rows);

static ssize_t notice_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return nju_layer_show(dev, NJU_NOTICE, buf);
}

static ssize_t notice_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	return nju_layer_store(dev, NJU_NOTICE, buf, count);
}
static DEVICE_ATTR_RW(notice);

static struct attribute *nju_rows_attrs[] = {
	&dev_attr_rows.attr,
	&dev_attr_notice.attr,
	NULL
};

static umode_t nju_rows_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct nju_device *nju = dev_get_drvdata(kobj_to_dev(kobj));

	return nju->rows ? attr->mode : 0;
}

const struct attribute_group nju_rows_group = {
	.attrs = nju_rows_attrs,
	.is_visible = nju_rows_visible,
};
EXPORT_SYMBOL_GPL(nju_rows_group);
