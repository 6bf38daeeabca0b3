// SPDX-License-Identifier: GPL-2.0
/* Cutting a message into rows, and scrolling them */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "message.h"

#define NJU_NEXT_LINE_MS	50
#define NJU_GAP_CELLS		3
/* A real-time thread makes the scroll steps, and must sleep between them. */
#define NJU_MIN_STEP_MS		4U
#define NJU_LARGE		"\033[LF"

struct nju_line {
	const char *start;
	size_t len;
};

/* Return the number of scroll positions: the row's cells, plus a gap unless it ends in a space. */
static unsigned int nju_row_period(const struct nju_message_row *row)
{
	return row->len + (row->cells[row->len - 1] == ' ' ? 0 : NJU_GAP_CELLS);
}

/**
 * nju_message_cell() - find what a message shows at one place on the display
 * @message: the message
 * @x: the column
 * @y: the row
 * @now: the time, for a row that is about to go blank
 *
 * Return: a cell, ' ' past the end of the row or without a message.
 */
u16 nju_message_cell(const struct nju_message *message, unsigned int x, unsigned int y,
		     ktime_t now)
{
	const struct nju_message_row *row = &message->rows[y];

	if (row->until != KTIME_MAX && now >= row->until)
		return ' ';
	if (row->len > message->width)
		x = (row->pos + x) % nju_row_period(row);

	return x < row->len ? row->cells[x] : ' ';
}
EXPORT_SYMBOL_GPL(nju_message_cell);

static void nju_row_drop(struct nju_message_row *row)
{
	kfree(row->cells);
	*row = (struct nju_message_row){ .until = KTIME_MAX };
}

static ktime_t nju_row_due(const struct nju_message *message, const struct nju_message_row *row)
{
	u64 ms = max(message->step_ms, NJU_MIN_STEP_MS);

	if (!message->step_ms || row->len <= message->width)
		return KTIME_MAX;
	if (!row->pos)
		ms += message->pause_ms;

	return ktime_add_ms(row->since, ms);
}

static void nju_row_step(const struct nju_message *message, struct nju_message_row *row,
			 ktime_t now)
{
	row->since = nju_row_due(message, row);
	row->pos = (row->pos + 1) % nju_row_period(row);

	/* After a suspend, or on a slow bus, continue from this position and skip no step. */
	if (now >= nju_row_due(message, row))
		row->since = now;
}

/**
 * nju_message_advance() - make the scroll steps that are due
 * @message: the message
 * @now: the time
 *
 * Return: the time of the message's next change, or KTIME_MAX.
 */
ktime_t nju_message_advance(struct nju_message *message, ktime_t now)
{
	struct nju_message_row *row;
	ktime_t next = KTIME_MAX;

	for (row = message->rows; message->text && row < message->rows + message->height; row++) {
		if (now >= row->until)
			nju_row_drop(row);
		if (now >= nju_row_due(message, row))
			nju_row_step(message, row, now);
		next = min3(next, row->until, nju_row_due(message, row));
	}

	return next;
}
EXPORT_SYMBOL_GPL(nju_message_advance);

/* Count each row's next step from @now. */
void nju_message_restart_steps(struct nju_message *message, ktime_t now)
{
	unsigned int y;

	for (y = 0; y < NJU_MESSAGE_ROWS; y++)
		message->rows[y].since = now;
}

/**
 * nju_message_end() - drop the message, if there is one
 * @message: the message
 */
void nju_message_end(struct nju_message *message)
{
	unsigned int y;

	for (y = 0; y < NJU_MESSAGE_ROWS; y++)
		nju_row_drop(&message->rows[y]);
	kfree(message->text);
	message->text = NULL;
	message->len = 0;
	message->size = 0;
	message->large = false;
}
EXPORT_SYMBOL_GPL(nju_message_end);

static bool nju_is_line_end(char c)
{
	return c == '\n' || c == '\r';
}

/* The length of @text without the line ends and the blank lines at its end */
static size_t nju_trim_lines(const char *text, size_t size)
{
	size_t len = size;

	for (; size; size--) {
		char c = text[size - 1];

		if (nju_is_line_end(c))
			len = size - 1;
		else if (c != ' ' && c != '\t')
			return len;
	}

	return 0;
}

/* Split @text at each LF, CR LF or lone CR. Keep the last @room lines, and return the total. */
static unsigned int nju_cut_lines(const char *text, size_t len, struct nju_line *lines,
				  unsigned int room)
{
	unsigned int count = 0;
	size_t start, end;

	for (end = 0; end < len; end++, count++) {
		for (start = end; end < len && !nju_is_line_end(text[end]); end++)
			;
		if (count >= room)
			memmove(lines, lines + 1, (room - 1) * sizeof(*lines));
		lines[min(count, room - 1)] = (struct nju_line){ text + start, end - start };
		if (end + 1 < len && text[end] == '\r' && text[end + 1] == '\n')
			end++;
	}

	return count;
}

/* Takes ownership of @cells. If the text is unchanged, the row keeps scrolling undisturbed. */
static void nju_row_set(struct nju_message_row *row, u16 *cells, unsigned int len, ktime_t now)
{
	if (row->cells && now < row->until && row->len == len &&
	    !memcmp(row->cells, cells, len * sizeof(*cells))) {
		row->until = KTIME_MAX;
		kfree(cells);
		return;
	}

	nju_row_drop(row);
	row->cells = cells;
	row->len = len;
	row->since = now;
}

/* Show @count lines. Any rows below them keep their old text until the time @until. */
static int nju_message_show(struct nju_message *message, const struct nju_line *lines,
			    unsigned int count, ktime_t now, ktime_t until)
{
	u16 *cells[NJU_MESSAGE_ROWS] = { };
	unsigned int y, len;

	for (y = 0; y < count; y++) {
		cells[y] = kcalloc(lines[y].len + 1, sizeof(**cells), GFP_KERNEL);
		if (cells[y])
			continue;
		while (y--)
			kfree(cells[y]);
		return -ENOMEM;
	}

	for (y = 0; y < count; y++) {
		len = message->decode(message, lines[y].start, lines[y].len, cells[y]);
		nju_row_set(&message->rows[y], cells[y], len, now);
	}
	for (; y < NJU_MESSAGE_ROWS; y++)
		message->rows[y].until = min(message->rows[y].until, until);

	return 0;
}

/* Show the first @keep bytes of the present text and then @buf. An error changes nothing. */
static int nju_message_set(struct nju_message *message, size_t keep, const char *buf, size_t count,
			   ktime_t now)
{
	struct nju_line lines[NJU_MESSAGE_ROWS];
	size_t size = keep + count, head = 0, len, gone;
	unsigned int room = message->height, found;
	ktime_t until = 0;
	int ret;

	char *text __free(kfree) = kzalloc(size + 1, GFP_KERNEL);

	if (!text)
		return -ENOMEM;
	if (keep)
		memcpy(text, message->text, keep);
	memcpy(text + keep, buf, count);

	head = str_has_prefix(text, NJU_LARGE);
	if (head && message->can_be_large)
		room = 1;

	/* A continuing write may push earlier lines out, but its own lines must all fit. */
	len = nju_trim_lines(text + max(head, keep), size - max(head, keep));
	if (nju_cut_lines(text + max(head, keep), len, lines, room) > room)
		return -EINVAL;

	len = nju_trim_lines(text + head, size - head);
	found = min(nju_cut_lines(text + head, len, lines, room), room);
	if (found && found < room && nju_is_line_end(text[size - 1]))
		until = ktime_add_ms(now, NJU_NEXT_LINE_MS);
	ret = nju_message_show(message, lines, found, now, until);
	if (ret)
		return ret;

	gone = found ? lines[0].start - text - head : 0;
	memmove(text + head, text + head + gone, size - head - gone);
	kfree(message->text);
	message->text = no_free_ptr(text);
	message->len = head + len - gone;
	message->size = size - gone;
	message->large = head && message->can_be_large;
	return 0;
}

/*
 * Each write is normally a whole message, but bash writes "printf 'a\nb'" one line at a time.
 * So a write that comes right after a line end, at the next file offset, continues the message.
 */
int nju_message_write(struct nju_message *message, const char *buf, size_t count, loff_t offset,
		      ktime_t now)
{
	size_t keep = message->size;
	int ret;

	/* sysfs cuts a write at a page, so a text of that size may have lost its end. */
	if (count >= PAGE_SIZE)
		return -EINVAL;

	if (!keep || !nju_is_line_end(message->text[keep - 1]) || keep + count >= PAGE_SIZE ||
	    offset != message->next_offset || now >= message->next_until)
		keep = 0;

	ret = nju_message_set(message, keep, buf, count, now);
	if (ret)
		return ret;

	message->next_offset = offset + count;
	message->next_until = ktime_add_ms(now, NJU_NEXT_LINE_MS);
	return 0;
}
