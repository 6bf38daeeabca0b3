// SPDX-License-Identifier: GPL-2.0
/* The file operations of /dev/lcd: any number of programs, one write at a time */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "charset/charset.h"
#include "core-file.h"
#include "file.h"

#define NJU_CHUNK		256
/* A write of this many bytes is never cut short, and is never shown in part. */
#define NJU_WHOLE		4096
#define NJU_SHUTDOWN_WAIT_MS	1000
#define NJU_PARTIAL_MS		1000

static const struct nju_file_hooks *nju_hooks;

/* Held around the core's parser. It also protects the next two variables, and each escape. */
static DEFINE_MUTEX(nju_write_lock);
static bool nju_registered;
static enum nju_line nju_line;
static atomic_t nju_waiting;
static bool nju_shutting_down;

/* Protects the variables below */
static DEFINE_SPINLOCK(nju_open_lock);
static unsigned int nju_openers;
static bool nju_exclusive;
/* The unfinished escape of the last closed file. A script may send the rest after another open. */
static struct nju_escape nju_partial;
static ktime_t nju_partial_since;

/**
 * struct nju_writer - an open file
 * @escape: its unfinished escape
 * @opened_at: when it was opened
 */
struct nju_writer {
	struct nju_escape escape;
	ktime_t opened_at;
};

/**
 * struct nju_feed - a write that is being passed to the charlcd core
 * @file: the file
 * @buf: the buffer of a write()
 * @iter: the buffers of a writev(), or NULL
 * @at: the offset of @chunk in the write
 * @from: the offset of the first byte that is ready for the core
 * @to: the end of those bytes
 * @chunk: a copy of the bytes that are being filtered
 */
struct nju_feed {
	struct file *file;
	const char __user *buf;
	struct iov_iter *iter;
	size_t at;
	size_t from;
	size_t to;
	char chunk[NJU_CHUNK];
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
	struct nju_writer *writer __free(kfree) = kzalloc(sizeof(*writer), GFP_KERNEL);
	int ret;

	if (!writer)
		return -ENOMEM;

	ret = nju_file_admit(file->f_flags & O_EXCL);
	if (ret)
		return ret;

	READ_ONCE(nju_hooks)->opened();
	writer->opened_at = ktime_get();
	file->private_data = no_free_ptr(writer);
	return nonseekable_open(inode, file);
}

static int nju_file_release(struct inode *inode, struct file *file)
{
	struct nju_writer *writer __free(kfree) = file->private_data;

	guard(spinlock)(&nju_open_lock);
	if (nju_escape_outlives_file(&writer->escape)) {
		nju_partial = writer->escape;
		nju_partial_since = ktime_get();
	}
	nju_openers--;
	nju_exclusive = false;
	return 0;
}

/* Only a file that was opened after the close may continue the escape. */
static void nju_file_resume_escape(struct nju_writer *writer)
{
	guard(spinlock)(&nju_open_lock);
	if (!nju_partial.len || writer->opened_at < nju_partial_since)
		return;

	if (ktime_ms_delta(ktime_get(), nju_partial_since) < NJU_PARTIAL_MS)
		writer->escape = nju_partial;
	nju_partial.len = 0;
}

static int nju_feed_flush(struct nju_feed *feed)
{
	size_t from = feed->from, len = feed->to - from;

	feed->from = feed->to;
	if (!len)
		return 0;
	if (feed->iter)
		return nju_charlcd_write(feed->file, feed->chunk + from - feed->at, len);

	return nju_charlcd_write_user(feed->file, feed->buf + from, len);
}

/* Queue the @len bytes before @end for the core. */
static int nju_feed_take(struct nju_feed *feed, size_t end, size_t len)
{
	struct nju_writer *writer = feed->file->private_data;
	int ret = 0;

	/* The start of this escape came earlier than the bytes that we still have. */
	if (len > end - (feed->iter ? feed->at : 0))
		return nju_charlcd_write(feed->file, writer->escape.held, len);

	if (end - len != feed->to) {
		ret = nju_feed_flush(feed);
		feed->from = end - len;
	}
	feed->to = end;
	return ret;
}

static int nju_feed_byte(struct nju_feed *feed, size_t i)
{
	struct nju_writer *writer = feed->file->private_data;
	struct nju_filtered got = nju_escapes_filter(&writer->escape, &nju_line, feed->chunk[i]);
	int ret;

	if (got.edit.action || got.instead) {
		ret = nju_feed_flush(feed);
		if (ret)
			return ret;
	}
	if (got.edit.action)
		nju_hooks->edit(got.edit);
	if (got.instead)
		return nju_charlcd_write(feed->file, got.instead, strlen(got.instead));

	return got.len ? nju_feed_take(feed, feed->at + i + 1, got.len) : 0;
}

static int nju_feed_chunk(struct nju_feed *feed, size_t len)
{
	size_t i;
	int ret;

	if (READ_ONCE(nju_shutting_down))
		return -ESHUTDOWN;
	if (feed->iter ? !copy_from_iter_full(feed->chunk, len, feed->iter) :
			 copy_from_user(feed->chunk, feed->buf + feed->at, len))
		return -EFAULT;
	if (!feed->at && nju_is_utf16(feed->chunk, len))
		return -EILSEQ;

	for (i = 0; i < len; i++) {
		ret = nju_feed_byte(feed, i);
		if (ret)
			return ret;
	}

	return nju_feed_flush(feed);
}

/* Pass up to NJU_WHOLE more of the @count bytes to the core. */
static int nju_feed_whole(struct nju_feed *feed, size_t count)
{
	size_t len, end = min_t(size_t, count, feed->at + NJU_WHOLE);
	struct nju_writer *writer = feed->file->private_data;
	struct nju_escape before;
	int ret;

	for (; feed->at < end; feed->at += len) {
		len = min_t(size_t, end - feed->at, NJU_CHUNK);
		before = writer->escape;
		ret = nju_feed_chunk(feed, len);
		if (ret) {
			writer->escape = before;
			return ret;
		}
	}

	return 0;
}

/* A write longer than NJU_WHOLE returns a short count as soon as another writer is waiting. */
static ssize_t nju_feed_locked(struct nju_feed *feed, size_t count)
{
	int ret;

	if (!nju_registered)
		return -ENODEV;

	nju_file_resume_escape(feed->file->private_data);
	do {
		nju_hooks->in_write(true);
		ret = nju_feed_whole(feed, count);
		nju_hooks->in_write(false);
	} while (!ret && feed->at < count && !atomic_read(&nju_waiting) &&
		 !fatal_signal_pending(current));

	return feed->at ? feed->at : ret;
}

static ssize_t nju_feed(struct nju_feed *feed, size_t count)
{
	ssize_t done;
	int ret;

	atomic_inc(&nju_waiting);
	ret = mutex_lock_killable(&nju_write_lock);
	atomic_dec(&nju_waiting);
	if (ret)
		return ret;

	done = nju_feed_locked(feed, count);
	mutex_unlock(&nju_write_lock);
	if (done <= 0 || !(feed->file->f_flags & O_DSYNC))
		return done;

	ret = nju_hooks->sync();
	return ret ? ret : done;
}

/* The core can read the caller's own buffer here, so write() needs no further memory. */
static ssize_t nju_file_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	return nju_feed(&(struct nju_feed){ .file = file, .buf = buf }, count);
}

static ssize_t nju_file_write_iter(struct kiocb *request, struct iov_iter *iter)
{
	return nju_feed(&(struct nju_feed){ .file = request->ki_filp, .iter = iter },
			iov_iter_count(iter));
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
	.write_iter = nju_file_write_iter,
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
	nju_line = NJU_LINE_MOVED;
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
