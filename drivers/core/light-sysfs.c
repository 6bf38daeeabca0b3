// SPDX-License-Identifier: GPL-2.0
/* The backlight's sysfs files */

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/sysfs.h>

#include "device.h"

static struct nju_light *to_light(struct device *dev)
{
	struct nju_device *nju = dev_get_drvdata(dev);

	return &nju->light;
}

static ssize_t bl_power_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju_light *light = to_light(dev);

	/* Run a flush, which notices whether another program has switched the dimmer. */
	if (light->dimmer)
		nju_worker_sync(light->flush, NJU_SYNC_PLAIN);

	return sysfs_emit(buf, "%d\n", READ_ONCE(light->wanted) ? NJU_POWER_ON : NJU_POWER_OFF);
}

static ssize_t bl_power_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	u32 power;
	int ret;

	ret = nju_setting_parse(buf, NJU_POWER_OFF, &power);
	if (ret)
		return ret;

	nju_light_request(to_light(dev), power == NJU_POWER_ON);
	return count;
}
static DEVICE_ATTR_RW(bl_power);

static ssize_t actual_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju_light *light = to_light(dev);

	nju_worker_sync(light->flush, NJU_SYNC_PLAIN);
	if (light->dimmer)
		return sysfs_emit(buf, "%d\n", backlight_get_brightness(light->dimmer) > 0);

	return sysfs_emit(buf, "%d\n", READ_ONCE(light->lit) > 0);
}
static DEVICE_ATTR_RO(actual_brightness);

static struct attribute *nju_light_attrs[] = {
	&dev_attr_bl_power.attr,
	&dev_attr_actual_brightness.attr,
	NULL
};

static umode_t nju_light_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	const struct nju_light *light = to_light(kobj_to_dev(kobj));

	return light->pin || light->dimmer || light->backpack ? attr->mode : 0;
}

const struct attribute_group nju_light_group = {
	.attrs = nju_light_attrs,
	.is_visible = nju_light_visible,
};
EXPORT_SYMBOL_GPL(nju_light_group);
