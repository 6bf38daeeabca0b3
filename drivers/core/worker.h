/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_WORKER_H
#define NJU_WORKER_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

struct nju_bus;

/**
 * enum nju_sync - how to wait for a run
 * @NJU_SYNC_PLAIN: after a failed run, return its error at once
 * @NJU_SYNC_INSIST: cut short the pause after a failed run instead
 */
enum nju_sync { NJU_SYNC_PLAIN, NJU_SYNC_INSIST };

/**
 * struct nju_worker - runs the function that brings a chip up to date
 * @dev: the chip
 * @fn: the function. Each run forgets the times asked for before it, so it
 *	asks again for those it still needs. After an error it is run again.
 * @thread: runs @fn at @due
 * @run_lock: see below
 * @backoff_ms: the pause after the last failed run, 0 after a good one
 * @lock: see below
 * @paused: nothing runs @fn, so the owner may call it directly
 * @due: when the next run is due, or KTIME_MAX
 * @not_before: the end of the pause after a failed run
 * @alarm: until when the thread sleeps, or 0 if it will look at @due anyway
 * @budget_at: when the thread will have earned the CPU time that it has used
 * @charged_ns: that CPU time
 * @started: counts the runs that have begun
 * @finished: and those that have ended
 * @result: what the last of them returned
 * @progress: woken when @finished or @paused changes
 */
struct nju_worker {
	struct device *dev;
	int (*fn)(struct nju_worker *worker);
	struct task_struct *thread;
	struct mutex run_lock;	/* held around @fn; protects @backoff_ms */
	unsigned int backoff_ms;
	spinlock_t lock;	/* protects @paused to @result */
	bool paused;
	ktime_t due;
	ktime_t not_before;
	ktime_t alarm;
	ktime_t budget_at;
	u64 charged_ns;
	u64 started;
	u64 finished;
	int result;
	wait_queue_head_t progress;
};

int nju_worker_init(struct nju_worker *worker, const struct nju_bus *bus,
		    int (*fn)(struct nju_worker *worker));
void nju_worker_at(struct nju_worker *worker, ktime_t when);
void nju_worker_run(struct nju_worker *worker);
int nju_worker_sync(struct nju_worker *worker, enum nju_sync how);
void nju_worker_throttle(struct nju_worker *worker);
void nju_worker_pause(struct nju_worker *worker);
void nju_worker_resume(struct nju_worker *worker);

/* Ask for a run now, from any context. */
static inline void nju_worker_kick(struct nju_worker *worker)
{
	nju_worker_at(worker, 0);
}

#endif /* NJU_WORKER_H */
