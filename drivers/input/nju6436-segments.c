// SPDX-License-Identifier: GPL-2.0
/* The glass: raw segments, and messages on the digits among them */

#include <linux/cleanup.h>
#include <linux/nls.h>
#include <linux/property.h>

#include "core/pin.h"
#include "nju6436.h"

/* A cell is an ASCII character, and perhaps this. */
#define NJU6436_CELL_POINT	BIT(8)
#define NJU6436_BYTE_ORDER_MARK	0xfeff

static const SEG7_DEFAULT_MAP(nju6436_seg7);
static const SEG14_DEFAULT_MAP(nju6436_seg14);

/* A character beyond the map takes one blank digit, however many bytes it has. */
static unsigned int nju6436_decode(struct nju_device *nju, const u8 *text, size_t len, u16 *cells)
{
	const struct nju6436_digits *digits = &to_nju6436(nju)->digits;
	unsigned int count = 0;
	unicode_t c;
	int used;

	for (; len; text += used, len -= used) {
		used = utf8_to_utf32(text, len, &c);
		if (used < 1) {
			used = 1;
			c = ' ';
		}
		if (c == NJU6436_BYTE_ORDER_MARK)
			continue;

		if (c != '.' || digits->stride == digits->strokes) {
			cells[count++] = c < 0x80 ? c : ' ';
			continue;
		}

		if (!count || (cells[count - 1] & NJU6436_CELL_POINT))
			cells[count++] = ' ';
		cells[count - 1] |= NJU6436_CELL_POINT;
	}

	return count;
}

static void nju6436_draw_digits(struct nju6436_digits *digits, unsigned long *segments)
{
	unsigned int x, i;

	guard(mutex)(&digits->lock);
	for (x = 0; digits->message.text && x < digits->message.width; x++) {
		u16 cell = nju_message_cell(&digits->message, x, 0);
		u8 c = cell & ~NJU6436_CELL_POINT;
		unsigned long lit = digits->strokes == 7 ? map_to_seg7(&digits->map.seg7, c) :
							   map_to_seg14(&digits->map.seg14, c);

		if (cell & NJU6436_CELL_POINT)
			lit |= BIT(digits->strokes);
		for_each_set_bit(i, &lit, digits->stride)
			__set_bit(digits->segments[x * digits->stride + i], segments);
	}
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

	return nju_power_light(&panel->nju.power, true);
}

int nju6436_flush(struct nju_worker *worker)
{
	struct nju6436 *panel = container_of(worker, struct nju6436, nju.flush);
	DECLARE_BITMAP(segments, NJU_MAX_ICONS);
	unsigned int block;
	int ret;

	ret = nju6436_link_start(panel);
	if (ret)
		return ret;

	nju_icons_get(&panel->nju, segments);
	nju6436_draw_digits(&panel->digits, segments);
	for (block = 0; block < NJU6436_BLOCKS; block++) {
		ret = nju6436_link_send_block(panel, block, segments);
		if (ret)
			return ret;
	}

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

	return strokes == (attr == &nju6436_map_seg7.attr ? 7 : 14) ? attr->mode : 0;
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

	if (!device_property_present(dev, list) && !device_property_present(dev, each))
		return 0;

	if (device_property_read_u32(dev, each, &digits->stride) ||
	    !(in_range(digits->stride, 7, 2) || in_range(digits->stride, 14, 2)))
		return dev_err_probe(dev, -EINVAL, "%s must be 7, 8, 14 or 15\n", each);
	digits->strokes = rounddown(digits->stride, 7);

	if (count <= 0 || count > NJU6436_SEGMENTS || count % digits->stride)
		return dev_err_probe(dev, -EINVAL,
				     "%s must have %u numbers for each digit, and at most %u\n",
				     list, digits->stride, NJU6436_SEGMENTS);

	digits->segments = devm_kcalloc(dev, count, sizeof(*digits->segments), GFP_KERNEL);
	if (!digits->segments)
		return -ENOMEM;

	device_property_read_u32_array(dev, list, digits->segments, count);
	for (i = 0; i < count; i++)
		if (digits->segments[i] >= NJU6436_SEGMENTS)
			return dev_err_probe(dev, -EINVAL, "%s takes numbers from 0 to %u\n",
					     list, NJU6436_SEGMENTS - 1);

	return count / digits->stride;
}

int nju6436_digits_init(struct nju6436 *panel)
{
	struct nju6436_digits *digits = &panel->digits;
	int count = nju6436_read_digits(digits, panel->nju.dev);

	if (count <= 0)
		return count;

	if (digits->strokes == 7)
		digits->map.seg7 = nju6436_seg7;
	else
		digits->map.seg14 = nju6436_seg14;

	digits->message.lock = &digits->lock;
	digits->message.decode = nju6436_decode;
	digits->message.width = count;
	digits->message.height = 1;
	return nju_message_init(&panel->nju, &digits->message);
}
