// SPDX-License-Identifier: GPL-2.0
/*
 * The files "rows" and "notice", in hex digits of four pixels. "rows" draws on the fbdev node, so
 * programs see its pixels there and can draw over them.
 */

#include <linux/cleanup.h>
#include <linux/ctype.h>
#include <linux/hex.h>
#include <linux/sysfs.h>

#include "nju6580.h"

#define NJU6580_ROW_DIGITS	(NJU6580_WIDTH / 4)

static struct nju6580 *to_nju6580(struct nju_rows *rows)
{
	return container_of(rows, struct nju6580, rows.shared);
}

static bool nju6580_is_hex_row(struct nju_span row)
{
	size_t i;

	for (i = 0; i < row.len; i++)
		if (!isxdigit(row.start[i]))
			return false;

	return row.len <= NJU6580_ROW_DIGITS;
}

static int nju6580_rows_prepare(struct nju_rows *rows, const struct nju_rows_write *write)
{
	struct nju6580 *lcd = to_nju6580(rows);
	unsigned int y;

	for (y = 0; y < rows->height; y++)
		if (!nju6580_is_hex_row(write->content[y]))
			return -EINVAL;
	if (write->options[NJU_KEEP])
		return 0;

	if (write->layer == NJU_BASE) {
		/* The node's pixels are not shown while a program is the card's master. */
		if (READ_ONCE(lcd->drm.master))
			return -EBUSY;
		WRITE_ONCE(lcd->scroll_speed, 0);
		nju6580_console_replace(lcd);
	} else if (write->options[NJU_MS]) {
		/* Switch the display on, as a write to the node would. */
		nju6580_console_wake(&lcd->console);
		nju6580_fbdev_touch(lcd, 0, 1);
	}

	return 0;
}

/* A write through a mapping reports only whole pages of memory, so compare the pixels. */
static void nju6580_rows_look(struct nju_rows *rows)
{
	struct nju6580 *lcd = to_nju6580(rows);
	u32 *known = lcd->rows.columns[NJU_BASE];
	u32 shown[NJU6580_WIDTH], changed = 0;
	unsigned int x;

	nju6580_fbdev_read(lcd, shown);
	for (x = 0; x < NJU6580_WIDTH; x++) {
		changed |= known[x] ^ shown[x];
		known[x] = shown[x];
	}
	nju_rows_disown(rows, changed);
}

static int nju6580_rows_draw(struct nju_rows *rows, const struct nju_rows_write *write, ktime_t now)
{
	struct nju6580 *lcd = to_nju6580(rows);
	u32 *columns = lcd->rows.columns[write->layer];
	unsigned int x, y;

	for (x = 0; x < NJU6580_WIDTH; x++)
		columns[x] &= ~write->rows;
	for_each_set_bit(y, &write->rows, rows->height)
		for (x = 0; x < 4 * write->content[y].len; x++)
			if (hex_to_bin(write->content[y].start[x / 4]) & 8 >> x % 4)
				columns[x] |= BIT(y);

	if (write->layer == NJU_BASE)
		nju6580_fbdev_write(lcd, columns, write->rows);
	return 0;
}

static int nju6580_rows_emit(struct nju_rows *rows, enum nju_layer layer, unsigned int y, char *buf,
			     int at)
{
	const u32 *columns = to_nju6580(rows)->rows.columns[layer];
	u8 bytes[NJU6580_WIDTH / 8] = { };
	unsigned int x;

	for (x = 0; (layer == NJU_BASE || rows->noticed & BIT(y)) && x < NJU6580_WIDTH; x++)
		if (columns[x] & BIT(y))
			bytes[x / 8] |= 0x80 >> x % 8;

	return sysfs_emit_at(buf, at, ":%*phN", (int)sizeof(bytes), bytes);
}

static const struct nju_rows_ops nju6580_rows_ops = {
	.prepare = nju6580_rows_prepare,
	.look = nju6580_rows_look,
	.draw = nju6580_rows_draw,
	.emit = nju6580_rows_emit,
};

/* Call this once the fbdev node exists. */
void nju6580_rows_init(struct nju6580 *lcd)
{
	struct nju_rows *rows = &lcd->rows.shared;

	guard(mutex)(&lcd->rows.lock);
	rows->lock = &lcd->rows.lock;
	rows->ops = &nju6580_rows_ops;
	rows->dev = lcd->nju.dev;
	rows->height = lcd->mode.vdisplay;
	lcd->nju.rows = rows;
}

/* The fbdev node has changed. If a program has drawn over an owner's rows, tell that owner. */
void nju6580_rows_check(struct nju6580 *lcd)
{
	struct nju_rows *rows = &lcd->rows.shared;

	guard(mutex)(&lcd->rows.lock);
	if (memchr_inv(rows->owners[NJU_BASE], 0, sizeof(rows->owners[NJU_BASE])))
		nju6580_rows_look(rows);
}

/* The console is about to draw again. */
void nju6580_rows_release(struct nju6580 *lcd)
{
	guard(mutex)(&lcd->rows.lock);
	nju_rows_disown(&lcd->rows.shared, nju_rows_all(&lcd->rows.shared));
}
