/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_WORKER_H
#define NJU_WORKER_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

struct nju_bus;

/**
 * enum nju_sync - what nju_worker_sync() does if the last run failed
 * @NJU_SYNC_PLAIN: return that run's error at once
 * @NJU_SYNC_INSIST: shorten the back-off, and wait for the retry
 */
enum nju_sync { NJU_SYNC_PLAIN, NJU_SYNC_INSIST };

/**
 * struct nju_worker - runs the function that brings a chip up to date
 * @dev: the chip
 * @fn: the function. Each run clears all earlier nju_worker_at() requests, so @fn must repeat those
 *	that it still needs. If @fn fails, the worker runs it again.
 * @never_waits: only the chip gives this worker work, so it does not wait for the CPU budget
 * @thread: runs @fn at @due
 * @run_lock: serialises the runs
 * @backoff_ms: the delay before the next retry, or 0 if the last run succeeded
 * @lock: protects the scheduling state
 * @paused: the worker does not run @fn, so the driver may call @fn directly
 * @due: when the next run is due, or KTIME_MAX
 * @not_before: the end of the back-off after a failed run
 * @alarm: when the sleeping thread will wake, or 0 if it is about to check @due anyway
 * @budget_at: the thread's next turn at the CPU budget
 * @charged_ns: the thread's CPU time that the budget already accounts for
 * @started: counts the runs that have begun
 * @finished: counts the runs that have ended
 * @result: the return value of the last run
 * @progress: woken when @finished or @paused changes
 */
struct nju_worker {
	struct device *dev;
	int (*fn)(struct nju_worker *worker);
	bool never_waits;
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

/* Ask for a run as soon as possible. This may be called from any context. */
static inline void nju_worker_kick(struct nju_worker *worker)
{
	nju_worker_at(worker, 0);
}

#endif /* NJU_WORKER_H */
