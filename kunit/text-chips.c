// SPDX-License-Identifier: GPL-2.0
/* The bytes that each character chip gets. The values are from its table of instructions. */
#include <kunit/test.h>
#include <linux/delay.h>

#include "core/device.h"
#include "recorder.h"

static const struct property_entry eight_lines[] = { DATA_LINES(8), { } };
static const struct property_entry serial[] = { SERIAL_BUS, { } };

/* The kernel's greeting comes after the start-up, and its text depends on the kernel. */
#define EXPECT_START(test, bytes) do {						\
	char *sent = (char *)recorder_take((test)->priv);			\
										\
	sent[strnlen(sent, sizeof(bytes) - 1)] = '\0';				\
	KUNIT_EXPECT_STREQ(test, sent, bytes);					\
} while (0)

static void start_with(struct kunit *test, const struct nju_driver *driver,
		       const struct property_entry *properties, const char *text)
{
	struct recorder *recorder = recorder_probe(test, driver, properties);

	SET(test, "message", text);
	recorder_take(recorder);
}

static void nju6635_starts_on_eight_lines(struct kunit *test)
{
	recorder_probe(test, copy_nju6635_driver, eight_lines);
	EXPECT_START(test, "32!*3 32 08 01 06 02 40 [00*32] 80 [20*32] 0c ");
}

/* An address with a nonzero low half goes before each instruction whose high half is zero. */
static void nju6635_starts_on_four_lines(struct kunit *test)
{
	static const struct property_entry properties[] = {
		DATA_LINES(4), PROPERTY_ENTRY_U32("display-width-chars", 32),
		PROPERTY_ENTRY_BOOL("njr,pad-mode-b"), { }
	};

	recorder_probe(test, copy_nju6635_driver, properties);
	EXPECT_START(test, "31!*3 21! 21 81 08 81 01 81 06 81 02 40 [00*32] 80 [20*32] 81 0c ");
}

static void nju6635_sends_a_change(struct kunit *test)
{
	start_with(test, copy_nju6635_driver, eight_lines, "ab\ncd");
	SET(test, "message", "ab\ncX");
	EXPECT_SENT(test, "91 [58]");
	SET(test, "message", "▁b\ncX");
	EXPECT_SENT(test, "47 [1f] 80 [00]");
	SET(test, "message", "\033[LF▁b");
	EXPECT_SENT(test, "90 [20*2] 03");
}

static void nju6635_switches_off_and_wakes(struct kunit *test)
{
	start_with(test, copy_nju6635_driver, eight_lines, "ab");
	SET(test, "lcd_power", "4");
	EXPECT_SENT(test, "08");
	SET(test, "lcd_power", "0");
	EXPECT_SENT(test, "0c");
}

static const char *refresh(struct kunit *test)
{
	fsleep(10 * USEC_PER_SEC);
	return recorder_take(test->priv);
}

static void nju6635_refreshes_without_function_set(struct kunit *test)
{
	start_with(test, copy_nju6635_driver, eight_lines, "ab");
	KUNIT_EXPECT_STREQ(test, refresh(test), "06 02 40 [00*32] 80 [61 62 20*30] 0c");
	SET(test, "lcd_power", "4");
	KUNIT_EXPECT_STREQ(test, refresh(test), "08");
}

static void nju6635_repeats_function_set_if_asked_to(struct kunit *test)
{
	static const struct property_entry properties[] = {
		DATA_LINES(8), PROPERTY_ENTRY_U32("njr,refresh-interval-ms", 10000), { }
	};

	start_with(test, copy_nju6635_driver, properties, "ab");
	KUNIT_EXPECT_STREQ(test, refresh(test), "32!*3 32 06 02 40 [00*32] 80 [61 62 20*30] 0c");
}

static struct kunit_case nju6635_tests[] = {
	KUNIT_CASE(nju6635_starts_on_eight_lines),
	KUNIT_CASE(nju6635_starts_on_four_lines),
	KUNIT_CASE(nju6635_sends_a_change),
	KUNIT_CASE(nju6635_switches_off_and_wakes),
	KUNIT_CASE(nju6635_refreshes_without_function_set),
	KUNIT_CASE(nju6635_repeats_function_set_if_asked_to),
	{ }
};

static void nju6636_starts(struct kunit *test)
{
	recorder_probe(test, copy_nju6636_driver, serial);
	EXPECT_START(test, "38 54 08 01 06 02 c0 [00*64] 80 [20*32] a0 [00*16] 0c ");
}

static void nju6636_starts_on_one_row_with_an_external_supply(struct kunit *test)
{
	static const struct property_entry properties[] = {
		DATA_LINES(8), PROPERTY_ENTRY_U32("display-height-chars", 1),
		PROPERTY_ENTRY_BOOL("njr,external-lcd-supply"),
		PROPERTY_ENTRY_U32("njr,contrast", 2), { }
	};

	recorder_probe(test, copy_nju6636_driver, properties);
	EXPECT_START(test, "30 42 08 ");
}

static void nju6636_sends_a_change(struct kunit *test)
{
	start_with(test, copy_nju6636_driver, serial, "ab\ncd");
	SET(test, "message", "ab\ncX");
	EXPECT_SENT(test, "91 [58]");
	SET(test, "icons", "0,79");
	EXPECT_SENT(test, "a0 [10] af [01]");
	SET(test, "contrast", "7");
	EXPECT_SENT(test, "57");
	KUNIT_EXPECT_EQ(test, recorder_set(test->priv, "contrast", "8"), -ERANGE);
	KUNIT_EXPECT_STREQ(test, recorder_get(test->priv, "contrast"), "7\n");
}

static void nju6636_switches_off_and_wakes(struct kunit *test)
{
	start_with(test, copy_nju6636_driver, serial, "ab");
	SET(test, "lcd_power", "4");
	EXPECT_SENT(test, "08 44 39");
	SET(test, "lcd_power", "0");
	EXPECT_SENT(test, "38 54 0c");
	recorder_unbind(test->priv);
	EXPECT_SENT(test, "08 44 39");
}

static void nju6636_refreshes_without_function_set(struct kunit *test)
{
	start_with(test, copy_nju6636_driver, serial, "ab");
	KUNIT_EXPECT_STREQ(test, refresh(test),
			   "54 06 02 c0 [00*64] 80 [61 62 20*30] a0 [00*16] 0c");
}

static void nju6636_changes_single_icons(struct kunit *test)
{
	start_with(test, copy_nju6636_driver, serial, "ab");
	SET(test, "icons", "1-3,7");
	SET(test, "icons", "+5\n");
	SET(test, "icons", "-2,7-9");
	KUNIT_EXPECT_EQ(test, recorder_set(test->priv, "icons", "+6,80"), -ERANGE);
	KUNIT_EXPECT_EQ(test, recorder_set(test->priv, "icons", "+6,-1"), -EINVAL);
	KUNIT_EXPECT_STREQ(test, recorder_get(test->priv, "icons"), "1,3,5\n");
}

static struct kunit_case nju6636_tests[] = {
	KUNIT_CASE(nju6636_starts),
	KUNIT_CASE(nju6636_starts_on_one_row_with_an_external_supply),
	KUNIT_CASE(nju6636_sends_a_change),
	KUNIT_CASE(nju6636_switches_off_and_wakes),
	KUNIT_CASE(nju6636_refreshes_without_function_set),
	KUNIT_CASE(nju6636_changes_single_icons),
	{ }
};

static void nju6467_starts(struct kunit *test)
{
	recorder_probe(test, copy_nju6467_driver, serial);
	EXPECT_START(test, "08 01 06 02 c0 [00*32] 80 [20*12] e0 [00*5] 0c ");
}

static void nju6467_sends_a_change(struct kunit *test)
{
	start_with(test, copy_nju6467_driver, serial, "21 C");
	SET(test, "message", "21°Cア");
	EXPECT_SENT(test, "82 [df] 84 [b1]");
	SET(test, "icons", "23");
	EXPECT_SENT(test, "e4 [02]");
	KUNIT_EXPECT_STREQ(test, recorder_get(test->priv, "text"), "21°Cｱ       \n");
}

static void nju6467_switches_off_and_wakes(struct kunit *test)
{
	start_with(test, copy_nju6467_driver, serial, "ab");
	SET(test, "lcd_power", "4");
	EXPECT_SENT(test, "08");
	SET(test, "lcd_power", "0");
	EXPECT_SENT(test, "0c");
}

static struct kunit_case nju6467_tests[] = {
	KUNIT_CASE(nju6467_starts),
	KUNIT_CASE(nju6467_sends_a_change),
	KUNIT_CASE(nju6467_switches_off_and_wakes),
	{ }
};

#define SUITE(chip) static struct kunit_suite chip##_suite = {		\
	.name = #chip, .test_cases = chip##_tests, .exit = recorder_exit,	\
}

SUITE(nju6635);
SUITE(nju6636);
SUITE(nju6467);
kunit_test_suites(&nju6635_suite, &nju6636_suite, &nju6467_suite);
