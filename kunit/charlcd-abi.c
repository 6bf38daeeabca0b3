// SPDX-License-Identifier: GPL-2.0
#include <kunit/test.h>

#include "charlcd-layout.h"
#include "compat/charlcd.h"

static void matches_the_kernels_header(struct kunit *test)
{
	static const struct charlcd_fact ours[] = CHARLCD_FACTS;

	for (unsigned int i = 0; ours[i].name; i++)
		KUNIT_EXPECT_EQ_MSG(test, ours[i].value, charlcd_kernel_facts[i].value, "%s",
				    ours[i].name);
}

static struct kunit_case charlcd_tests[] = { KUNIT_CASE(matches_the_kernels_header), { } };
static struct kunit_suite charlcd_suite = {
	.name = "nju_charlcd_abi",
	.test_cases = charlcd_tests,
};

kunit_test_suite(charlcd_suite);
