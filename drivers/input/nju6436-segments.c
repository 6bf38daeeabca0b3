// SPDX-License-Identifier: GPL-2.0
/* The LCD panel: raw segments, and messages on its digits */

#include <linux/cleanup.h>
#include <linux/property.h>

#include "core/pin.h"
#include "nju6436.h"

static void nju6436_add_digits(struct nju6436 *panel, unsigned long *segments)
{
	struct nju6436_digits *digits = &panel->digits;
	ktime_t now = ktime_get();

	guard(mutex)(&digits->lock);
	nju_worker_at(&panel->nju.flush, nju_message_advance(&digits->message, now));
	nju6436_digits_draw(digits, now, segments);
}

static int nju6436_light_up(struct nju6436 *panel)
{
	int ret;

	ret = nju_power_rail(&panel->nju.power, true);
	if (ret)
		return ret;

	ret = nju_pin_set(panel->inh, false);
	if (ret)
		return ret;

	return nju_light_follow(&panel->nju.light);
}

static int nju6436_go_dark(struct nju6436 *panel)
{
	int ret;

	ret = nju_light_off(&panel->nju.light);
	if (ret)
		return ret;

	ret = nju_pin_set(panel->inh, true);
	if (ret)
		return ret;

	return nju_power_rail(&panel->nju.power, false);
}

int nju6436_flush(struct nju_worker *worker)
{
	struct nju6436 *panel = container_of(worker, struct nju6436, nju.flush);
	bool dark = nju_is_switched_off(&panel->nju);
	struct nju_refresh *refresh = &panel->nju.refresh;
	DECLARE_BITMAP(segments, NJU_MAX_ICONS) = { };
	ktime_t start = ktime_get();
	bool again = !dark && start >= refresh->due;
	unsigned int block;
	int ret;

	ret = nju6436_link_start(panel);
	if (ret)
		return ret;

	if (!dark) {
		nju_icons_get(&panel->nju, segments);
		nju6436_add_digits(panel, segments);
	}
	for (block = 0; block < NJU6436_BLOCKS; block++) {
		ret = nju6436_link_send_block(panel, block, segments, again);
		if (ret)
			return ret;
	}

	ret = nju6436_link_check(panel);
	if (ret)
		return ret;

	if (dark)
		return nju6436_go_dark(panel);

	if (again)
		nju_refresh_plan(refresh, start, nju6436_power.ready_us);
	nju_worker_at(worker, refresh->due);
	return nju6436_light_up(panel);
}

static size_t nju6436_map_size(const struct nju6436_digits *digits)
{
	return digits->strokes == 7 ? sizeof(digits->map.seg7) : sizeof(digits->map.seg14);
}

static ssize_t map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju6436_digits *digits = &to_nju6436(dev_get_drvdata(dev))->digits;

	guard(mutex)(&digits->lock);
	memcpy(buf, &digits->map, nju6436_map_size(digits));
	return nju6436_map_size(digits);
}

static ssize_t map_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	struct nju6436 *panel = to_nju6436(dev_get_drvdata(dev));

	if (count != nju6436_map_size(&panel->digits))
		return -EINVAL;

	guard(mutex)(&panel->digits.lock);
	memcpy(&panel->digits.map, buf, count);
	nju_worker_kick(&panel->nju.flush);
	return count;
}

static struct device_attribute nju6436_map_seg7 = __ATTR(map_seg7, 0644, map_show, map_store);
static struct device_attribute nju6436_map_seg14 = __ATTR(map_seg14, 0644, map_show, map_store);

static struct attribute *nju6436_map_attrs[] = {
	&nju6436_map_seg7.attr,
	&nju6436_map_seg14.attr,
	NULL
};

static umode_t nju6436_map_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	u32 strokes = to_nju6436(dev_get_drvdata(kobj_to_dev(kobj)))->digits.strokes;
	u32 map_strokes = attr == &nju6436_map_seg7.attr ? 7 : 14;

	return strokes == map_strokes ? attr->mode : 0;
}

const struct attribute_group nju6436_map_group = {
	.attrs = nju6436_map_attrs,
	.is_visible = nju6436_map_visible,
};

/* Read the layout. Returns the number of digits, or an error that has been logged. */
static int nju6436_read_digits(struct nju6436_digits *digits, struct device *dev)
{
	static const char list[] = "njr,digit-segments", each[] = "njr,segments-per-digit";
	int i, count = device_property_count_u32(dev, list);
	u32 *segments;

	if (!device_property_present(dev, list) && !device_property_present(dev, each))
		return 0;

	if (device_property_read_u32(dev, each, &digits->stride) ||
	    !(in_range(digits->stride, 7, 2) || in_range(digits->stride, 14, 2)))
		return dev_err_probe(dev, -EINVAL, "%s must be 7, 8, 14 or 15\n", each);

	if (count <= 0 || count > NJU6436_SEGMENTS || count % digits->stride)
		return dev_err_probe(dev, -EINVAL,
				     "%s must have %u numbers for each digit, and at most %u\n",
				     list, digits->stride, NJU6436_SEGMENTS);

	segments = devm_kcalloc(dev, count, sizeof(*segments), GFP_KERNEL);
	if (!segments)
		return -ENOMEM;

	device_property_read_u32_array(dev, list, segments, count);
	for (i = 0; i < count; i++)
		if (segments[i] >= NJU6436_SEGMENTS)
			return dev_err_probe(dev, -EINVAL, "%s takes numbers from 0 to %u\n",
					     list, NJU6436_SEGMENTS - 1);

	digits->segments = segments;
	return count / digits->stride;
}

static int nju6436_read_colons(struct nju6436_digits *digits, struct device *dev, u32 num_digits)
{
	static const char name[] = "njr,colon-segments";
	int i, cells = device_property_count_u32(dev, name);
	struct nju6436_colon *colons;

	if (!device_property_present(dev, name))
		return 0;
	if (cells <= 0 || cells % 2 || cells / 2 > NJU6436_SEGMENTS)
		return dev_err_probe(dev, -EINVAL, "%s must have pairs of a digit and a segment\n",
				     name);

	colons = devm_kcalloc(dev, cells / 2, sizeof(*colons), GFP_KERNEL);
	if (!colons)
		return -ENOMEM;

	device_property_read_u32_array(dev, name, (u32 *)colons, cells);
	for (i = 0; i < cells / 2; i++)
		if (colons[i].digit >= num_digits || colons[i].segment >= NJU6436_SEGMENTS)
			return dev_err_probe(dev, -EINVAL,
					     "%s takes digits under %u and segments under %u\n",
					     name, num_digits, NJU6436_SEGMENTS);

	digits->colons = colons;
	digits->num_colons = cells / 2;
	return 0;
}

int nju6436_digits_init(struct nju6436 *panel)
{
	struct nju6436_digits *digits = &panel->digits;
	int count, ret;

	count = nju6436_read_digits(digits, panel->nju.dev);
	if (count < 0)
		return count;

	ret = nju6436_read_colons(digits, panel->nju.dev, count);
	if (ret || !count)
		return ret;

	nju6436_digits_set_up(digits, count);
	return nju_message_init(&panel->nju, &digits->message);
}
