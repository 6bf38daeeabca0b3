// SPDX-License-Identifier: GPL-2.0
/* Deferred work with retries, on a thread that never wakes while there is no work */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "bus-types.h"
#include "worker.h"

/*
 * The first back-off is longer than any instruction that a broken transfer may have started.
 * The SPI core logs every failure, so a dead bus is retried only slowly.
 */
#define NJU_BACKOFF_MIN_MS	20U
#define NJU_BACKOFF_MAX_MS	5000U

/*
 * The threads have real-time priority, and any member of the group video can give them work, so
 * they share one CPU budget. The budget grows by a fifth of the elapsed time, over NJU_BUDGET_MS
 * at most. Even with their last runs' overruns, the threads then use under a quarter of a CPU in
 * any second.
 */
#define NJU_CPU_SHARE		5
#define NJU_BUDGET_MS		150
/* Ignore an overrun below this. Sleeping costs CPU time too, which would cause the next overrun. */
#define NJU_OVERRUN_MS		2
/* Work without a deadline leaves this much of the budget for work that has one. */
#define NJU_RESERVE_MS		100

/* The time from which the threads are within their budget again */
static ktime_t nju_budget_at;
static DEFINE_SPINLOCK(nju_budget_lock);	/* taken after a worker's lock */

static ktime_t nju_worker_next_run(const struct nju_worker *worker)
{
	return max(worker->due, worker->budget_at);
}

static void nju_worker_arm(struct nju_worker *worker, ktime_t when)
{
	/*
	 * Ignore requests from the idle task. The LED trigger "cpu" fires there, and each run would
	 * leave the idle loop and fire the trigger again.
	 */
	if (worker->paused || (is_idle_task(current) && in_task()))
		return;

	worker->due = min(worker->due, max(when, worker->not_before));
	if (nju_worker_next_run(worker) >= worker->alarm)
		return;

	worker->alarm = 0;
	wake_up_process(worker->thread);
}

/**
 * nju_worker_at() - ask for a run by a given time, from any context
 * @worker: the worker
 * @when: the time, or KTIME_MAX for never
 */
void nju_worker_at(struct nju_worker *worker, ktime_t when)
{
	guard(spinlock_irqsave)(&worker->lock);
	nju_worker_arm(worker, when);
}
EXPORT_SYMBOL_GPL(nju_worker_at);

static bool nju_worker_claim(struct nju_worker *worker)
{
	guard(spinlock_irqsave)(&worker->lock);
	if (worker->paused || (worker->result && ktime_get() < worker->not_before))
		return false;

	worker->due = KTIME_MAX;
	worker->started++;
	return true;
}

static void nju_worker_finish(struct nju_worker *worker, int result)
{
	if (result && !worker->backoff_ms)
		dev_err_ratelimited(worker->dev, "cannot reach the chip (%pe); will retry\n",
				    ERR_PTR(result));
	worker->backoff_ms = clamp(2 * worker->backoff_ms, NJU_BACKOFF_MIN_MS, NJU_BACKOFF_MAX_MS);
	if (!result)
		worker->backoff_ms = 0;

	guard(spinlock_irqsave)(&worker->lock);
	worker->finished = worker->started;
	worker->result = result;
	wake_up_all(&worker->progress);
	/*
	 * If this run was in another thread, wake the worker's thread so that it cancels its timer.
	 */
	if (!result && worker->due == KTIME_MAX && worker->alarm != KTIME_MAX)
		wake_up_process(worker->thread);
	if (!result)
		return;

	worker->not_before = ktime_add_ms(ktime_get(), worker->backoff_ms);
	worker->due = KTIME_MAX;
	nju_worker_arm(worker, 0);
}

/**
 * nju_worker_run() - run the function now, in the caller's context
 * @worker: the worker; the call does nothing while the worker is paused or backing off
 */
void nju_worker_run(struct nju_worker *worker)
{
	guard(mutex)(&worker->run_lock);
	if (nju_worker_claim(worker))
		nju_worker_finish(worker, worker->fn(worker));
}
EXPORT_SYMBOL_GPL(nju_worker_run);

/* Return the result of run number @run, or -EINPROGRESS if it has not ended. */
static int nju_worker_result(struct nju_worker *worker, u64 run)
{
	guard(spinlock_irqsave)(&worker->lock);
	if (worker->finished >= run)
		return worker->result;

	return worker->paused ? -ENODEV : -EINPROGRESS;
}

/**
 * nju_worker_sync() - have the thread do a whole run, and wait for it
 * @worker: the worker
 * @how: what to do if the last run failed
 *
 * Return: the run's result, -ENODEV if the worker is paused, or -ERESTARTSYS.
 */
int nju_worker_sync(struct nju_worker *worker, enum nju_sync how)
{
	int ret, result;
	u64 run;

	scoped_guard(spinlock_irqsave, &worker->lock) {
		run = worker->started + 1;
		if (how == NJU_SYNC_INSIST)
			worker->not_before = min(worker->not_before,
						 ktime_add_ms(ktime_get(), NJU_BACKOFF_MIN_MS));

		/* Ask even after an error: a retry in progress may have missed the new state. */
		nju_worker_arm(worker, 0);
		if (worker->result && how != NJU_SYNC_INSIST)
			return worker->result;
	}

	ret = wait_event_killable(worker->progress,
				  (result = nju_worker_result(worker, run)) != -EINPROGRESS);
	return ret ? ret : result;
}
EXPORT_SYMBOL_GPL(nju_worker_sync);

/**
 * nju_worker_throttle() - wait until the thread has CPU time to spare for more work
 * @worker: the worker
 */
void nju_worker_throttle(struct nju_worker *worker)
{
	s64 wait_us;

	scoped_guard(spinlock_irqsave, &worker->lock)
		wait_us = ktime_us_delta(ktime_add_ms(worker->budget_at, NJU_RESERVE_MS),
					 ktime_get());
	if (wait_us > 0)
		usleep_range(wait_us, wait_us + USEC_PER_MSEC);
}
EXPORT_SYMBOL_GPL(nju_worker_throttle);

/**
 * nju_worker_pause() - wait for a run in progress and start no other
 * @worker: the worker
 */
void nju_worker_pause(struct nju_worker *worker)
{
	scoped_guard(spinlock_irqsave, &worker->lock) {
		worker->paused = true;
		worker->due = KTIME_MAX;
		wake_up_all(&worker->progress);
	}

	guard(mutex)(&worker->run_lock);
	worker->backoff_ms = 0;
}
EXPORT_SYMBOL_GPL(nju_worker_pause);

/**
 * nju_worker_resume() - end a pause, and run the function to catch up
 * @worker: the worker
 */
void nju_worker_resume(struct nju_worker *worker)
{
	scoped_guard(spinlock_irqsave, &worker->lock) {
		worker->paused = false;
		worker->not_before = 0;
	}

	nju_worker_run(worker);
}
EXPORT_SYMBOL_GPL(nju_worker_resume);

static ktime_t nju_budget_charge(ktime_t now, s64 cost)
{
	guard(spinlock)(&nju_budget_lock);
	nju_budget_at = max(nju_budget_at, ktime_sub_ms(now, NJU_BUDGET_MS)) + cost;
	return nju_budget_at;
}

/*
 * Charge the CPU time used since the last call to the budget, and return the time of the next
 * run. The scheduler updates sum_exec_runtime at each sleep and each tick.
 *
 * A thread that has just @run waits until the budget has recovered from all runs so far. Later
 * runs of other threads do not move its turn, so busy threads take turns and a quiet one runs at
 * once.
 */
static ktime_t nju_worker_plan(struct nju_worker *worker, bool run)
{
	u64 used_ns = READ_ONCE(current->se.sum_exec_runtime);
	ktime_t now = ktime_get(), shared;
	s64 spent;

	guard(spinlock_irqsave)(&worker->lock);
	spent = clamp_t(s64, used_ns - worker->charged_ns, 0, NSEC_PER_SEC);
	worker->charged_ns += spent;
	shared = nju_budget_charge(now, NJU_CPU_SHARE * spent);
	if (!worker->never_waits)
		worker->budget_at = run ? shared : worker->budget_at + NJU_CPU_SHARE * spent;

	worker->alarm = nju_worker_next_run(worker);
	if (worker->budget_at < ktime_add_ms(now, NJU_OVERRUN_MS))
		worker->alarm = worker->due;
	return worker->alarm;
}

static int nju_worker_thread(void *data)
{
	struct nju_worker *worker = data;
	bool run = false;
	ktime_t due;

	for (;;) {
		set_current_state(TASK_IDLE);
		if (kthread_should_stop())
			break;

		due = nju_worker_plan(worker, run);
		run = due <= ktime_get();
		if (!run) {
			schedule_hrtimeout(due == KTIME_MAX ? NULL : &due, HRTIMER_MODE_ABS);
			continue;
		}

		__set_current_state(TASK_RUNNING);
		scoped_guard(spinlock_irqsave, &worker->lock)
			worker->alarm = 0;
		nju_worker_run(worker);
	}

	__set_current_state(TASK_RUNNING);
	return 0;
}

static void nju_worker_release(void *data)
{
	struct nju_worker *worker = data;

	nju_worker_pause(worker);
	kthread_stop(worker->thread);
}

/**
 * nju_worker_init() - set up a worker, paused
 * @worker: the worker
 * @bus: the bus that @fn uses, whose device manages the worker
 * @fn: the function to run
 *
 * Return: 0 or an error.
 */
int nju_worker_init(struct nju_worker *worker, const struct nju_bus *bus,
		    int (*fn)(struct nju_worker *worker))
{
	struct device *dev = bus->dev;

	worker->dev = dev;
	worker->fn = fn;
	worker->paused = true;
	worker->due = KTIME_MAX;
	mutex_init(&worker->run_lock);
	spin_lock_init(&worker->lock);
	init_waitqueue_head(&worker->progress);

	worker->thread = kthread_run(nju_worker_thread, worker, "%s", dev_driver_string(dev));
	if (IS_ERR(worker->thread))
		return PTR_ERR(worker->thread);

	/*
	 * A flush sleeps after each byte. At normal priority, a busy program could stretch each
	 * sleep to a time slice. Behind a GPIO expander, however, a real-time thread would starve
	 * the other users of the I2C bus.
	 */
	if (bus->sleeps)
		sched_set_normal(worker->thread, MIN_NICE);
	else
		sched_set_fifo_low(worker->thread);
	return devm_add_action_or_reset(dev, nju_worker_release, worker);
}
EXPORT_SYMBOL_GPL(nju_worker_init);
