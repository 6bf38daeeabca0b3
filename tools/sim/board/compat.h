/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel changes that only the board meets */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/hrtimer.h>

#include "compat/version.h"

/* What a GPIO controller's set operations return, and the value for success */
#if NJU_KERNEL_FROM(6, 17, 0)
#define NJU_GPIO_SET_RESULT	int
#define NJU_GPIO_SET_DONE	0
#else
#define NJU_GPIO_SET_RESULT	void
#define NJU_GPIO_SET_DONE	((void)0)
#endif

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

#endif
