// SPDX-License-Identifier: GPL-2.0
/* Deferred, retried work, with no timer running while there is none */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "compat/hrtimer.h"
#include "worker.h"

/* Lets the rest of one write() arrive. It counts from the first change. */
#define NJU_KICK_US		50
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
	hrtimer_start(&worker->timer, when, HRTIMER_MODE_ABS);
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

/**
 * nju_worker_kick() - ask for a run in a moment, from any context
 * @worker: the worker
 */
void nju_worker_kick(struct nju_worker *worker)
{
	guard(spinlock_irqsave)(&worker->lock);
	if (!worker->kicked)
		nju_worker_arm(worker, ktime_add_us(ktime_get(), NJU_KICK_US));
	worker->kicked = true;
}
EXPORT_SYMBOL_GPL(nju_worker_kick);

static bool nju_worker_claim(struct nju_worker *worker)
{
	guard(spinlock_irqsave)(&worker->lock);
	if (worker->paused || ktime_get() < worker->not_before)
		return false;

	hrtimer_try_to_cancel(&worker->timer);
	worker->due = KTIME_MAX;
	worker->kicked = false;
	return true;
}

static void nju_worker_retry(struct nju_worker *worker, int err)
{
	if (!worker->backoff_ms)
		dev_err_ratelimited(worker->dev, "cannot reach the chip (%pe); will retry\n",
				    ERR_PTR(err));
	worker->backoff_ms = clamp(2 * worker->backoff_ms, NJU_BACKOFF_MIN_MS, NJU_BACKOFF_MAX_MS);

	guard(spinlock_irqsave)(&worker->lock);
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
	int ret;

	guard(mutex)(&worker->run_lock);
	if (!nju_worker_claim(worker))
		return;

	ret = worker->fn(worker);
	if (ret)
		nju_worker_retry(worker, ret);
	else
		worker->backoff_ms = 0;
}
EXPORT_SYMBOL_GPL(nju_worker_run);

/**
 * nju_worker_pause() - wait for a run in progress and start no other
 * @worker: the worker
 */
void nju_worker_pause(struct nju_worker *worker)
{
	scoped_guard(spinlock_irqsave, &worker->lock)
		worker->paused = true;

	hrtimer_cancel(&worker->timer);
	cancel_work_sync(&worker->work);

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

static void nju_worker_work(struct work_struct *work)
{
	nju_worker_run(container_of(work, struct nju_worker, work));
}

static enum hrtimer_restart nju_worker_timer(struct hrtimer *timer)
{
	struct nju_worker *worker = container_of(timer, struct nju_worker, timer);

	/* A flush sleeps after each byte; at normal priority a busy writer would stall it. */
	queue_work(system_highpri_wq, &worker->work);
	return HRTIMER_NORESTART;
}

/**
 * nju_worker_init() - set up a worker, paused
 * @worker: the worker
 * @dev: the device to name in its messages
 * @fn: the function to run
 */
void nju_worker_init(struct nju_worker *worker, struct device *dev,
		     int (*fn)(struct nju_worker *worker))
{
	worker->dev = dev;
	worker->fn = fn;
	worker->paused = true;
	mutex_init(&worker->run_lock);
	spin_lock_init(&worker->lock);
	INIT_WORK(&worker->work, nju_worker_work);
	nju_hrtimer_setup(&worker->timer, nju_worker_timer);
}
EXPORT_SYMBOL_GPL(nju_worker_init);
