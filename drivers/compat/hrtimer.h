/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPAT_HRTIMER_H
#define NJU_COMPAT_HRTIMER_H

#include <linux/hrtimer.h>

#include "version.h"

/* Set up a timer for absolute times on the monotonic clock. */
static inline void nju_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*fn)(struct hrtimer *timer))
{
#if NJU_KERNEL_FROM(6, 13, 0)
	hrtimer_setup(timer, fn, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#else
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = fn;
#endif
}

#endif /* NJU_COMPAT_HRTIMER_H */
