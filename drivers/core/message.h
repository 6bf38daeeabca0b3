/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Rows of text, which scroll if they do not fit: the message, and the notices on top of it. This
 * code is independent of the chip.
 */
#ifndef NJU_MESSAGE_H
#define NJU_MESSAGE_H

#include "rows.h"

#define NJU_MESSAGE_ROWS	2
#define NJU_LARGE		"\033[LF"

/**
 * struct nju_message_row - one row of a message
 * @cells: the row's characters, as &nju_message.decode returned them
 * @len: their number
 * @text: the bytes as they were written, in the same allocation as @cells
 * @step_ms: for a notice, the time between scroll steps
 * @pause_ms: for a notice, the extra time for which it stays at its start
 * @pos: the index of the cell in the first column; values from @len up are in the gap
 * @since: when @pos last changed
 * @until: when the row goes blank because the last write left it out, or KTIME_MAX
 */
struct nju_message_row {
	u16 *cells;
	unsigned int len;
	struct nju_span text;
	unsigned int step_ms;
	unsigned int pause_ms;
	unsigned int pos;
	ktime_t since;
	ktime_t until;
};

/**
 * struct nju_message - text from sysfs
 * @rows: the rows' owners and notices. Its lock protects @covered and all later fields.
 * @decode: turn @len bytes of one row into at most @len cells and return their number. A blank cell
 *	is ' '. With @utf8, the display's own encoding does not apply.
 * @width: cells in a row of the display
 * @can_be_large: the display can show one row at double height
 * @covered: the rows that the message has, even if they are blank
 * @large: for each layer, its first row is at double height
 * @layers: the text
 * @text: the last write to "message", as long as another write can continue it
 * @size: the length of @text
 * @next_offset: the file offset at which a continuing write would start
 * @next_until: until when a write at @next_offset continues the text
 * @step_ms: the time between scroll steps, or 0 for no scrolling
 * @pause_ms: the extra time for which a row stays at its start
 *
 * The driver fills in the lock and the height of @rows, and the next three fields.
 */
struct nju_message {
	struct nju_rows rows;
	unsigned int (*decode)(struct nju_message *message, struct nju_span text, bool utf8,
			       u16 *cells);
	unsigned int width;
	bool can_be_large;
	unsigned long covered;
	bool large[NJU_LAYERS];
	struct nju_message_row layers[NJU_LAYERS][NJU_MESSAGE_ROWS];
	char *text;
	size_t size;
	loff_t next_offset;
	ktime_t next_until;
	unsigned int step_ms;
	unsigned int pause_ms;
};

/* Return the layer that row @y shows, or -1 if it has neither a notice nor message text. */
static inline int nju_message_layer(const struct nju_message *message, unsigned int y)
{
	if (message->rows.noticed & BIT(y))
		return NJU_NOTICE;

	return message->covered & BIT(y) ? NJU_BASE : -1;
}

/* Call these with the lock held. message.c: */
ktime_t nju_message_advance(struct nju_message *message, ktime_t now);
u16 nju_message_cell(const struct nju_message *message, unsigned int x, unsigned int y,
		     ktime_t now);
void nju_message_restart_steps(struct nju_message *message, ktime_t now);
void nju_message_drop_row(struct nju_message_row *row);
void nju_message_end(struct nju_message *message);

/* message-write.c: */
extern const struct nju_rows_ops nju_message_ops;
int nju_message_write(struct nju_message *message, const char *buf, size_t count, loff_t offset,
		      ktime_t now);

#endif /* NJU_MESSAGE_H */
