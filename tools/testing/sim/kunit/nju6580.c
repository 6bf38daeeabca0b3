// SPDX-License-Identifier: GPL-2.0
/* The NJU6580 model's instructions, power sequence and scroll. */
#include "script.h"

#define FRAMES		" +40000000"
#define FRAME_NS	15360000ULL

/* Clear RAM, with one dot: the top of column 8 */
static struct host *lit_chip(struct kunit *test)
{
	struct host *host = host_new(test, "nju6580", "");

	host_run(host, "reset=0 +10000 reset=1 :clock=400000 i25");
	for (host->parameter = 0xb0; host->parameter <= 0xb2; host->parameter++) {
		host_run(host, "iT i10 i00");
		for (unsigned int column = 0; column < 112; column++)
			host_run(host, "w00!");
	}
	host_run(host, "ib0 i10 i08 w01 +100000000 ied iaf" FRAMES);
	KUNIT_ASSERT_EQ(test, host_row(host, 0, 0, 16), 0x0080);
	return host;
}

static void blank_until_the_voltage_is_set(struct kunit *test)
{
	struct host *host = host_new(test, "nju6580", "");

	host_run(host, "reset=0 +10000 reset=1 :clock=400000 i25 iaf +100000000");
	KUNIT_EXPECT_EQ(test, host_row(host, 0, 0, 32), 0);
	host_run(host, "ied" FRAMES);
	KUNIT_EXPECT_NE_MSG(test, host_row(host, 0, 0, 32), 0, "the RAM has no noise");
	expect_no_violation(host);
}

static void power_save_keeps_the_picture(struct kunit *test)
{
	struct host *host = lit_chip(test);

	host_run(host, "iae ia5 ia4 iaf +100000000");
	KUNIT_EXPECT_EQ(test, host_row(host, 0, 0, 16), 0);
	host_run(host, "ied" FRAMES);
	KUNIT_EXPECT_EQ(test, host_row(host, 0, 0, 16), 0x0080);
	expect_no_violation(host);
}

static void looks(struct kunit *test)
{
	struct host *host = lit_chip(test);

	host_run(host, "ia7" FRAMES);
	KUNIT_EXPECT_EQ(test, host_row(host, 0, 0, 16), 0xff7f);
	host_run(host, "ia5" FRAMES);
	KUNIT_EXPECT_EQ(test, host_row(host, 0, 0, 16), 0xffff);
	host_run(host, "ia4 ia6 ia1 ic8 i93" FRAMES);
	KUNIT_EXPECT_EQ(test, host_row(host, 15, 80, 16), 0x0100);
	KUNIT_EXPECT_STREQ(test, host_state(host, "contrast"), "19");

	host_run(host, "ie2 ia0 ib2 wfe wff" FRAMES);
	KUNIT_EXPECT_EQ(test, host_row(host, 0, 0, 16), 0x0080);
	KUNIT_EXPECT_EQ(test, host_row(host, 16, 0, 4), 0);
	host_run(host, "iab" FRAMES);
	KUNIT_EXPECT_EQ(test, host_row(host, 16, 0, 4), 0x4);
	expect_no_violation(host);
}

#define FETCH(expected)	"e=1 +300 ?d" expected " e=0 +300 "

static void reads(struct kunit *test)
{
	struct host *host = lit_chip(test);

	host_run(host,
		 "d=z rw=1 +100 " FETCH("=0x40") "rw=0 ia1 iae d=z rw=1 +100 " FETCH("=0x20"));
	host_run(host, "rw=0 i08 w12 w34 i08 d=z rs=1 rw=1 +100 " FETCH("") FETCH("=0x12")
		 FETCH("=0x34"));
	host_run(host, "rw=0 i08 ie0 d=z rs=1 rw=1 +100 " FETCH("") FETCH("=0x12")
		 "rw=0 w56 w78 iee d=z rs=1 rw=1 +100 " FETCH("") FETCH("=0x56") FETCH("=0x78"));
	expect_no_violation(host);
}

static void scroll_slides_and_asks(struct kunit *test)
{
	struct host *host = lit_chip(test);
	u64 first;

	host_run(host, "i41 ic0 ia9");
	for (unsigned int slide = 1; slide < 8; slide++) {
		for (int tries = 0; tries < 5 && host_row(host, 0, 0, 16) != 0x80 << slide; tries++)
			host_run(host, "+15360000 ?req1=0");
		KUNIT_ASSERT_EQ(test, host_row(host, 0, 0, 16), 0x80 << slide);
	}
	while (!sim_chip_sample(host->chip, host->now, SIM_DREQ) && host->now < 5ULL * NSEC_PER_SEC)
		host_run(host, "+10000");
	first = host->now;
	host_run(host, "+17000000");
	KUNIT_EXPECT_EQ(test, host_row(host, 0, 0, 16), 0x0080);

	/* 32.6 dots a second */
	host_run(host, "?req1=1 i20 ?req1=0");
	host->now = first + 16 * FRAME_NS - 20000;
	host_run(host, "?req1=0 +20000 ?req1=1 +250000000");
	KUNIT_EXPECT_STREQ(test, host_state(host, "missed"), "1");

	host_run(host, "i20 ia8 +60000000");
	KUNIT_EXPECT_GT(test, host_row(host, 0, 0, 16), 0x0080);
	host_run(host, "+250000000 ?req1=0");
	KUNIT_EXPECT_EQ(test, host_row(host, 0, 0, 16), 0x0080);
	expect_no_violation(host);
}

static struct kunit_case nju6580_tests[] = {
	KUNIT_CASE(blank_until_the_voltage_is_set),
	KUNIT_CASE(power_save_keeps_the_picture),
	KUNIT_CASE(looks),
	KUNIT_CASE(reads),
	KUNIT_CASE(scroll_slides_and_asks),
	{ }
};

static struct kunit_suite nju6580_suite = {
	.name = "nju_model_nju6580",
	.test_cases = nju6580_tests,
};

kunit_test_suite(nju6580_suite);
