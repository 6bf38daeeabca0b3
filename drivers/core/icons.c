// SPDX-License-Identifier: GPL-2.0
/* Icons: one bitmap, set through the icons file and through LED class devices */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/sysfs.h>
#include <linux/uleds.h>

#include "device.h"

struct nju_led {
	struct led_classdev cdev;
	struct nju_device *nju;
	u32 icon;
};

/**
 * nju_icons_get() - copy the requested icons
 * @nju: the chip
 * @icons: room for %NJU_MAX_ICONS bits
 */
void nju_icons_get(struct nju_device *nju, unsigned long *icons)
{
	guard(spinlock_irqsave)(&nju->icon_lock);
	bitmap_copy(icons, nju->icons, NJU_MAX_ICONS);
}
EXPORT_SYMBOL_GPL(nju_icons_get);

static ssize_t icons_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju_device *nju = dev_get_drvdata(dev);
	DECLARE_BITMAP(icons, NJU_MAX_ICONS);

	nju_icons_get(nju, icons);
	return sysfs_emit(buf, "%*pbl\n", nju->num_icons, icons);
}

static ssize_t icons_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct nju_device *nju = dev_get_drvdata(dev);
	DECLARE_BITMAP(icons, NJU_MAX_ICONS) = { };
	bool sign = *buf == '+' || *buf == '-';
	int ret;

	ret = bitmap_parselist(buf + sign, icons, nju->num_icons);
	if (ret)
		return ret == -EOVERFLOW ? -ERANGE : ret;

	scoped_guard(spinlock_irqsave, &nju->icon_lock) {
		if (*buf == '+')
			bitmap_or(nju->icons, nju->icons, icons, NJU_MAX_ICONS);
		else if (*buf == '-')
			bitmap_andnot(nju->icons, nju->icons, icons, NJU_MAX_ICONS);
		else
			bitmap_copy(nju->icons, icons, NJU_MAX_ICONS);
	}
	nju_worker_kick(&nju->flush);
	return count;
}
static DEVICE_ATTR_RW(icons);

static struct attribute *nju_icons_attrs[] = {
	&dev_attr_icons.attr,
	NULL
};

static umode_t nju_icons_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct nju_device *nju = dev_get_drvdata(kobj_to_dev(kobj));

	return nju->num_icons ? attr->mode : 0;
}

const struct attribute_group nju_icons_group = {
	.attrs = nju_icons_attrs,
	.is_visible = nju_icons_visible,
};
EXPORT_SYMBOL_GPL(nju_icons_group);

static void nju_led_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct nju_led *led = container_of(cdev, struct nju_led, cdev);
	struct nju_device *nju = led->nju;

	scoped_guard(spinlock_irqsave, &nju->icon_lock)
		__assign_bit(led->icon, nju->icons, brightness);
	nju_worker_kick(&nju->flush);
}

static enum led_brightness nju_led_get(struct led_classdev *cdev)
{
	struct nju_led *led = container_of(cdev, struct nju_led, cdev);

	return test_bit(led->icon, led->nju->icons) ? LED_ON : LED_OFF;
}

static void nju_led_put_node(void *node)
{
	fwnode_handle_put(node);
}

static int nju_led_register(struct nju_device *nju, struct fwnode_handle *node,
			    unsigned long *taken)
{
	struct led_init_data init = { .fwnode = node };
	struct device *dev = nju->dev;
	struct nju_led *led;
	char label[16];
	int ret;

	if (!nju->num_icons)
		return dev_err_probe(dev, -EINVAL, "%pfwP: this display has no icons\n", node);

	led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	if (fwnode_property_read_u32(node, "reg", &led->icon) || led->icon >= nju->num_icons ||
	    __test_and_set_bit(led->icon, taken))
		return dev_err_probe(dev, -EINVAL,
				     "%pfwP: reg must be from 0 to %u, and used only once\n",
				     node, nju->num_icons - 1);

	led->nju = nju;
	led->cdev.max_brightness = LED_ON;
	led->cdev.brightness_set = nju_led_set;
	led->cdev.brightness_get = nju_led_get;
	if (led_init_default_state_get(node) == LEDS_DEFSTATE_ON)
		nju_led_set(&led->cdev, LED_ON);

	/* Use a label unchanged. Without a label or a function, the name is device::icon-N. */
	if (!fwnode_property_present(node, "label")) {
		snprintf(label, sizeof(label), ":icon-%u", led->icon);
		init.default_label = label;
		init.devicename = dev_name(dev);
	}

	/* The LED core takes no reference to the node, whose overlay may be removed first. */
	ret = devm_add_action_or_reset(dev, nju_led_put_node, fwnode_handle_get(node));
	if (ret)
		return ret;

	ret = devm_led_classdev_register_ext(dev, &led->cdev, &init);
	if (ret == -E2BIG)
		return dev_err_probe(dev, ret, "%pfwP: the LED's name must be under %d bytes\n",
				     node, LED_MAX_NAME_SIZE);
	if (ret)
		return dev_err_probe(dev, ret, "%pfwP: cannot register the LED\n", node);

	return 0;
}

/**
 * nju_icons_init() - give a chip icons, and an LED for each of its child nodes
 * @nju: the chip
 * @count: the number of icons, which may be 0
 *
 * Return: 0 or an error.
 */
int nju_icons_init(struct nju_device *nju, unsigned int count)
{
	DECLARE_BITMAP(taken, NJU_MAX_ICONS) = { };
	struct fwnode_handle *node;
	int ret;

	nju->num_icons = count;
	device_for_each_child_node(nju->dev, node) {
		ret = nju_led_register(nju, node, taken);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	return 0;
}
EXPORT_SYMBOL_GPL(nju_icons_init);
