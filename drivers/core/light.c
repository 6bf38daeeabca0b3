// SPDX-License-Identifier: GPL-2.0
/* The backlight: who wants it on, its files, and an LED device for one on a pin */

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/sysfs.h>

#include "device.h"
#include "pin.h"

/**
 * nju_light_wish() - take a user's word on the backlight, from any context
 * @light: the backlight
 * @wish: the word
 */
void nju_light_wish(struct nju_light *light, enum nju_light_wish wish)
{
	if (xchg(&light->wish, wish) != wish)
		nju_worker_kick(light->flush);
}
EXPORT_SYMBOL_GPL(nju_light_wish);

/**
 * nju_light_switch() - switch the backlight, whatever the wish; a dimmer keeps its brightness
 * @light: the backlight
 * @on: the state wanted
 *
 * Return: 0 or an error.
 */
int nju_light_switch(struct nju_light *light, bool on)
{
	int ret;

	if (light->lit == on)
		return 0;

	if (light->backpack)
		ret = nju_bus_light(light->backpack, on);
	else if (!light->dimmer)
		ret = nju_pin_set(light->pin, on);
	else if (on)
		ret = backlight_enable(light->dimmer);
	else
		ret = backlight_disable(light->dimmer);
	WRITE_ONCE(light->lit, ret ? -1 : on);
	return ret;
}
EXPORT_SYMBOL_GPL(nju_light_switch);

static bool nju_light_is_wanted(const struct nju_light *light, bool by_default)
{
	int wish = READ_ONCE(light->wish);

	return wish == NJU_LIGHT_ON || (wish != NJU_LIGHT_OFF && by_default);
}

/**
 * nju_light_follow() - switch the backlight as its user wishes
 * @light: the backlight
 * @by_default: the state if the display is left to decide
 *
 * Return: 0 or an error.
 */
int nju_light_follow(struct nju_light *light, bool by_default)
{
	return nju_light_switch(light, nju_light_is_wanted(light, by_default));
}
EXPORT_SYMBOL_GPL(nju_light_follow);

static struct nju_light *to_light(struct device *dev)
{
	struct nju_device *nju = dev_get_drvdata(dev);

	return &nju->light;
}

static bool nju_light_is_on(const struct nju_light *light)
{
	return nju_light_is_wanted(light, READ_ONCE(light->lit) > 0);
}

static ssize_t bl_power_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int wish = READ_ONCE(to_light(dev)->wish);
	bool off = wish == NJU_LIGHT_DECLINED || wish == NJU_LIGHT_OFF;

	return sysfs_emit(buf, "%d\n", off ? NJU_POWER_OFF : NJU_POWER_ON);
}

static ssize_t bl_power_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	u32 power;
	int ret;

	ret = nju_setting_parse(buf, NJU_POWER_OFF, &power);
	if (ret)
		return ret;

	nju_light_wish(to_light(dev), power == NJU_POWER_ON ? NJU_LIGHT_ON : NJU_LIGHT_OFF);
	return count;
}
static DEVICE_ATTR_RW(bl_power);

static ssize_t actual_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju_light *light = to_light(dev);

	nju_worker_sync(light->flush, NJU_SYNC_PLAIN);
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

static void nju_light_led_set(struct led_classdev *led, enum led_brightness brightness)
{
	nju_light_wish(container_of(led, struct nju_light, led),
		       brightness ? NJU_LIGHT_ON : NJU_LIGHT_OFF);
}

static enum led_brightness nju_light_led_get(struct led_classdev *led)
{
	return nju_light_is_on(container_of(led, struct nju_light, led)) ? LED_ON : LED_OFF;
}

static int nju_light_add_led(struct nju_light *light, struct device *dev)
{
	int ret;

	light->led.name = devm_kasprintf(dev, GFP_KERNEL, "%s::backlight", dev_name(dev));
	if (!light->led.name)
		return -ENOMEM;

	light->led.max_brightness = LED_ON;
	light->led.brightness_set = nju_light_led_set;
	light->led.brightness_get = nju_light_led_get;
	ret = devm_led_classdev_register(dev, &light->led);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the backlight's LED\n");

	return 0;
}

int nju_light_init(struct nju_light *light, struct nju_bus *bus, struct nju_worker *flush)
{
	struct device *dev = bus->dev;
	int ret;

	light->flush = flush;
	light->lit = -1;

	ret = nju_pin_get_optional(dev, "backlight", GPIOD_OUT_LOW, &light->pin);
	if (ret)
		return ret;

	light->dimmer = devm_of_find_backlight(dev);
	if (IS_ERR(light->dimmer))
		return dev_err_probe(dev, PTR_ERR(light->dimmer), "cannot get the backlight\n");
	if (light->dimmer && light->pin)
		return dev_err_probe(dev, -EINVAL, "give backlight or backlight-gpios, not both\n");

	if (bus->backpack && !light->dimmer && !light->pin)
		light->backpack = bus;

	return light->pin || light->backpack ? nju_light_add_led(light, dev) : 0;
}
