// SPDX-License-Identifier: GPL-2.0
/* The sysfs files that only character displays have */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/nls.h>

#include "dev-lcd/ops.h"
#include "compose-view.h"

/* How the text file shows a user's glyph: the object replacement character */
#define NJU_CELL_OBJECT		0xfffc

static const char * const nju_encodings[] = {
	[NJU_UTF8] = "utf-8",
	[NJU_LATIN1] = "latin1",
	[NJU_RAW] = "raw",
};

static ssize_t text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju_char *lcd = to_nju_char(dev_get_drvdata(dev));
	struct nju_view view;
	unsigned int x, y;
	ssize_t len = 0;

	nju_view_take(lcd, KTIME_MAX, &view);
	for (y = 0; y < view.rows; y++) {
		for (x = 0; x < lcd->width; x++) {
			u16 cell = view.cells[y * NJU_ROW_STRIDE + x];

			if (!(view.display & NJU_DISPLAY_ON))
				cell = ' ';
			else if (nju_cell_is_user_glyph(cell))
				cell = NJU_CELL_OBJECT;
			else if (nju_cell_is_byte(cell))
				cell = nju_rom_char(&lcd->chip->rom, cell & U8_MAX);
			len += utf32_to_utf8(cell, buf + len, PAGE_SIZE - len);
		}
		buf[len++] = '\n';
	}

	return len;
}
static DEVICE_ATTR_RO(text);

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nju_char *lcd = to_nju_char(dev_get_drvdata(dev));

	guard(mutex)(&nju_screen_lock);
	return sysfs_emit(buf, "%s\n", nju_encodings[lcd->reading & NJU_ENCODING]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct nju_char *lcd = to_nju_char(dev_get_drvdata(dev));
	int encoding = sysfs_match_string(nju_encodings, buf);

	if (encoding < 0)
		return encoding;

	guard(mutex)(&nju_screen_lock);
	lcd->reading = (lcd->reading & ~NJU_ENCODING) | encoding;
	return count;
}
static DEVICE_ATTR_RW(encoding);

static ssize_t glyph_slots_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_nju_char(dev_get_drvdata(dev))->chip->slots);
}
static DEVICE_ATTR_RO(glyph_slots);

static ssize_t has_dev_lcd_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", nju_lcd_is_attached(to_nju_char(dev_get_drvdata(dev))));
}

static ssize_t has_dev_lcd_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	return nju_lcd_take(to_nju_char(dev_get_drvdata(dev))) ?: count;
}
static DEVICE_ATTR_RW(has_dev_lcd);

static struct attribute *nju_char_attrs[] = {
	&dev_attr_has_dev_lcd.attr,
	&dev_attr_glyph_slots.attr,
	&dev_attr_text.attr,
	&dev_attr_encoding.attr,
	NULL
};

static const struct attribute_group nju_char_group = { .attrs = nju_char_attrs };

const struct attribute_group *nju_char_groups[] = {
	&nju_char_group,
	&nju_message_group,
	&nju_rows_group,
	&nju_icons_group,
	&nju_settings_group,
	&nju_light_group,
	NULL
};
EXPORT_SYMBOL_GPL(nju_char_groups);
