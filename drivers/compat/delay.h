/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPAT_DELAY_H
#define NJU_COMPAT_DELAY_H

#include <linux/delay.h>

/*
 * Like ndelay(), for up to a millisecond. On 32-bit arm ndelay() rounds up to whole
 * microseconds, though the delay loop behind it also takes fractions.
 */
static inline void nju_ndelay(unsigned int ns)
{
#ifdef CONFIG_ARM
	__const_udelay(ns * DIV_ROUND_UP(UDELAY_MULT, 1000));
#else
	ndelay(ns);
#endif
}

#endif /* NJU_COMPAT_DELAY_H */
