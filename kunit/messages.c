// SPDX-License-Identifier: GPL-2.0
/* Messages and their scrolling, on four columns and two rows, with a step of 100 ms */
#include <kunit/test.h>

#include "kunit-compat.h"
#include "core/message.h"

struct write {
	unsigned int ms, offset;
	const char *text;
	int error;
};

static const struct message_case {
	const char *name;
	struct write writes[3];
	unsigned int ms;
	const char *shown;
	unsigned int pause_ms;
} message_cases[] = {
	{ "each line end", { { 0, 0, "a\r\nb\r" } }, 0, "a   b   " },
	{ "blank last lines", { { 0, 0, "a\nb\n \t\n\n" } }, 0, "a   b   " },
	{ "a blank first line", { { 0, 0, "\nb" } }, 0, "    b   " },
	{ "too many rows", { { 0, 0, "a" }, { 0, 0, "b\nc\nd", -EINVAL } }, 0, "a       " },
	{ "line by line", { { 0, 0, "a\n" }, { 49, 2, "b\n" } }, 49, "a   b   " },
	{ "lines move up", { { 0, 0, "a\n" }, { 1, 2, "b\n" }, { 2, 4, "c\n" } }, 2, "b   c   " },
	{ "a late line is new", { { 0, 0, "a\n" }, { 50, 2, "b" } }, 50, "b       " },
	{ "the row below waits", { { 0, 0, "a\nb" }, { 100, 0, "c\n" } }, 149, "c   b   " },
	{ "and then goes", { { 0, 0, "a\nb" }, { 100, 0, "c\n" } }, 150, "c       " },
	{ "a row that fits stands", { { 0, 0, "abcd\nabcde" } }, 100, "abcdbcde" },
	{ "a gap of three", { { 0, 0, "abcde" } }, 500, "   a    " },
	{ "a gap of its own", { { 0, 0, "abcde " } }, 400, "e ab    " },
	{ "a whole lap", { { 0, 0, "abcde" } }, 800, "abcd    " },
	{ "the same row goes on", { { 0, 0, "abcde\n1" }, { 150, 0, "abcde\n2" } }, 200,
	  "cde 2   " },
	{ "another starts anew", { { 0, 0, "abcde" }, { 150, 0, "abcdf" } }, 249, "abcd    " },
	{ "the pause", { { 0, 0, "abcde" } }, 1099, "abcd    ", 1000 },
	{ "after the pause", { { 0, 0, "abcde" } }, 1200, "cde     ", 1000 },
};

KUNIT_ARRAY_PARAM_DESC(message, message_cases, name);

static unsigned int widen(struct nju_message *message, struct nju_span text, bool utf8, u16 *cells)
{
	for (size_t i = 0; i < text.len; i++)
		cells[i] = text.start[i];
	return text.len;
}

static void shows(struct kunit *test)
{
	const struct message_case *row = test->param_value;
	struct nju_message message = {
		.decode = widen, .width = 4, .rows.height = 2, .step_ms = 100,
		.pause_ms = row->pause_ms,
	};
	char shown[9] = "";

	nju_message_end(&message);
	for (unsigned int ms = 0; ms <= row->ms; ms++) {
		for (const struct write *write = row->writes; write < row->writes + 3; write++)
			if (write->text && write->ms == ms)
				KUNIT_EXPECT_EQ(test, write->error,
						nju_message_write(&message, write->text,
								  strlen(write->text),
								  write->offset, ms_to_ktime(ms)));
		nju_message_advance(&message, ms_to_ktime(ms));
	}
	for (unsigned int i = 0; i < 8; i++)
		shown[i] = nju_message_cell(&message, i % 4, i / 4, ms_to_ktime(row->ms));
	KUNIT_EXPECT_STREQ(test, shown, row->shown);
	nju_message_end(&message);
}

static struct kunit_case message_tests[] = { KUNIT_CASE_PARAM(shows, message_gen_params), { } };
static struct kunit_suite message_suite = { .name = "nju_message", .test_cases = message_tests };
kunit_test_suite(message_suite);
