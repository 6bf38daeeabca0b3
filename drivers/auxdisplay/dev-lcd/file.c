// SPDX-License-Identifier: GPL-2.0
/* The file operations of /dev/lcd: any number of programs, one write at a time */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "charset/charset.h"
#include "core-file.h"
#include "file.h"

#define NJU_CHUNK		256
/* A write of this many bytes is never cut short, and is never shown in part. */
#define NJU_WHOLE		4096
#define NJU_SHUTDOWN_WAIT_MS	1000
#define NJU_PARTIAL_MS		1000

static const struct nju_file_hooks *nju_hooks;

/* Held around the core's parser. It also protects nju_registered and each file's escape state. */
static DEFINE_MUTEX(nju_write_lock);
static bool nju_registered;
static atomic_t nju_waiting;
static bool nju_shutting_down;

/* Protects the four variables below */
static DEFINE_SPINLOCK(nju_open_lock);
static unsigned int nju_openers;
static bool nju_exclusive;
/* The unfinished escape of the last closed file. A script may send the rest after another open. */
static struct nju_escapes nju_partial;
static ktime_t nju_partial_until;

/**
 * struct nju_feed - a write that is being passed to the charlcd core
 * @file: the file
 * @buf: the caller's buffer
 * @from: the start of the bytes in @buf that are ready for the core
 * @to: the end of those bytes
 */
struct nju_feed {
	struct file *file;
	const char __user *buf;
	size_t from;
	size_t to;
};

static int nju_file_admit(bool exclusive)
{
	guard(spinlock)(&nju_open_lock);
	if (nju_exclusive || (exclusive && nju_openers))
		return -EBUSY;

	nju_openers++;
	nju_exclusive = exclusive;
	return 0;
}

static int nju_file_open(struct inode *inode, struct file *file)
{
	int ret;

	if (file->f_mode & FMODE_READ)
		return -EPERM;

	struct nju_escapes *escapes __free(kfree) = kzalloc(sizeof(*escapes), GFP_KERNEL);

	if (!escapes)
		return -ENOMEM;

	ret = nju_file_admit(file->f_flags & O_EXCL);
	if (ret)
		return ret;

	/*
	 * open() holds the lock of all misc devices, so it must not wait for a writer. If a writer
	 * has our lock, the next write calls nju_charlcd_opened() instead.
	 */
	if (mutex_trylock(&nju_write_lock)) {
		if (nju_registered)
			nju_charlcd_opened(file);
		mutex_unlock(&nju_write_lock);
	}

	file->private_data = no_free_ptr(escapes);
	return nonseekable_open(inode, file);
}

static int nju_file_release(struct inode *inode, struct file *file)
{
	struct nju_escapes *escapes __free(kfree) = file->private_data;

	guard(spinlock)(&nju_open_lock);
	if (escapes->len) {
		nju_partial = *escapes;
		nju_partial_until = ktime_add_ms(ktime_get(), NJU_PARTIAL_MS);
	}
	nju_openers--;
	nju_exclusive = false;
	return 0;
}

static void nju_file_resume_escape(struct nju_escapes *escapes)
{
	guard(spinlock)(&nju_open_lock);
	if (!escapes->len && nju_partial.len && ktime_get() < nju_partial_until)
		*escapes = nju_partial;
	nju_partial.len = 0;
}

static int nju_feed_flush(struct nju_feed *feed)
{
	size_t from = feed->from;

	feed->from = feed->to;
	return nju_charlcd_write_user(feed->file, feed->buf + from, feed->to - from);
}

/* Queue the @len bytes before @end for the core. */
static int nju_feed_take(struct nju_feed *feed, size_t end, size_t len)
{
	struct nju_escapes *escapes = feed->file->private_data;
	int ret = 0;

	/*
	 * The start of this escape came in an earlier write, so it is not in the caller's buffer.
	 */
	if (len > end)
		return nju_charlcd_write(feed->file, escapes->held, len);

	if (end - len != feed->to) {
		ret = nju_feed_flush(feed);
		feed->from = end - len;
	}
	feed->to = end;
	return ret;
}

static int nju_feed_byte(struct nju_feed *feed, size_t at, char c)
{
	struct nju_filtered got = nju_escapes_filter(feed->file->private_data, c);
	int ret = 0;

	if (got.cr)
		ret = nju_feed_take(feed, at, 1);
	if (!ret && got.len)
		ret = nju_feed_take(feed, at + 1, got.len);
	if (ret || !got.edit)
		return ret;

	ret = nju_feed_flush(feed);
	nju_hooks->edit(got.edit);
	return ret;
}

static int nju_feed_chunk(struct nju_feed *feed, size_t at, size_t len)
{
	char in[NJU_CHUNK];
	size_t i;
	int ret;

	if (READ_ONCE(nju_shutting_down))
		return -ESHUTDOWN;
	if (copy_from_user(in, feed->buf + at, len))
		return -EFAULT;
	if (!at && nju_is_utf16(in, len))
		return -EILSEQ;

	for (i = 0; i < len; i++) {
		ret = nju_feed_byte(feed, at + i, in[i]);
		if (ret)
			return ret;
	}

	return nju_feed_flush(feed);
}

/* Pass up to NJU_WHOLE bytes to the core, and add the number passed to @done. */
static int nju_feed_whole(struct nju_feed *feed, size_t count, size_t *done)
{
	struct nju_escapes *escapes = feed->file->private_data;
	size_t len, end = min_t(size_t, count, *done + NJU_WHOLE);
	struct nju_escapes before;
	int ret;

	for (; *done < end; *done += len) {
		len = min_t(size_t, end - *done, NJU_CHUNK);
		before = *escapes;
		ret = nju_feed_chunk(feed, *done, len);
		if (ret) {
			*escapes = before;
			return ret;
		}
	}

	return 0;
}

/* A write longer than NJU_WHOLE returns a short count as soon as another writer is waiting. */
static ssize_t nju_file_write_locked(struct file *file, const char __user *buf, size_t count)
{
	struct nju_feed feed = { .file = file, .buf = buf };
	size_t done = 0;
	int ret;

	if (!nju_registered)
		return -ENODEV;

	nju_file_resume_escape(file->private_data);
	nju_hooks->in_write(true);
	nju_charlcd_opened(file);
	for (;;) {
		ret = nju_feed_whole(&feed, count, &done);
		if (ret || done == count || atomic_read(&nju_waiting) ||
		    fatal_signal_pending(current))
			break;

		nju_hooks->in_write(false);
		nju_hooks->in_write(true);
	}
	if (nju_escapes_end_write(file->private_data))
		nju_charlcd_write_user(file, buf + done - 1, 1);
	nju_hooks->in_write(false);

	return done ? done : ret;
}

static ssize_t nju_file_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	ssize_t done;
	int ret;

	atomic_inc(&nju_waiting);
	ret = mutex_lock_killable(&nju_write_lock);
	atomic_dec(&nju_waiting);
	if (ret)
		return ret;

	done = nju_file_write_locked(file, buf, count);
	mutex_unlock(&nju_write_lock);
	if (done <= 0 || !(file->f_flags & O_DSYNC))
		return done;

	ret = nju_hooks->sync();
	return ret ? ret : done;
}

static int nju_file_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	return nju_hooks->sync();
}

static const struct file_operations nju_file_fops = {
	.owner = THIS_MODULE,
	.open = nju_file_open,
	.release = nju_file_release,
	.write = nju_file_write,
	.fsync = nju_file_fsync,
};

/* The core is about to parse its shutdown message without a lock, so stop all writers first. */
static int nju_file_shut_down(struct notifier_block *block, unsigned long event, void *unused)
{
	unsigned int ms;

	WRITE_ONCE(nju_shutting_down, true);
	for (ms = 0; ms < NJU_SHUTDOWN_WAIT_MS; ms++) {
		if (mutex_trylock(&nju_write_lock)) {
			mutex_unlock(&nju_write_lock);
			break;
		}
		fsleep(USEC_PER_MSEC);
	}

	return NOTIFY_DONE;
}

static struct notifier_block nju_file_notifier = {
	.notifier_call = nju_file_shut_down,
	.priority = 1,
};

int nju_file_register(struct charlcd *core, const struct nju_file_hooks *hooks)
{
	int ret;

	guard(mutex)(&nju_write_lock);
	WRITE_ONCE(nju_hooks, hooks);
	ret = nju_charlcd_register(core, &nju_file_fops);
	if (ret)
		return ret;

	nju_registered = true;
	register_reboot_notifier(&nju_file_notifier);
	return 0;
}

/* Files that are still open get ENODEV, until the next registration. */
void nju_file_unregister(struct charlcd *core)
{
	guard(mutex)(&nju_write_lock);
	nju_registered = false;
	unregister_reboot_notifier(&nju_file_notifier);
	nju_charlcd_unregister(core);
}
