// SPDX-License-Identifier: GPL-2.0
/* Deferred, retried work, on a thread that sleeps for good while there is none */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "worker.h"

/*
 * The first pause outlasts any instruction that a broken transfer may have
 * started. The SPI core logs each failure, so a dead bus is retried slowly.
 */
#define NJU_BACKOFF_MIN_MS	20U
#define NJU_BACKOFF_MAX_MS	5000U

static void nju_worker_arm(struct nju_worker *worker, ktime_t when)
{
	when = max(when, worker->not_before);
	if (worker->paused || when >= worker->due)
		return;

	worker->due = when;
	if (current != worker->thread || !in_task())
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
	if (!result)
		return;

	worker->not_before = ktime_add_ms(ktime_get(), worker->backoff_ms);
	worker->due = KTIME_MAX;
	nju_worker_arm(worker, 0);
}

/**
 * nju_worker_run() - run the function now, in the caller's context
 * @worker: the worker; nothing happens while it is paused or waits to retry
 */
void nju_worker_run(struct nju_worker *worker)
{
	guard(mutex)(&worker->run_lock);
	if (nju_worker_claim(worker))
		nju_worker_finish(worker, worker->fn(worker));
}
EXPORT_SYMBOL_GPL(nju_worker_run);

/* The result of the run numbered @run, or -EINPROGRESS */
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
 * @insist: cut short the pause after a failed run, instead of returning its error
 *
 * Return: the run's result, -ENODEV if the worker is paused, or -ERESTARTSYS.
 */
int nju_worker_sync(struct nju_worker *worker, bool insist)
{
	int ret, result;
	u64 run;

	scoped_guard(spinlock_irqsave, &worker->lock) {
		/* A retry that is under way may have looked already at what is wanted. */
		nju_worker_arm(worker, 0);
		if (worker->result && !insist)
			return worker->result;

		worker->not_before = min(worker->not_before,
					 ktime_add_ms(ktime_get(), NJU_BACKOFF_MIN_MS));
		run = worker->started + 1;
		nju_worker_arm(worker, 0);
	}

	ret = wait_event_killable(worker->progress,
				  (result = nju_worker_result(worker, run)) != -EINPROGRESS);
	return ret ? ret : result;
}
EXPORT_SYMBOL_GPL(nju_worker_sync);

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

static int nju_worker_thread(void *data)
{
	struct nju_worker *worker = data;
	ktime_t due;

	for (;;) {
		set_current_state(TASK_IDLE);
		if (kthread_should_stop())
			break;

		scoped_guard(spinlock_irqsave, &worker->lock)
			due = worker->due;
		if (due > ktime_get()) {
			schedule_hrtimeout(due == KTIME_MAX ? NULL : &due, HRTIMER_MODE_ABS);
			continue;
		}

		__set_current_state(TASK_RUNNING);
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
 * @dev: the device that manages it
 * @fn: the function to run
 *
 * Return: 0 or an error.
 */
int nju_worker_init(struct nju_worker *worker, struct device *dev,
		    int (*fn)(struct nju_worker *worker))
{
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

	/* A flush sleeps after each byte. Any busy program could make each sleep last a slice. */
	sched_set_fifo_low(worker->thread);
	return devm_add_action_or_reset(dev, nju_worker_release, worker);
}
EXPORT_SYMBOL_GPL(nju_worker_init);
