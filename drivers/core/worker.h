/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_WORKER_H
#define NJU_WORKER_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

/**
 * struct nju_worker - runs the function that brings a chip up to date
 * @dev: the chip
 * @fn: the function. Each run forgets the times asked for before it, so it
 *	asks again for those it still needs. After an error it is run again.
 * @run_lock: see below
 * @backoff_ms: the pause after the last failed run, 0 after a good one
 * @lock: see below
 * @paused: nothing runs @fn, so the owner may call it directly
 * @kicked: a run is due very soon
 * @due: when the next run is due, or KTIME_MAX
 * @not_before: the end of the pause after a failed run
 * @timer: fires at @due
 * @work: runs @fn for @timer
 */
struct nju_worker {
	struct device *dev;
	int (*fn)(struct nju_worker *worker);
	struct mutex run_lock;	/* held around @fn; protects @backoff_ms */
	unsigned int backoff_ms;
	spinlock_t lock;	/* protects @paused, @kicked, @due and @not_before */
	bool paused;
	bool kicked;
	ktime_t due;
	ktime_t not_before;
	struct hrtimer timer;
	struct work_struct work;
};

void nju_worker_init(struct nju_worker *worker, struct device *dev,
		     int (*fn)(struct nju_worker *worker));
void nju_worker_kick(struct nju_worker *worker);
void nju_worker_at(struct nju_worker *worker, ktime_t when);
void nju_worker_run(struct nju_worker *worker);
void nju_worker_pause(struct nju_worker *worker);
void nju_worker_resume(struct nju_worker *worker);

#endif /* NJU_WORKER_H */
