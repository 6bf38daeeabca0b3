// SPDX-License-Identifier: GPL-2.0
/* Numeric sysfs settings that the next flush sends to the chip */

#include <linux/export.h>
#include <linux/sysfs.h>

#include "device.h"

/**
 * nju_setting_store() - store a number written to sysfs, and ask for a flush
 * @dev: the device
 * @buf: the text written
 * @count: its length
 * @max: the greatest value allowed
 * @setting: where to store the number; read it with READ_ONCE()
 *
 * Return: @count, or an error with nothing changed.
 */
ssize_t nju_setting_store(struct device *dev, const char *buf, size_t count, u32 max, u32 *setting)
{
	struct nju_device *nju = dev_get_drvdata(dev);
	u32 value;
	int ret;

	ret = nju_setting_parse(buf, max, &value);
	if (ret)
		return ret;

	WRITE_ONCE(*setting, value);
	nju_worker_kick(&nju->flush);
	return count;
}
EXPORT_SYMBOL_GPL(nju_setting_store);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju_device *nju = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(nju->contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct nju_device *nju = dev_get_drvdata(dev);

	return nju_setting_store(dev, buf, count, nju->max_contrast, &nju->contrast);
}
static DEVICE_ATTR_RW(contrast);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju_device *nju = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", nju->max_contrast);
}
static DEVICE_ATTR_RO(max_contrast);

static ssize_t lcd_power_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju_device *nju = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", nju_is_switched_off(nju) ? NJU_POWER_OFF : NJU_POWER_ON);
}

static ssize_t lcd_power_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct nju_device *nju = dev_get_drvdata(dev);

	return nju_setting_store(dev, buf, count, NJU_POWER_OFF, &nju->lcd_power);
}
static DEVICE_ATTR_RW(lcd_power);

static struct attribute *nju_settings_attrs[] = {
	&dev_attr_lcd_power.attr,
	&dev_attr_contrast.attr,
	&dev_attr_max_contrast.attr,
	NULL
};

static umode_t nju_settings_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct nju_device *nju = dev_get_drvdata(kobj_to_dev(kobj));

	return nju->max_contrast || attr == &dev_attr_lcd_power.attr ? attr->mode : 0;
}

const struct attribute_group nju_settings_group = {
	.attrs = nju_settings_attrs,
	.is_visible = nju_settings_visible,
};
EXPORT_SYMBOL_GPL(nju_settings_group);

/**
 * nju_contrast_init() - read the initial contrast, which defaults to the middle step
 * @nju: the chip
 * @max: the chip's greatest contrast, or 0 if it has no contrast control
 *
 * Return: 0, or an error that has been logged.
 */
int nju_contrast_init(struct nju_device *nju, u32 max)
{
	nju->max_contrast = max;
	nju->contrast = DIV_ROUND_UP(max, 2);

	return max ? nju_property_u32(nju->dev, "njr,contrast", 0, max, &nju->contrast) : 0;
}
EXPORT_SYMBOL_GPL(nju_contrast_init);
