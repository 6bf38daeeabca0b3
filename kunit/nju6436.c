// SPDX-License-Identifier: GPL-2.0
/*
 * The bytes that the NJU6436 gets. A mode code is in brackets, and is the datasheet's code with
 * its four bits reversed: 1 is 08, 2 is 04, 8 is 01 and B is 0d.
 */
#include <linux/delay.h>
#include <linux/input.h>

#include "kunit-compat.h"
#include "input/nju6436.h"
#include "recorder.h"

static const u32 segments[] = { 0, 1, 2, 3, 4, 5, 6, 60, 61, 62, 63, 64, 65, 66 };
static const u32 keymap[] = { 0x020100a4 };
static const struct property_entry plain[] = { SERIAL_BUS, { } };

static struct nju6436 *start(struct kunit *test, const struct property_entry *properties)
{
	struct recorder *recorder = recorder_probe(test, copy_nju6436_driver, properties);

	recorder_take(recorder);
	return to_nju6436(dev_get_drvdata(recorder->dev));
}

static void starts(struct kunit *test)
{
	recorder_probe(test, copy_nju6436_driver, plain);
	EXPECT_SENT(test, "[0f 08] 00*8 [04] 00*8 [0c] 00*8 [02] 00*8");
}

static void sends_the_changed_block(struct kunit *test)
{
	start(test, plain);
	SET(test, "icons", "60,119");
	EXPECT_SENT(test, "[04] 08 00*6 01");
	KUNIT_EXPECT_STREQ(test, recorder_get(test->priv, "icons"), "60,119\n");
}

static void shows_digits(struct kunit *test)
{
	static const struct property_entry properties[] = {
		SERIAL_BUS, PROPERTY_ENTRY_U32("njr,segments-per-digit", 7),
		PROPERTY_ENTRY_U32_ARRAY("njr,digit-segments", segments), { }
	};

	start(test, properties);
	SET(test, "message", "17");
	EXPECT_SENT(test, "[08] 06 00*7 [04] 0e 00*7");
	KUNIT_EXPECT_STREQ(test, recorder_get(test->priv, "num_chars"), "2\n");
}

static void switches_off_and_wakes(struct kunit *test)
{
	start(test, plain);
	SET(test, "icons", "239");
	EXPECT_SENT(test, "[02] 00*7 01");
	SET(test, "lcd_power", "4");
	EXPECT_SENT(test, "[02] 00*8");
	SET(test, "lcd_power", "0");
	EXPECT_SENT(test, "[02] 00*7 01");
}

static void refreshes_only_the_segments(struct kunit *test)
{
	start(test, plain);
	fsleep(10 * USEC_PER_SEC);
	EXPECT_SENT(test, "[08] 00*8 [04] 00*8 [0c] 00*8 [02] 00*8");
}

static void stops_and_starts_the_key_scan(struct kunit *test)
{
	struct nju6436 *panel = start(test, plain);

	nju_worker_pause(&panel->nju.flush);
	nju6436_link_stop(panel);
	EXPECT_SENT(test, "[0d]");
	/* The link only asks whether REQ1 is wired. */
	panel->req1.pin = ZERO_SIZE_PTR;
	KUNIT_EXPECT_EQ(test, nju6436_link_start(panel), 0);
	panel->req1.pin = NULL;
	EXPECT_SENT(test, "[0f 09]");
}

/* The word for row 2 and column 1 is 010 00010, and its low bit comes first. */
static void reads_a_key(struct kunit *test)
{
	static const struct property_entry keys[] = {
		PROPERTY_ENTRY_U32_ARRAY("linux,keymap", keymap), PROPERTY_ENTRY_BOOL("autorepeat"),
		{ }
	};
	struct nju6436 *panel = start(test, plain);
	struct fwnode_handle *node = fwnode_create_software_node(keys, NULL);
	struct recorder *recorder = test->priv;
	u8 clocked = 0;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, node);
	nju_worker_pause(&panel->requests);
	panel->req1.pin = ZERO_SIZE_PTR;
	swap(recorder->dev->fwnode, node);
	KUNIT_EXPECT_EQ(test, nju6436_keys_init(panel), 0);
	swap(recorder->dev->fwnode, node);
	fwnode_remove_software_node(node);
	panel->req1.pin = NULL;

	recorder->reply = 0x42;
	KUNIT_EXPECT_EQ(test, nju6436_link_end_request(panel, &clocked), 0);
	EXPECT_SENT(test, "[01 00]");
	nju6436_keys_report(panel, clocked);
	KUNIT_EXPECT_TRUE(test, test_bit(KEY_PLAYPAUSE, panel->keys.input->key));
	nju6436_keys_release(panel);
	KUNIT_EXPECT_FALSE(test, test_bit(KEY_PLAYPAUSE, panel->keys.input->key));
}

static struct kunit_case nju6436_tests[] = {
	KUNIT_CASE(starts),
	KUNIT_CASE(sends_the_changed_block),
	KUNIT_CASE(shows_digits),
	KUNIT_CASE(switches_off_and_wakes),
	KUNIT_CASE(refreshes_only_the_segments),
	KUNIT_CASE(stops_and_starts_the_key_scan),
	KUNIT_CASE(reads_a_key),
	{ }
};

static struct kunit_suite nju6436_suite = {
	.name = "nju6436",
	.test_cases = nju6436_tests,
	.exit = recorder_exit,
};

kunit_test_suite(nju6436_suite);
