// SPDX-License-Identifier: GPL-2.0
/* Cutting text into lines, and parsing a write of the form "0-1 ms=5000:One\rTwo" */

#include <linux/bitmap.h>
#include <linux/kstrtox.h>
#include <linux/minmax.h>
#include <linux/mm.h>
#include <linux/string.h>

#include "charset/charset.h"
#include "rows.h"

#define NJU_MAX_HEAD	128

bool nju_is_line_end(char c)
{
	return c == '\n' || c == '\r';
}

/* The length of @text without the line ends and the blank lines at its end */
size_t nju_trim_lines(const char *text, size_t size)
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
unsigned int nju_cut_lines(const char *text, size_t len, struct nju_span *lines, unsigned int room)
{
	unsigned int count = 0;
	size_t start, end;

	for (end = 0; end < len; end++, count++) {
		for (start = end; end < len && !nju_is_line_end(text[end]); end++)
			;
		if (count >= room)
			memmove(lines, lines + 1, (room - 1) * sizeof(*lines));
		lines[min(count, room - 1)] = (struct nju_span){ text + start, end - start };
		if (end + 1 < len && text[end] == '\r' && text[end + 1] == '\n')
			end++;
	}

	return count;
}

static int nju_parse_option(char *word, struct nju_rows_write *write)
{
	static const char * const names[] = {
		[NJU_TAKE] = "take", [NJU_KEEP] = "keep", [NJU_LINE] = "line", [NJU_MS] = "ms",
		[NJU_STEP] = "step", [NJU_PAUSE] = "pause",
	};
	int option = match_string(names, NJU_OPTIONS, strsep(&word, "="));

	if (option < 0 || !word || (option >= NJU_MS && write->layer != NJU_NOTICE))
		return -EINVAL;

	write->given |= BIT(option);
	return kstrtou32(word, 10, &write->options[option]);
}

static int nju_parse_head(const struct nju_rows *rows, char *head, struct nju_rows_write *write)
{
	int ret = bitmap_parselist(strsep(&head, " "), &write->rows, rows->height);
	bool keeps;

	while (!ret && head)
		ret = nju_parse_option(strsep(&head, " "), write);
	if (ret)
		return ret;

	keeps = write->given & BIT(NJU_KEEP);
	if (keeps && (!write->options[NJU_KEEP] || write->given & BIT(NJU_TAKE)))
		return -EINVAL;
	if (!keeps && write->layer == NJU_NOTICE && !(write->given & BIT(NJU_MS)))
		return -EINVAL;

	return write->rows && write->options[NJU_LINE] <= rows->height ? 0 : -EINVAL;
}

/* Fill in @write, which has only its layer so far. @buf ends with a zero byte. */
int nju_rows_parse(const struct nju_rows *rows, const char *buf, size_t count,
		   struct nju_rows_write *write)
{
	const char *text = memchr(buf, ':', min_t(size_t, count, NJU_MAX_HEAD));
	struct nju_span lines[NJU_MAX_ROWS] = { };
	char head[NJU_MAX_HEAD] = "";
	unsigned int y, n = 0;
	int ret;

	if (nju_is_utf16(buf, count))
		return -EILSEQ;
	/* sysfs cuts a write at a page, so a text of that size may have lost its end. */
	if (!text || count >= PAGE_SIZE)
		return -EINVAL;

	memcpy(head, buf, text++ - buf);
	ret = nju_parse_head(rows, head, write);
	if (ret)
		return ret;

	write->prefixed = rows->prefix && str_has_prefix(text, rows->prefix);
	if (write->prefixed)
		text += strlen(rows->prefix);
	if (nju_cut_lines(text, nju_trim_lines(text, buf + count - text), lines, NJU_MAX_ROWS) >
	    hweight_long(write->rows))
		return -EINVAL;

	for_each_set_bit(y, &write->rows, rows->height)
		write->content[y] = lines[n++];
	return 0;
}
