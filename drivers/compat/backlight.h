/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPAT_BACKLIGHT_H
#define NJU_COMPAT_BACKLIGHT_H

#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/fb.h>
#include <linux/minmax.h>

/*
 * The backlight core switches a dimmer off when the last framebuffer is blanked, whichever screen
 * that is, and a consumer has no call to prevent it. So count as screens that are never blanked.
 * One would not do: newer kernels also count a screen down that was on before the dimmer came.
 */
static inline void nju_backlight_hold(struct backlight_device *dimmer, bool held)
{
	guard(mutex)(&dimmer->ops_lock);
	dimmer->use_count = max(dimmer->use_count + (held ? FB_MAX : -FB_MAX), 0);
}

#endif /* NJU_COMPAT_BACKLIGHT_H */
