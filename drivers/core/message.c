// SPDX-License-Identifier: GPL-2.0
/* Scrolling the rows of a message or a notice */

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/slab.h>

#include "message.h"

#define NJU_GAP_CELLS		3
/* A real-time thread makes the scroll steps, and must sleep between them. */
#define NJU_MIN_STEP_MS		4U

/* Return the number of scroll positions: the row's cells, plus a gap unless it ends in a space. */
static unsigned int nju_row_period(const struct nju_message_row *row)
{
	return row->len + (row->cells[row->len - 1] == ' ' ? 0 : NJU_GAP_CELLS);
}

/**
 * nju_message_cell() - find what the message or a notice shows at one place on the display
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
	const struct nju_message_row *row;
	int layer = nju_message_layer(message, y);

	if (layer < 0)
		return ' ';

	row = &message->layers[layer][y];
	if (row->until != KTIME_MAX && now >= row->until)
		return ' ';
	if (row->len > message->width)
		x = (row->pos + x) % nju_row_period(row);

	return x < row->len ? row->cells[x] : ' ';
}
EXPORT_SYMBOL_GPL(nju_message_cell);

void nju_message_drop_row(struct nju_message_row *row)
{
	kfree(row->cells);
	*row = (struct nju_message_row){ .until = KTIME_MAX };
}

static ktime_t nju_row_due(const struct nju_message *message, enum nju_layer layer, unsigned int y)
{
	const struct nju_message_row *row = &message->layers[layer][y];
	unsigned int step_ms = layer == NJU_NOTICE ? row->step_ms : message->step_ms;
	u64 ms = max(step_ms, NJU_MIN_STEP_MS);

	if (!step_ms || row->len <= message->width)
		return KTIME_MAX;
	if (!row->pos)
		ms += layer == NJU_NOTICE ? row->pause_ms : message->pause_ms;

	return ktime_add_ms(row->since, ms);
}

/* Return the time of the row's next change. */
static ktime_t nju_row_advance(struct nju_message *message, enum nju_layer layer, unsigned int y,
			       ktime_t now)
{
	struct nju_message_row *row = &message->layers[layer][y];

	if (now >= row->until)
		nju_message_drop_row(row);
	if (now >= nju_row_due(message, layer, y)) {
		row->since = nju_row_due(message, layer, y);
		row->pos = (row->pos + 1) % nju_row_period(row);
	}
	/* After a suspend, or on a slow bus, continue from this position and skip no step. */
	if (now >= nju_row_due(message, layer, y))
		row->since = now;

	return min(row->until, nju_row_due(message, layer, y));
}

/**
 * nju_message_advance() - end notices, and make the scroll steps that are due
 * @message: the message
 * @now: the time
 *
 * Return: the time of the message's next change, or KTIME_MAX.
 */
ktime_t nju_message_advance(struct nju_message *message, ktime_t now)
{
	ktime_t next = nju_rows_expire(&message->rows, now);
	unsigned int y;

	for (y = 0; y < message->rows.height; y++) {
		int layer = nju_message_layer(message, y);

		if (layer >= 0)
			next = min(next, nju_row_advance(message, layer, y, now));
	}

	return next;
}
EXPORT_SYMBOL_GPL(nju_message_advance);

/* Count each row's next step from @now. */
void nju_message_restart_steps(struct nju_message *message, ktime_t now)
{
	unsigned int y;

	for (y = 0; y < NJU_MESSAGE_ROWS; y++)
		message->layers[NJU_BASE][y].since = now;
}

/**
 * nju_message_end() - drop the message, if there is one. Notices stay.
 * @message: the message
 */
void nju_message_end(struct nju_message *message)
{
	unsigned int y;

	for (y = 0; y < NJU_MESSAGE_ROWS; y++)
		nju_message_drop_row(&message->layers[NJU_BASE][y]);
	kfree(message->text);
	message->text = NULL;
	message->size = 0;
	message->covered = 0;
	message->large[NJU_BASE] = false;
	nju_rows_disown(&message->rows, nju_rows_all(&message->rows));
}
EXPORT_SYMBOL_GPL(nju_message_end);
