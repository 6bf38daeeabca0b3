// SPDX-License-Identifier: GPL-2.0
/* What the charlcd core gets of a write */
#include <kunit/test.h>

#include "kunit-compat.h"
#include "auxdisplay/dev-lcd/escapes.h"

/* '|' ends a write. */
static const struct filter_case {
	const char *name, *written, *passed;
} filter_cases[] = {
	{ "the core's own", "\033[2J\033[H\033[Lx1y1;\033[L+|", "\033[2J\033[H\033[Lx1y1;\033[L+" },
	{ "colours", "\033[1;31mred\033[m|", "red" },
	{ "an unknown letter", "\033[Lzab|", "ab" },
	{ "held until whole", "a\033[Lx|", "a" },
	{ "over three writes", "\033|[Lx|2;|", "\033[Lx2;" },
	{ "cut off by a newline", "\033[LG0\nab|", "\nab" },
	{ "cut off by a form feed", "\033[LG0|\fab|", "\fab" },
	{ "too long for the core", "\033[LG000000000000000000000ab|", "ab" },
	{ "CR LF after text", "ab\r\n|", "ab\n" },
	{ "CR LF alone", "ab|\r\n|", "ab\r\n" },
	{ "CR LF after a move", "ab\033[H\r\n|", "ab\033[H\r\n" },
	{ "a lone CR", "ab\rc\r|", "ab\rc\r" },
};

KUNIT_ARRAY_PARAM_DESC(filter, filter_cases, name);

static void filters(struct kunit *test)
{
	const struct filter_case *row = test->param_value;
	struct nju_escapes state = { };
	char passed[64] = "", *end = passed;
	struct nju_filtered got;

	for (const char *c = row->written; *c; c++) {
		if (*c == '|')
			got = (struct nju_filtered){ .cr = nju_escapes_end_write(&state) };
		else
			got = nju_escapes_filter(&state, *c);

		if (got.cr)
			*end++ = '\r';
		memcpy(end, got.len > 1 ? state.held : c, got.len);
		end += got.len;
	}
	KUNIT_EXPECT_STREQ(test, passed, row->passed);
}

static struct kunit_case filter_tests[] = { KUNIT_CASE_PARAM(filters, filter_gen_params), { } };
static struct kunit_suite filter_suite = { .name = "nju_escapes", .test_cases = filter_tests };
kunit_test_suite(filter_suite);
