// SPDX-License-Identifier: GPL-2.0
/* Which slot a new shape goes into. The three slots hold a, b and c; a is on show. */
#include <kunit/test.h>

#include "kunit-compat.h"
#include "auxdisplay/glyph-placing.h"

static const struct place_case {
	const char *name;
	struct nju_slots wanted;
	u16 cells[3];
	unsigned long redrawn;
} place_cases[] = {
	{ "a shape keeps its slot", { { 'c' }, { { 9, 9 } }, 1 }, { 0, 0, 'c' }, 0 },
	{ "the dots are there already", { { 'x' }, { { 2, 2, 2 } }, 1 }, { 0, 'x' }, 0 },
	{ "the fewest rows", { { 'x' }, { { 3, 3, 4 } }, 1 }, { 0, 0, 'x' }, 0x4 },
	{ "not the slot on show", { { 'x' }, { { 1, 2, 1 } }, 1 }, { 0, 'x' }, 0x2 },
	{ "unless it is the last", { { 'b', 'c', 'x' }, { { 2 }, { 3 }, { 2 } }, 3 },
	  { 'x', 'b', 'c' }, 0x1 },
};

KUNIT_ARRAY_PARAM_DESC(place, place_cases, name);

static void places(struct kunit *test)
{
	const struct place_case *row = test->param_value;
	u16 cells[] = { 'a', 'b', 'c' };
	struct nju_glyph_ram ram = { 3, cells, { { 1, 1, 1 }, { 2, 2, 2 }, { 3, 3, 3 } }, { 2 } };

	KUNIT_EXPECT_EQ(test, nju_place_shapes(&ram, &row->wanted), row->redrawn);
	KUNIT_EXPECT_MEMEQ(test, cells, row->cells, sizeof(cells));
}

static struct kunit_case place_tests[] = { KUNIT_CASE_PARAM(places, place_gen_params), { } };
static struct kunit_suite place_suite = { .name = "nju_glyph_placing", .test_cases = place_tests };
kunit_test_suite(place_suite);
