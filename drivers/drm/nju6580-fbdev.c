// SPDX-License-Identifier: GPL-2.0
/* The fbdev node. A write to it switches the display on, even if fbcon does not use the node. */

#include <linux/cleanup.h>
#include <linux/property.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>

#include "nju6580.h"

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
}
