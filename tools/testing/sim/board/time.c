// SPDX-License-Identifier: GPL-2.0
/*
 * The board's clock. Usually it is the kernel's. On the instant board it stands
 * still while a task runs, and moves only by the delays that the task asks for.
 * To let it see those, the drivers' imports are renamed to the functions here.
 */
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "board.h"

DEFINE_RAW_SPINLOCK(sim_lock);
bool sim_instant;
/* By how much the board's clock is behind the kernel's */
s64 sim_lag;

/* The last look at the clock: what both clocks said, and who had been running since when */
static u64 sim_told, sim_looked;
static struct task_struct *sim_looker;
static unsigned long sim_looker_switches;

u64 sim_instant_clock(void)
{
	unsigned long switches = current->nvcsw + current->nivcsw;
	u64 now = ktime_get_ns();

	if (current == sim_looker && switches == sim_looker_switches && !is_idle_task(current))
		sim_lag += now - sim_looked;
	sim_looked = now;
	sim_looker = current;
	sim_looker_switches = switches;
	sim_told = now - sim_lag;
	return sim_told;
}

/* End a delay at @time exactly, unless someone has been told a later time. */
void sim_clock_reach(u64 time)
{
	time = max(time, sim_told);
	sim_lag += sim_instant_clock() - time;
	sim_told = time;
}

ktime_t sim_ktime_get(void)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	return sim_clock();
}
EXPORT_SYMBOL_GPL(sim_ktime_get);

static void sim_end_delay(ktime_t time)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_clock_reach(time);
}

void sim_ndelay(unsigned long ns)
{
	sim_end_delay(sim_ktime_get() + ns);
}
EXPORT_SYMBOL_GPL(sim_ndelay);

void sim_udelay(unsigned long us)
{
	sim_ndelay(us * NSEC_PER_USEC);
}
EXPORT_SYMBOL_GPL(sim_udelay);

#ifdef CONFIG_ARM
static void sim_const_udelay(unsigned long scaled_us)
{
	sim_ndelay(DIV_ROUND_CLOSEST_ULL((u64)scaled_us * NSEC_PER_USEC, UDELAY_MULT));
}

/* On 32-bit arm, every delay is a call through a table of this type. */
struct arm_delay_ops sim_arm_delay_ops = {
	.const_udelay = sim_const_udelay,
	.udelay = sim_udelay,
	.ticks_per_jiffy = NSEC_PER_SEC / HZ,
};
EXPORT_SYMBOL_GPL(sim_arm_delay_ops);
#endif

void sim_usleep_range_state(unsigned long least, unsigned long most, unsigned int state)
{
	ktime_t end = ktime_add_us(sim_ktime_get(), least);

	usleep_range_state(least, least, state);
	sim_end_delay(end);
}
EXPORT_SYMBOL_GPL(sim_usleep_range_state);

void sim_msleep(unsigned int ms)
{
	sim_usleep_range_state(ms * USEC_PER_MSEC, ms * USEC_PER_MSEC, TASK_UNINTERRUPTIBLE);
}
EXPORT_SYMBOL_GPL(sim_msleep);

/* The drivers give only absolute times. */
int sim_schedule_hrtimeout(ktime_t *until, const enum hrtimer_mode mode)
{
	ktime_t left, real;
	int ret;

	if (!until)
		return schedule_hrtimeout(NULL, mode);

	left = *until - sim_ktime_get();
	real = ktime_get() + left;
	ret = schedule_hrtimeout(&real, mode);
	if (!ret)
		sim_end_delay(*until);
	return ret;
}
EXPORT_SYMBOL_GPL(sim_schedule_hrtimeout);
