// SPDX-License-Identifier: GPL-2.0
/* The NJU6580: from pixels to dots, and the runs of columns that are sent */
#include <kunit/test.h>

#include "kunit-compat.h"
#include "drm/nju6580-pixels.h"

static const struct pixel_case {
	const char *name;
	u32 format;
	u8 bytes[16];
	const char *dots;
} pixel_cases[] = {
	{ "R1 has the left dot high", DRM_FORMAT_R1, { 0x9f }, "#..#" },
	{ "any channel at half", DRM_FORMAT_XRGB8888,
	  { 0x80, 0, 0, 0, 0, 0x80, 0, 0, 0, 0, 0x80, 0 }, "###." },
	{ "under half, and the unused byte", DRM_FORMAT_XRGB8888,
	  { 0x7f, 0x7f, 0x7f, 0, 0, 0, 0, 0xff, 0xff, 0xff, 0xff, 0 }, "..#." },
	{ "RGB565", DRM_FORMAT_RGB565, { 0x10, 0x00, 0x00, 0x04, 0x00, 0x80, 0xef, 0x7b }, "###." },
};

KUNIT_ARRAY_PARAM_DESC(pixel, pixel_cases, name);

static void pixels(struct kunit *test)
{
	const struct pixel_case *row = test->param_value;
	struct iosys_map map = IOSYS_MAP_INIT_VADDR((void *)row->bytes);
	char dots[5] = "";

	for (unsigned int x = 0; x < 4; x++)
		dots[x] = nju6580_pixel(row->format, &map, 0, x) ? '#' : '.';
	KUNIT_EXPECT_STREQ(test, dots, row->dots);
}

static const struct run_case {
	const char *name, *changed;
	unsigned int end;
} run_cases[] = {
	{ "one column", "x.......", 1 },
	{ "all of them", "xxxxxxxx", 8 },
	{ "a gap as long as an address is sent", "xx..x...", 5 },
	{ "a longer one is not", "xx...x..", 2 },
	{ "gap after gap", "x.x..x.x", 8 },
	{ "no gap is sent at the end", "xxxxxxx.", 7 },
};

KUNIT_ARRAY_PARAM_DESC(run, run_cases, name);

static void runs(struct kunit *test)
{
	const struct run_case *row = test->param_value;
	unsigned long changed = 0;

	for (unsigned int x = 0; x < 8; x++)
		changed |= (row->changed[x] == 'x') << x;
	KUNIT_EXPECT_EQ(test, nju6580_run_end(&changed, 0, 8), row->end);
}

static struct kunit_case dot_tests[] = {
	KUNIT_CASE_PARAM(pixels, pixel_gen_params),
	KUNIT_CASE_PARAM(runs, run_gen_params),
	{ }
};

static struct kunit_suite dot_suite = { .name = "nju6580_pixels", .test_cases = dot_tests };
kunit_test_suite(dot_suite);
