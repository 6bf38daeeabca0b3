/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A message is rows of text, which scroll if they do not fit. This code is independent of the
 * chip.
 */
#ifndef NJU_MESSAGE_H
#define NJU_MESSAGE_H

#include <linux/ktime.h>
#include <linux/mutex.h>

#define NJU_MESSAGE_ROWS	2

/**
 * struct nju_message_row - one row of a message
 * @cells: the row's characters, as &nju_message.decode returned them
 * @len: their number
 * @pos: the index of the cell in the first column; values from @len up are in the gap
 * @since: when @pos last changed
 * @until: when the row goes blank because the last write left it out, or KTIME_MAX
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
 * @lock: the driver's lock, which protects @text and all later fields
 * @decode: turn @len bytes of one row into at most @len cells and return their number. A blank cell
 *	is ' '.
 * @width: cells in a row of the display
 * @height: rows of the display
 * @can_be_large: the display can show one row at double height
 * @text: the bytes as they were written, or NULL while there is no message
 * @len: the length of @text without its trailing blank lines and line end
 * @size: the full length of @text
 * @large: the text starts with the escape for double height
 * @next_offset: the file offset at which a continuing write would start
 * @next_until: until when a write at @next_offset continues the text
 * @rows: the rows
 * @step_ms: the time between scroll steps, or 0 for no scrolling
 * @pause_ms: the extra time for which a row stays at its start
 *
 * The driver fills in the first five fields.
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

/* Call these with &nju_message.lock held. */
int nju_message_write(struct nju_message *message, const char *buf, size_t count, loff_t offset,
		      ktime_t now);
ktime_t nju_message_advance(struct nju_message *message, ktime_t now);
u16 nju_message_cell(const struct nju_message *message, unsigned int x, unsigned int y,
		     ktime_t now);
void nju_message_restart_steps(struct nju_message *message, ktime_t now);
void nju_message_end(struct nju_message *message);

#endif /* NJU_MESSAGE_H */
