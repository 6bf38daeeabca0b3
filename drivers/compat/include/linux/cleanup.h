/* SPDX-License-Identifier: GPL-2.0 */
/*
 * For the early 6.1 kernels of Raspberry Pi OS, which are older than the backport
 * of this header. It has only the kinds of guard that the drivers use.
 */
#ifndef NJU_COMPAT_CLEANUP_H
#define NJU_COMPAT_CLEANUP_H

#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/spinlock.h>

struct nju_held {
	void *lock;
	unsigned long flags;
};

static inline struct nju_held nju_take_mutex(struct mutex *lock)
{
	mutex_lock(lock);
	return (struct nju_held){ .lock = lock };
}

static inline void nju_drop_mutex(struct nju_held *held)
{
	mutex_unlock(held->lock);
}

static inline struct nju_held nju_take_spinlock(spinlock_t *lock)
{
	spin_lock(lock);
	return (struct nju_held){ .lock = lock };
}

static inline void nju_drop_spinlock(struct nju_held *held)
{
	spin_unlock(held->lock);
}

static inline struct nju_held nju_take_spinlock_irqsave(spinlock_t *lock)
{
	struct nju_held held = { .lock = lock };

	spin_lock_irqsave(lock, held.flags);
	return held;
}

static inline void nju_drop_spinlock_irqsave(struct nju_held *held)
{
	spin_unlock_irqrestore(held->lock, held->flags);
}

static inline void nju_drop_kfree(void *variable)
{
	kfree(*(void **)variable);
}

static inline void *nju_hand_over(void *variable)
{
	return xchg((void **)variable, NULL);
}

#define __free(kind)		__attribute__((__cleanup__(nju_drop_##kind)))
#define no_free_ptr(variable)	nju_hand_over(&(variable))
#define guard(kind)		struct nju_held __UNIQUE_ID(held) __free(kind) = nju_take_##kind

#define scoped_guard(kind, lock)							\
	for (struct nju_held nju_scope __free(kind) = nju_take_##kind(lock),	\
	     *nju_once = &nju_scope;						\
	     nju_once; nju_once = NULL)

#endif /* NJU_COMPAT_CLEANUP_H */
