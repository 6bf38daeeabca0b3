// SPDX-License-Identifier: GPL-2.0
/* The fbdev node. A write to it switches the display on, even if fbcon does not use the node. */

#include <linux/cleanup.h>
#include <linux/property.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>

#include "nju6580.h"
#include "nju6580-pixels.h"

/* A blanked display keeps the node's framebuffer on its plane. */
static bool nju6580_fbdev_is_set(struct nju6580 *lcd, const struct drm_fb_helper *helper)
{
	bool set;

	drm_modeset_lock(&lcd->plane.mutex, NULL);
	set = lcd->plane.state->fb == helper->fb;
	drm_modeset_unlock(&lcd->plane.mutex);

	return set;
}

/* Normally only fbcon sets the first mode. DRM refuses this commit while there is a master. */
static void nju6580_fbdev_set_mode(struct nju6580 *lcd, struct drm_fb_helper *helper)
{
	guard(mutex)(&helper->lock);
	if (lcd->fbdev_held || nju6580_fbdev_is_set(lcd, helper))
		return;

	if (!drm_client_modeset_commit(&helper->client))
		nju_fbdev_mark_unblanked(helper);
}

static int nju6580_fbdev_changed(struct drm_fb_helper *helper)
{
	struct nju6580 *lcd = container_of(helper->dev, struct nju6580, drm);
	int index, ret;

	if (!drm_dev_enter(helper->dev, &index))
		return 0;

	nju6580_rows_check(lcd);
	nju6580_fbdev_set_mode(lcd, helper);
	ret = nju_fbdev_flush(helper);
	drm_dev_exit(index);
	return ret;
}

/* While @held, a write to the node sets no mode. A mode set during a suspend would be left on. */
void nju6580_fbdev_hold(struct nju6580 *lcd, bool held)
{
	if (!lcd->console.info)
		return;

	guard(mutex)(&lcd->drm.fb_helper->lock);
	lcd->fbdev_held = held;
}

int nju6580_fbdev_read_depth(struct nju6580 *lcd, struct device *dev)
{
	static const char name[] = "njr,fbdev-depth";

	lcd->fbdev_depth = 32;
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_read_u32(dev, name, &lcd->fbdev_depth) ||
	    (lcd->fbdev_depth != 16 && lcd->fbdev_depth != 32))
		return dev_err_probe(dev, -EINVAL, "%s must be 16 or 32\n", name);

	return 0;
}

void nju6580_fbdev_register(struct nju6580 *lcd)
{
	struct drm_fb_helper *helper;

	nju_drm_fbdev_setup(&lcd->drm, lcd->fbdev_depth);
	helper = lcd->drm.fb_helper;
	if (!helper || !helper->fb || !nju_fbdev_info(helper))
		return;

	lcd->fbdev_hook.changed = nju6580_fbdev_changed;
	nju_fbdev_hook(helper, &lcd->fbdev_hook);
	nju6580_console_attach(&lcd->console, nju_fbdev_info(helper));
	nju6580_rows_init(lcd);
}

/* A program may have panned the node, for double buffering. It is never wider than the display. */
static unsigned int nju6580_fbdev_top(struct nju6580 *lcd)
{
	return min(READ_ONCE(lcd->console.info->var.yoffset),
		   lcd->drm.fb_helper->fb->height - lcd->mode.vdisplay);
}

static u8 *nju6580_fbdev_row(struct nju6580 *lcd, unsigned int y)
{
	struct fb_info *info = lcd->console.info;

	return info->screen_buffer + (nju6580_fbdev_top(lcd) + y) * info->fix.line_length;
}

/* Fill in a word for each visible column, with the top row in bit 0. */
void nju6580_fbdev_read(struct nju6580 *lcd, u32 *columns)
{
	u32 format = lcd->fbdev_depth == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
	struct iosys_map map;
	unsigned int x, y;

	memset32(columns, 0, NJU6580_WIDTH);
	for (y = 0; y < lcd->mode.vdisplay; y++) {
		iosys_map_set_vaddr(&map, nju6580_fbdev_row(lcd, y));
		for (x = 0; x < NJU6580_WIDTH; x++)
			columns[x] |= nju6580_pixel(format, &map, 0, x) << y;
	}
}

/* Copying rows onto themselves reports them as changed, in the same way on every kernel. */
void nju6580_fbdev_touch(struct nju6580 *lcd, unsigned int y, unsigned int height)
{
	struct fb_copyarea area = { .width = NJU6580_WIDTH, .height = height };

	area.sy = nju6580_fbdev_top(lcd) + y;
	area.dy = area.sy;
	lcd->console.plain->fb_copyarea(lcd->console.info, &area);
}

void nju6580_fbdev_write(struct nju6580 *lcd, const u32 *columns, unsigned long rows)
{
	unsigned int x, y, end, size = lcd->fbdev_depth / 8;

	for_each_set_bit(y, &rows, lcd->mode.vdisplay) {
		u8 *row = nju6580_fbdev_row(lcd, y);

		for (x = 0; x < NJU6580_WIDTH; x++)
			memset(row + x * size, columns[x] & BIT(y) ? U8_MAX : 0, size);
	}
	for_each_set_bitrange(y, end, &rows, lcd->mode.vdisplay)
		nju6580_fbdev_touch(lcd, y, end - y);
}
