// SPDX-License-Identifier: GPL-2.0
/*
 * The fbdev helper reports no damage for a write() that ends at the end of a row, so we flush
 * the whole frame each time. The frame is small, and only changed columns are sent.
 */

#include <linux/cleanup.h>

#include <drm/drm_framebuffer.h>

#include "fbdev.h"

static struct nju_fbdev_hook *to_hook(struct drm_fb_helper *helper)
{
	return container_of(READ_ONCE(helper->funcs), struct nju_fbdev_hook, funcs);
}

static struct drm_clip_rect nju_fbdev_whole(const struct drm_fb_helper *helper)
{
	return (struct drm_clip_rect){ .x2 = helper->fb->width, .y2 = helper->fb->height };
}

#if NJU_KERNEL_FROM(6, 2, 0)
static int nju_fbdev_dirty(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	return to_hook(helper)->changed(helper);
}

int nju_fbdev_flush(struct drm_fb_helper *helper)
{
	struct drm_clip_rect whole = nju_fbdev_whole(helper);

	return to_hook(helper)->dirty(helper, &whole);
}

void nju_fbdev_hook(struct drm_fb_helper *helper, struct nju_fbdev_hook *hook)
{
	hook->funcs = *helper->funcs;
	hook->dirty = hook->funcs.fb_dirty;
	hook->funcs.fb_dirty = nju_fbdev_dirty;
	/* The console may be drawing already. */
	smp_store_release(&helper->funcs, &hook->funcs);
}
#else
static void nju_fbdev_work(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);

	to_hook(helper)->changed(helper);
}

int nju_fbdev_flush(struct drm_fb_helper *helper)
{
	scoped_guard(spinlock_irqsave, &helper->damage_lock)
		helper->damage_clip = nju_fbdev_whole(helper);

	to_hook(helper)->work(&helper->damage_work);
	return 0;
}

void nju_fbdev_hook(struct drm_fb_helper *helper, struct nju_fbdev_hook *hook)
{
	hook->funcs = *helper->funcs;
	hook->work = helper->damage_work.func;
	WRITE_ONCE(helper->funcs, &hook->funcs);
	/* The console may be drawing already. */
	smp_store_release(&helper->damage_work.func, nju_fbdev_work);
}
#endif
