// SPDX-License-Identifier: GPL-2.0
/* The settings that DRM has no property for */

#include <linux/sysfs.h>

#include "nju6580.h"

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_nju6580(dev)->invert));
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	return nju_setting_store(dev, buf, count, 1, &dev_to_nju6580(dev)->invert);
}
static DEVICE_ATTR_RW(invert);

static ssize_t console_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_nju6580(dev)->console.allowed));
}

static ssize_t console_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	u32 allowed;
	int ret;

	ret = nju_setting_parse(buf, 1, &allowed);
	if (ret)
		return ret;

	if (allowed)
		nju6580_rows_release(dev_to_nju6580(dev));
	nju6580_console_allow(&dev_to_nju6580(dev)->console, allowed);
	return count;
}
static DEVICE_ATTR_RW(console);

static ssize_t scroll_speed_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_nju6580(dev)->scroll_speed));
}

static ssize_t scroll_speed_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	return nju_setting_store(dev, buf, count, NJU6580_MAX_SPEED,
				 &dev_to_nju6580(dev)->scroll_speed);
}
static DEVICE_ATTR_RW(scroll_speed);

static ssize_t scroll_pages_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_nju6580(dev)->scroll_pages));
}

static ssize_t scroll_pages_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	return nju_setting_store(dev, buf, count, NJU6580_BOTH_PAGES,
				 &dev_to_nju6580(dev)->scroll_pages);
}
static DEVICE_ATTR_RW(scroll_pages);

static struct attribute *nju6580_attrs[] = {
	&dev_attr_console.attr,
	&dev_attr_invert.attr,
	&dev_attr_scroll_speed.attr,
	&dev_attr_scroll_pages.attr,
	NULL
};

static umode_t nju6580_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	bool for_scroll = attr == &dev_attr_scroll_speed.attr ||
			  attr == &dev_attr_scroll_pages.attr;

	return !for_scroll || dev_to_nju6580(kobj_to_dev(kobj))->dreq ? attr->mode : 0;
}

static const struct attribute_group nju6580_group = {
	.attrs = nju6580_attrs,
	.is_visible = nju6580_visible,
};

const struct attribute_group *nju6580_groups[] = {
	&nju6580_group,
	&nju_rows_group,
	&nju_icons_group,
	&nju_settings_group,
	&nju_light_group,
	NULL
};
