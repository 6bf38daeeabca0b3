// SPDX-License-Identifier: GPL-2.0
#include <kunit/test.h>

#include "core/bus-kind.h"

/* The timers of a Raspberry Pi 3, 4 and 5 */
static const unsigned long timer_hz[] = { 19200000, 54000000 };

/* At worst a delay rounds down to whole ticks, and the first of them is all but over. */
static u64 least_delay_ps(unsigned long hz, unsigned int ns)
{
	u64 ticks = div_u64((u64)ns * hz, NSEC_PER_SEC);

	return div_u64((max(ticks, 1ULL) - 1) * NSEC_PER_SEC * 1000, hz);
}

static void never_short(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, nju_delay_margin_ns(19200000), 106);
	KUNIT_EXPECT_LT(test, least_delay_ps(19200000, 220), 220000);
	for (unsigned int i = 0; i < ARRAY_SIZE(timer_hz); i++) {
		unsigned long hz = timer_hz[i];

		for (unsigned int ns = 1; ns <= 2000; ns++)
			KUNIT_ASSERT_GE(test, least_delay_ps(hz, ns + nju_delay_margin_ns(hz)),
					ns * 1000);
	}
}

static struct kunit_case delay_tests[] = { KUNIT_CASE(never_short), { } };
static struct kunit_suite delay_suite = { .name = "nju_delay", .test_cases = delay_tests };
kunit_test_suite(delay_suite);
