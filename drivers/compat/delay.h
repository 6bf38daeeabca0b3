/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPAT_DELAY_H
#define NJU_COMPAT_DELAY_H

#include <linux/delay.h>

/*
 * Like ndelay(), for up to a millisecond. On 32-bit arm ndelay() rounds up to whole
 * microseconds, though a timer-based delay also takes fractions. A calibrated delay loop,
 * as on a Raspberry Pi Zero, is only an estimate, so it keeps the rounding.
 */
static inline void nju_ndelay(unsigned int ns)
{
#ifdef CONFIG_ARM
	if (arm_delay_ops.ticks_per_jiffy) {
		__const_udelay(ns * DIV_ROUND_UP(UDELAY_MULT, 1000));
		return;
	}
#endif
	ndelay(ns);
}

#endif /* NJU_COMPAT_DELAY_H */
