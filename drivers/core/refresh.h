/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_REFRESH_H
#define NJU_REFRESH_H

#include <linux/ktime.h>
#include <linux/minmax.h>

/**
 * struct nju_refresh - when a flush sends everything again; only the flush uses it
 * @interval_ms: the time within which a garbled chip is repaired, or 0 for never
 * @given: the device tree has set @interval_ms
 * @due: when the next refresh starts, or KTIME_MAX
 */
struct nju_refresh {
	u32 interval_ms;
	bool given;
	ktime_t due;
};

/*
 * Plan the refresh after one that began at @start. A fault just after that start must be gone
 * within the interval, so allow for the chip's reset time, and for the next refresh taking as long
 * as this one. On a slow bus, leave at least half of the time for new content.
 */
static inline void nju_refresh_plan(struct nju_refresh *refresh, ktime_t start, u32 reset_us)
{
	ktime_t now = ktime_get(), took = now - start;
	ktime_t due = ktime_add_ms(start, refresh->interval_ms) - took;

	due = max(ktime_sub_us(due, reset_us), now + took);
	refresh->due = refresh->interval_ms ? due : KTIME_MAX;
}

#endif /* NJU_REFRESH_H */
