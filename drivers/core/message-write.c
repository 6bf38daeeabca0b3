// SPDX-License-Identifier: GPL-2.0
/* Storing the text of a write to "message", "rows" or "notice" */

#include <linux/cleanup.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "message.h"

#define NJU_NEXT_LINE_MS	50

static int nju_row_make(struct nju_message *message, struct nju_message_row *row,
			struct nju_span text, bool utf8)
{
	char *copy;

	row->cells = kcalloc(text.len + 1, sizeof(*row->cells) + 1, GFP_KERNEL);
	if (!row->cells)
		return -ENOMEM;

	copy = (char *)(row->cells + text.len + 1);
	if (text.len)
		memcpy(copy, text.start, text.len);
	row->text = (struct nju_span){ copy, text.len };
	row->len = message->decode(message, row->text, utf8, row->cells);
	return 0;
}

/* If the text is unchanged, the row keeps scrolling undisturbed. */
static void nju_row_replace(struct nju_message_row *row, struct nju_message_row *new, ktime_t now)
{
	bool same = row->cells && now < row->until && row->len == new->len &&
		    !memcmp(row->cells, new->cells, new->len * sizeof(*new->cells));

	new->pos = same ? row->pos : 0;
	new->since = same ? row->since : now;
	new->until = KTIME_MAX;
	kfree(row->cells);
	*row = *new;
}

/* Replace the rows @which of a layer. An error changes nothing. */
static int nju_message_store(struct nju_message *message, enum nju_layer layer, unsigned long which,
			     const struct nju_span *content, bool utf8, ktime_t now)
{
	struct nju_message_row made[NJU_MESSAGE_ROWS] = { };
	unsigned int y;

	for_each_set_bit(y, &which, NJU_MESSAGE_ROWS) {
		if (!nju_row_make(message, &made[y], content[y], utf8))
			continue;
		while (y--)
			kfree(made[y].cells);
		return -ENOMEM;
	}

	for_each_set_bit(y, &which, NJU_MESSAGE_ROWS)
		nju_row_replace(&message->layers[layer][y], &made[y], now);
	return 0;
}

static u32 nju_option_or(const struct nju_rows_write *write, enum nju_option option, u32 otherwise)
{
	return write->given & BIT(option) ? write->options[option] : otherwise;
}

static int nju_message_draw(struct nju_rows *rows, const struct nju_rows_write *write, ktime_t now)
{
	struct nju_message *message = container_of(rows, struct nju_message, rows);
	struct nju_message_row *notices = message->layers[NJU_NOTICE];
	bool large = write->prefixed && message->can_be_large;
	unsigned int y;
	int ret;

	if (large && write->content[1].len)
		return -EINVAL;
	if (large && write->rows != nju_rows_all(rows))
		return write->options[NJU_KEEP] ? -ESTALE : -EINVAL;

	for_each_clear_bit(y, &rows->noticed, NJU_MESSAGE_ROWS)
		nju_message_drop_row(&notices[y]);
	ret = nju_message_store(message, write->layer, write->rows, write->content, true, now);
	if (ret)
		return ret;

	message->large[write->layer] = large;
	if (write->layer == NJU_BASE) {
		message->covered |= write->rows;
		message->size = 0;
		return 0;
	}

	for_each_set_bit(y, &write->rows, NJU_MESSAGE_ROWS) {
		notices[y].step_ms = nju_option_or(write, NJU_STEP, message->step_ms);
		notices[y].pause_ms = nju_option_or(write, NJU_PAUSE, message->pause_ms);
	}
	return 0;
}

const struct nju_rows_ops nju_message_ops = { .draw = nju_message_draw };

/* Show the first @keep bytes of the present text and then @buf. An error changes nothing. */
static int nju_message_set(struct nju_message *message, size_t keep, const char *buf, size_t count,
			   ktime_t now)
{
	struct nju_message_row *rows = message->layers[NJU_BASE];
	unsigned int room = message->rows.height, found, y;
	struct nju_span lines[NJU_MESSAGE_ROWS];
	size_t size = keep + count, head, len, gone;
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
	ret = nju_message_store(message, NJU_BASE, BIT(found) - 1, lines, false, now);
	if (ret)
		return ret;

	/* The rows below keep their old text while another line may follow. */
	if (found && found < room && nju_is_line_end(text[size - 1]))
		until = ktime_add_ms(now, NJU_NEXT_LINE_MS);
	for (y = found; y < NJU_MESSAGE_ROWS; y++)
		rows[y].until = min(rows[y].until, until);

	gone = found ? lines[0].start - text - head : 0;
	memmove(text + head, text + head + gone, size - head - gone);
	kfree(message->text);
	message->text = no_free_ptr(text);
	message->size = size - gone;
	message->large[NJU_BASE] = head && message->can_be_large;
	message->covered = nju_rows_all(&message->rows);
	nju_rows_disown(&message->rows, message->covered);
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
