/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPAT_BACKLIGHT_H
#define NJU_COMPAT_BACKLIGHT_H

#include <linux/backlight.h>
#include <linux/cleanup.h>

/*
 * The backlight core switches a dimmer off when the last framebuffer is blanked, whichever screen
 * that is, and a consumer has no call to prevent it. So count as a screen that is never blanked.
 */
static inline void nju_backlight_hold(struct backlight_device *dimmer, bool held)
{
	guard(mutex)(&dimmer->ops_lock);
	dimmer->use_count += held ? 1 : -1;
}

#endif /* NJU_COMPAT_BACKLIGHT_H */
