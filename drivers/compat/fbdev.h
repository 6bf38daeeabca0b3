/* SPDX-License-Identifier: GPL-2.0 */
/* Setting up the DRM core's fbdev emulation, and getting a callback when its pixels change */
#ifndef NJU_COMPAT_FBDEV_H
#define NJU_COMPAT_FBDEV_H

#include <linux/fb.h>

#include <drm/drm_fb_helper.h>

#include "version.h"

#if NJU_KERNEL_FROM(6, 11, 0)
#include <drm/drm_fbdev_shmem.h>
#elif NJU_KERNEL_FROM(6, 2, 0)
#include <drm/drm_fbdev_generic.h>
#endif

/* Some 6.12 kernels have the newest set-up too, so test for its macro and not for a version. */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#if NJU_KERNEL_FROM(6, 14, 0)
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#define NJU_DRM_FBDEV_OPS		DRM_FBDEV_SHMEM_DRIVER_OPS,
#define nju_drm_fbdev_setup(drm, bpp)	drm_client_setup_with_color_mode(drm, bpp)
#elif NJU_KERNEL_FROM(6, 11, 0)
#define NJU_DRM_FBDEV_OPS
#define nju_drm_fbdev_setup(drm, bpp)	drm_fbdev_shmem_setup(drm, bpp)
#else
#define NJU_DRM_FBDEV_OPS
#define nju_drm_fbdev_setup(drm, bpp)	drm_fbdev_generic_setup(drm, bpp)
#endif

static inline struct fb_info *nju_fbdev_info(const struct drm_fb_helper *helper)
{
#if NJU_KERNEL_FROM(6, 2, 0)
	return helper->info;
#else
	return helper->fbdev;
#endif
}

/*
 * Make the node's "blank" file read 0. fb_blank() would do that too, but it needs the console
 * lock, which a suspend holds while it waits for the helper's damage work.
 */
static inline void nju_fbdev_mark_unblanked(const struct drm_fb_helper *helper)
{
#if NJU_KERNEL_FROM(6, 16, 0)
	WRITE_ONCE(helper->info->blank, FB_BLANK_UNBLANK);
#endif
}

/**
 * struct nju_fbdev_hook - intercepts the fbdev helper's damage handling
 * @changed: called instead of the helper's handler; it should call nju_fbdev_flush()
 * @funcs: a copy of the helper's functions, with fb_dirty replaced
 * @dirty: the helper's original fb_dirty
 * @work: before 6.2, the helper's original damage work function
 */
struct nju_fbdev_hook {
	int (*changed)(struct drm_fb_helper *helper);
	struct drm_fb_helper_funcs funcs;
	int (*dirty)(struct drm_fb_helper *helper, struct drm_clip_rect *clip);
	work_func_t work;
};

void nju_fbdev_hook(struct drm_fb_helper *helper, struct nju_fbdev_hook *hook);
int nju_fbdev_flush(struct drm_fb_helper *helper);

#endif /* NJU_COMPAT_FBDEV_H */
