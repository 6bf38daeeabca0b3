// SPDX-License-Identifier: GPL-2.0
/* The NJU6436 model's latches, key scan and requests. At 128 kHz a scan takes 48 ms. */
#include "script.h"

static struct host *panel(struct kunit *test)
{
	struct host *host = host_new(test, "nju6436", ":khz=128");

	host_run(host, "kf");
	return host;
}

static u8 read_word(struct host *host)
{
	u8 word = 0;

	host_run(host, "k8");
	for (unsigned int bit = 0; bit < 8; bit++) {
		host_run(host, "+300 sck=0 +300 sck=1 +300");
		word |= sim_chip_sample(host->chip, host->now, SIM_SO) << bit;
	}
	host_run(host, "k0 ?req1=1");
	return word;
}

static void blocks_latch_when_ce_falls(struct kunit *test)
{
	struct host *host = host_new(test, "nju6436", "");

	KUNIT_EXPECT_STRNEQ(test, host_state(host, "icons"), "");
	host_run(host, "kf k2 +300 rs=0 +300 cs=1 bf8 b80 b00 b00 b00 b00 b00 b01");
	KUNIT_EXPECT_STREQ(test, host_state(host, "icons"), "");
	host_run(host, "cs=0");
	KUNIT_EXPECT_STREQ(test, host_state(host, "icons"), "60,64,119");

	host_run(host, "k5 +300 rs=0 +300 cs=1 bff b40");
	for (unsigned int i = 0; i < 28; i++)
		host_run(host, "b00");
	host_run(host, "b01 cs=0");
	KUNIT_EXPECT_STREQ(test, host_state(host, "icons"), "1,239");
	host_run(host, "inh=0");
	KUNIT_EXPECT_STREQ(test, host_state(host, "icons"), "");
	expect_no_violation(host);
}

static void two_equal_scans_make_a_request(struct kunit *test)
{
	struct host *host = panel(test);

	host_run(host, ":press=19 +60000000 :release=19 +500000000 ?req1=1");
	host_run(host, "kb :press=19 +95999999 ?req1=1 +1 ?req1=0");
	KUNIT_EXPECT_EQ(test, read_word(host), 2 << 5 | 0x08);
	host_run(host, "+95999999 ?req1=1 +1 ?req1=0");
	expect_no_violation(host);
}

static void highest_row_hides_the_others(struct kunit *test)
{
	struct host *host = panel(test);

	host_run(host, ":press=1 :press=32 :press=36 +96000000");
	KUNIT_EXPECT_EQ(test, read_word(host), 4 << 5 | 0x11);
	host_run(host, ":release=32 :release=36 +96000000");
	KUNIT_EXPECT_EQ(test, read_word(host), 0x02);
	expect_no_violation(host);
}

static void release_is_silent_or_announced(struct kunit *test)
{
	struct host *host = panel(test);

	host_run(host, ":press=0 +96000000");
	read_word(host);
	host_run(host, ":release=0 +900000000 ?req1=1 kb :announce=1 :press=0 +96000000");
	read_word(host);
	host_run(host, ":release=0 +96000000 ?req1=0");
	KUNIT_EXPECT_EQ(test, read_word(host), 0);
	host_run(host, "+900000000 ?req1=1");
	expect_no_violation(host);
}

/* The key comes 12 ms into a scan that has found nothing for ten, and after its row. */
static void scan_goes_on_with_no_key_down(struct kunit *test)
{
	struct host *host = panel(test);

	host_run(host, "k9 +492000000 :press=0 +131999999 ?req1=1 +1 ?req1=0");
	read_word(host);
	host_run(host, "+90000000 k0 +95999999 ?req1=1 +1 ?req1=0");
	expect_no_violation(host);
}

static void do_has_two_uses(struct kunit *test)
{
	struct host *host = panel(test);

	host_run(host, "?so=1 :ir=500 :ir=500 +1200000 ?so=0 ?req2=1 +500000 ?so=1 ?req2=0");
	host_run(host, ":press=0 +96000000 ?so=0 k0 ?so=1 ?req1=1 ?req2=1");
	KUNIT_EXPECT_STREQ(test, host_state(host, "lost-words"), "1");
	host_run(host, "kb +900000000 ?req1=1 k9 +96000000 ?req1=0 ka ?req1=0");
	expect_no_violation(host);
}

static struct kunit_case nju6436_tests[] = {
	KUNIT_CASE(blocks_latch_when_ce_falls),
	KUNIT_CASE(two_equal_scans_make_a_request),
	KUNIT_CASE(highest_row_hides_the_others),
	KUNIT_CASE(release_is_silent_or_announced),
	KUNIT_CASE(scan_goes_on_with_no_key_down),
	KUNIT_CASE(do_has_two_uses),
	{ }
};

static struct kunit_suite nju6436_suite = {
	.name = "nju_model_nju6436",
	.test_cases = nju6436_tests,
};

kunit_test_suite(nju6436_suite);
