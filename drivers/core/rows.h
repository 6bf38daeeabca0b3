/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Sharing a display row by row, through the files "rows" and "notice": who wrote each row last,
 * and how long a notice covers it. The driver keeps the content.
 */
#ifndef NJU_ROWS_H
#define NJU_ROWS_H

#include <linux/ktime.h>
#include <linux/mutex.h>

#define NJU_MAX_ROWS	17

struct device;

enum nju_layer { NJU_BASE, NJU_NOTICE, NJU_LAYERS };

/* The options of a write, as the ABI file describes them */
enum nju_option { NJU_TAKE, NJU_KEEP, NJU_LINE, NJU_MS, NJU_STEP, NJU_PAUSE, NJU_OPTIONS };

struct nju_span {
	const char *start;
	size_t len;
};

/**
 * struct nju_rows_write - one write to either file
 * @layer: the file
 * @rows: the rows to draw
 * @given: a bit for each option that the write has
 * @options: the options' values, or 0
 * @prefixed: the content started with &nju_rows.prefix
 * @content: for each row; it may be empty
 */
struct nju_rows_write {
	enum nju_layer layer;
	unsigned long rows;
	unsigned long given;
	u32 options[NJU_OPTIONS];
	bool prefixed;
	struct nju_span content[NJU_MAX_ROWS];
};

struct nju_rows;

/**
 * struct nju_rows_ops - the driver's part
 * @prepare: optional; check a write, and do what may not be done under the lock
 * @look: optional; find the rows that have been written in another way
 * @draw: store the content, or change nothing and return an error
 * @emit: optional; print a row's content at @at in the sysfs buffer, and return its length
 */
struct nju_rows_ops {
	int (*prepare)(struct nju_rows *rows, const struct nju_rows_write *write);
	void (*look)(struct nju_rows *rows);
	int (*draw)(struct nju_rows *rows, const struct nju_rows_write *write, ktime_t now);
	int (*emit)(struct nju_rows *rows, enum nju_layer layer, unsigned int y, char *buf, int at);
};

/**
 * struct nju_rows - the rows of one display
 * @lock: the driver's lock, which protects the later fields and is held for the operations
 * @ops: the driver's part
 * @dev: the device that has the files
 * @height: the number of rows
 * @prefix: what may come before the first row's content, or NULL
 * @noticed: the rows that a notice covers
 * @until: when each row's notice ends
 * @owners: for each row, the token of its last writer, or 0
 * @lines: for each row, the rows that form one line of text with it, or 0
 *
 * The driver fills in the first five fields.
 */
struct nju_rows {
	struct mutex *lock;	/* the driver's */
	const struct nju_rows_ops *ops;
	struct device *dev;
	unsigned int height;
	const char *prefix;
	unsigned long noticed;
	ktime_t until[NJU_MAX_ROWS];
	u32 owners[NJU_LAYERS][NJU_MAX_ROWS];
	u32 lines[NJU_LAYERS][NJU_MAX_ROWS];
};

static inline unsigned long nju_rows_all(const struct nju_rows *rows)
{
	return BIT(rows->height) - 1;
}

/* rows.c; call these with &nju_rows.lock held. */
ktime_t nju_rows_expire(struct nju_rows *rows, ktime_t now);
void nju_rows_disown(struct nju_rows *rows, unsigned long changed);

/* rows-syntax.c */
bool nju_is_line_end(char c);
size_t nju_trim_lines(const char *text, size_t size);
unsigned int nju_cut_lines(const char *text, size_t len, struct nju_span *lines, unsigned int room);
int nju_rows_parse(const struct nju_rows *rows, const char *buf, size_t count,
		   struct nju_rows_write *write);

#endif /* NJU_ROWS_H */
