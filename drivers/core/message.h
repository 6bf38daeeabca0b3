/* SPDX-License-Identifier: GPL-2.0 */
/* A message: rows of text that scroll where they do not fit. It knows no chip and no file. */
#ifndef NJU_MESSAGE_H
#define NJU_MESSAGE_H

#include <linux/ktime.h>
#include <linux/mutex.h>

#define NJU_MESSAGE_ROWS	2

/**
 * struct nju_message_row - one row of a message
 * @cells: its characters, in the form that &nju_message.decode gave them
 * @len: their number
 * @pos: the one in the first column; past @len comes the gap
 * @since: when @pos last changed
 * @until: when a row that the last write did not reach goes blank, or KTIME_MAX
 */
struct nju_message_row {
	u16 *cells;
	unsigned int len;
	unsigned int pos;
	ktime_t since;
	ktime_t until;
};

/**
 * struct nju_message - text from sysfs
 * @lock: the owner's lock, which protects all from @text on
 * @decode: turn @len bytes of one row into at most @len cells and return their
 *	number. A blank cell is ' '.
 * @width: cells in a row of the glass
 * @height: rows of the glass
 * @can_be_large: the glass can show one row at double height
 * @text: the bytes as they were written, or NULL while there is no message
 * @len: their number, less the blank lines and the line end at the end
 * @size: their number with those
 * @large: the text starts with the escape for double height
 * @next_offset: where in its file a write would follow the last one
 * @next_until: until when such a write adds to the text
 * @rows: the rows
 * @step_ms: the time between scroll steps; 0 stands still
 * @pause_ms: the extra time for which a row stays at its start
 *
 * The owner fills in the first five fields.
 */
struct nju_message {
	struct mutex *lock;	/* the owner's */
	unsigned int (*decode)(struct nju_message *message, const u8 *text, size_t len, u16 *cells);
	unsigned int width;
	unsigned int height;
	bool can_be_large;
	char *text;
	size_t len;
	size_t size;
	bool large;
	loff_t next_offset;
	ktime_t next_until;
	struct nju_message_row rows[NJU_MESSAGE_ROWS];
	unsigned int step_ms;
	unsigned int pause_ms;
};

/* All of these need the lock. */
int nju_message_write(struct nju_message *message, const char *buf, size_t count, loff_t offset,
		      ktime_t now);
ktime_t nju_message_advance(struct nju_message *message, ktime_t now);
u16 nju_message_cell(const struct nju_message *message, unsigned int x, unsigned int y,
		     ktime_t now);
void nju_message_restart_steps(struct nju_message *message, ktime_t now);
void nju_message_end(struct nju_message *message);

#endif /* NJU_MESSAGE_H */
