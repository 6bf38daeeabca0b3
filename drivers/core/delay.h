/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_DELAY_H
#define NJU_DELAY_H

#include <linux/math.h>
#include <linux/time64.h>

/*
 * Return the margin that keeps a delay from being short. A delay is rounded down to ticks of a
 * timer that runs at @hz, and may start at the very end of a tick. On a 64-bit Raspberry Pi 3,
 * a tick is 52 ns.
 */
static inline unsigned int nju_delay_margin_ns(unsigned long hz)
{
	return 2 * DIV_ROUND_UP(NSEC_PER_SEC, hz);
}

#endif /* NJU_DELAY_H */
