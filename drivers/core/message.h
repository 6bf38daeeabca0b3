/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_MESSAGE_H
#define NJU_MESSAGE_H

#include <linux/mutex.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#define NJU_MESSAGE_ROWS	2

struct nju_device;

/**
 * struct nju_message_row - one row of a message
 * @cells: its characters, in the form that &nju_message.decode gave them
 * @len: their number
 * @pos: the one in the first column
 */
struct nju_message_row {
	const u16 *cells;
	unsigned int len;
	unsigned int pos;
};

/**
 * struct nju_message - text from sysfs, scrolling where it does not fit
 * @lock: the owner's lock, which protects @text to @step_ms
 * @decode: turn @len bytes of one row into at most @len cells and return their
 *	number. A blank cell is ' '. It is called with @lock held.
 * @width: cells in a row of the glass
 * @height: rows of the glass
 * @nju: the chip
 * @text: the bytes as they were written, or NULL while there is no message
 * @len: their number, less the line ends at the end
 * @size: their number with those
 * @next_offset: where in its file a write would follow the last one
 * @next_until: until when such a write adds a row
 * @cells: the memory behind @rows
 * @rows: the rows
 * @step_ms: the time between scroll steps; 0 stands still
 * @scroll: makes the next step
 *
 * The owner fills in the first four fields.
 */
struct nju_message {
	struct mutex *lock;	/* the owner's */
	unsigned int (*decode)(struct nju_device *nju, const u8 *text, size_t len, u16 *cells);
	unsigned int width;
	unsigned int height;
	struct nju_device *nju;
	char *text;
	size_t len;
	size_t size;
	loff_t next_offset;
	ktime_t next_until;
	u16 *cells;
	struct nju_message_row rows[NJU_MESSAGE_ROWS];
	unsigned int step_ms;
	struct delayed_work scroll;
};

int nju_message_init(struct nju_device *nju, struct nju_message *message);
u16 nju_message_cell(const struct nju_message *message, unsigned int x, unsigned int y);
void nju_message_end(struct nju_message *message);
extern const struct attribute_group nju_message_group;

#endif /* NJU_MESSAGE_H */
