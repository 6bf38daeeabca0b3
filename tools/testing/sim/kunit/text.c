// SPDX-License-Identifier: GPL-2.0
/* The character models against their datasheets' worked examples. */
#include "script.h"

#define SPACES		"                "
#define BLANK_ROW	SPACES "\n"

/* Addresses 0x00 to 0x1f hold A to Z and a to f. */
static void fill(struct host *host, unsigned int from, unsigned int count)
{
	for (unsigned int i = from; i < from + count; i++) {
		host->parameter = i < 26 ? 'A' + i : 'a' + i - 26;
		host_run(host, "wT");
	}
}

static void nju6635_start_up_sequences(struct kunit *test)
{
	static const char *const scripts[] = {
		/* With the internal reset, on eight and on four lines */
		"+10000000 i30 i0e i06 w4e w4a",
		"+10000000 i20 i20 i00 i00 ie0 i00 i60 w40 we0 w40 wa0",
		/* By instruction, likewise */
		"+15000000 i30 i30 i30 i30 i08 i01 i06 i0e w4e w4a",
		"+15000000 i30 i30 i30 i20 i20 i00 i00 i80 i00 i10 i00 i60 i00 ie0 w40 we0 w40 wa0",
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(scripts); i++) {
		struct host *host = host_new(test, "nju6635", ":columns=32");

		host_run(host, scripts[i]);
		KUNIT_EXPECT_STREQ(test, host_text(host), "NJ              " BLANK_ROW);
		KUNIT_EXPECT_STREQ(test, host_state(host, "cursor-cell"), "2");
		KUNIT_EXPECT_EQ(test, host_row(host, 7, 10, 5), 0x1f);
		expect_no_violation(host);
	}
}

static void expect_ring_of_32(struct kunit *test, struct host *host)
{
	fill(host, 0, 32);
	host_run(host, "i18");
	KUNIT_EXPECT_STREQ(test, host_text(host), "BCDEFGHIJKLMNOPQ\nRSTUVWXYZabcdefA\n");
	host_run(host, "i02 i1c");
	KUNIT_EXPECT_STREQ(test, host_text(host), "fABCDEFGHIJKLMNO\nPQRSTUVWXYZabcde\n");
	expect_no_violation(host);
}

static void nju6635_shift_tables(struct kunit *test)
{
	struct host *host = host_new(test, "nju6635", "");

	host_run(host, "+10000000 i32 i0c");
	expect_ring_of_32(test, host);

	host = host_new(test, "nju6635", "");
	host_run(host, "+10000000 i3a i0c");
	fill(host, 0, 16);
	host_run(host, "ic0");
	fill(host, 16, 16);
	host_run(host, "i18");
	KUNIT_EXPECT_STREQ(test, host_text(host), "BCDEFGHIJKLMNOPA\nRSTUVWXYZabcdefQ\n");
	host_run(host, "i1c i1c");
	KUNIT_EXPECT_STREQ(test, host_text(host), "PABCDEFGHIJKLMNO\nfQRSTUVWXYZabcde\n");
	expect_no_violation(host);
}

static void nju6636_shift_table(struct kunit *test)
{
	struct host *host = host_new(test, "nju6636-serial", "");

	host_run(host, "+15000000 i38 i50 +10000000 i0c");
	expect_ring_of_32(test, host);
}

static void nju6467_shift_table(struct kunit *test)
{
	struct host *host = host_new(test, "nju6467", "");

	host_run(host, "+10000000 i0c");
	fill(host, 0, 12);
	host_run(host, "i18");
	KUNIT_EXPECT_STREQ(test, host_text(host), "BCDEFGHIJKLA\n");
	host_run(host, "i1c i1c");
	KUNIT_EXPECT_STREQ(test, host_text(host), "LABCDEFGHIJK\n");
	host_run(host, "i01 i07 w41 w42");
	KUNIT_EXPECT_STREQ(test, host_text(host), "          AB\n");
	expect_no_violation(host);
}

/* The second glyph is printed through the highest code that aliases it. */
static void glyph_tables(struct kunit *test)
{
	static const u8 shapes[2][8] = {
		{ 0x1e, 0x11, 0x11, 0x1e, 0x14, 0x12, 0x11, 0x00 },
		{ 0x11, 0x0a, 0x1f, 0x04, 0x1f, 0x04, 0x04, 0x00 },
	};
	static const char *const chips[][3] = {
		{ "nju6635", "+10000000 i32 i0c i40", "i80 w00 w0d" },
		{ "nju6636", "+15000000 i38 i50 +10000000 i0c ic0", "i80 w00 w09" },
		{ "nju6467", "+10000000 i0c ic0", "i80 w00 w0d" },
	};

	for (unsigned int chip = 0; chip < ARRAY_SIZE(chips); chip++) {
		struct host *host = host_new(test, chips[chip][0], "");

		host_run(host, chips[chip][1]);
		host_run(host, "w1e w11 w11 w1e w14 w12 w11 w00 w11 w0a w1f w04 w1f w04 w04 we0");
		host_run(host, chips[chip][2]);
		for (unsigned int i = 0; i < 16; i++)
			KUNIT_EXPECT_EQ(test, host_row(host, i % 8, i / 8 * 5, 5),
					shapes[i / 8][i % 8]);
		expect_no_violation(host);
	}
}

static void nju6635_modes_suit_one_display(struct kunit *test)
{
	static const char *const wrong[][2] = {
		{ "", "+10000000 i38 i0c" }, { "", "+10000000 i33 i0c" },
		{ ":mode-b=1", "+10000000 i32 i0c" }, { ":columns=32", "+10000000 i32 i0c" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(wrong); i++) {
		struct host *host = host_new(test, "nju6635", wrong[i][0]);

		host_run(host, wrong[i][1]);
		KUNIT_EXPECT_EQ(test, *host_text(host), '#');
	}
}

static void nju6635_double_height(struct kunit *test)
{
	struct host *host = host_new(test, "nju6635", "");

	host_run(host, "+10000000 i32 i0c i40 w01 w02 w03 w04 w05 w06 w07 w08 i03 w00");
	for (unsigned int y = 0; y < 16; y++)
		KUNIT_EXPECT_EQ(test, host_row(host, y, 0, 5), y / 2 + 1);
	expect_no_violation(host);
}

static void nju6635_test_mode_lasts_until_a_reset(struct kunit *test)
{
	struct host *host = host_new(test, "nju6635", "");

	host_run(host, "+10000000 i20 i00 i00 i30 i30 i30 i32 i0c w41");
	KUNIT_EXPECT_NE(test, *host_text(host), 'A');
	host_run(host, "reset=0 +1200000 reset=1 +10000000 i32 i0c w41");
	KUNIT_EXPECT_EQ(test, *host_text(host), 'A');
}

static void busy_flag_and_counter_read_back(struct kunit *test)
{
	struct host *host = host_new(test, "nju6635", "");

	host_run(host, "+10000000 i3a ic5! +100 d=z rw=1 +200 e=1 +300 ?d=0xc5 e=0 "
		 "+20000 e=1 +300 ?d=0x45 e=0");
	expect_no_violation(host);

	host = host_new(test, "nju6467", "");
	host_run(host, "+10000000 i85! +500 si=z rw=1 +500 cs=0 +500 sck=0 +1000 ?si=1 sck=1 "
		 "+500 sck=0 +1000 ?si=0");
	expect_no_violation(host);
}

static void icons_and_supply(struct kunit *test)
{
	struct host *host = host_new(test, "nju6636", "");

	host_run(host, "+15000000 i38 i0c w41");
	KUNIT_EXPECT_STREQ(test, host_text(host), BLANK_ROW BLANK_ROW);
	host_run(host, "i55");
	KUNIT_EXPECT_STRNEQ(test, host_state(host, "icons"), "");
	host_run(host, "ia0 w10 w01 w00 w00 w00 w00 w00 w00 w00 w00 w00 w00 w00 w00 w00 w03 i01");
	KUNIT_EXPECT_STREQ(test, host_state(host, "icons"), "0,9,78-79");
	KUNIT_EXPECT_STREQ(test, host_state(host, "contrast"), "5");

	host = host_new(test, "nju6467", "");
	host_run(host, "+10000000 i0c ie0 w08 w00 w00 w00 w03");
	KUNIT_EXPECT_STREQ(test, host_state(host, "icons"), "1,23");
	expect_no_violation(host);
}

static struct kunit_case text_tests[] = {
	KUNIT_CASE(nju6635_start_up_sequences),
	KUNIT_CASE(nju6635_shift_tables),
	KUNIT_CASE(nju6636_shift_table),
	KUNIT_CASE(nju6467_shift_table),
	KUNIT_CASE(glyph_tables),
	KUNIT_CASE(nju6635_modes_suit_one_display),
	KUNIT_CASE(nju6635_double_height),
	KUNIT_CASE(nju6635_test_mode_lasts_until_a_reset),
	KUNIT_CASE(busy_flag_and_counter_read_back),
	KUNIT_CASE(icons_and_supply),
	{ }
};

static struct kunit_suite text_suite = { .name = "nju_model_text", .test_cases = text_tests };
kunit_test_suite(text_suite);
