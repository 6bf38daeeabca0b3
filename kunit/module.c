// SPDX-License-Identifier: GPL-2.0
/* The module, and the seeds of its property tests */
#include <kunit/test.h>
#include <linux/module.h>

#include "recorder.h"

static unsigned int first_seed = 1;
module_param_named(seed, first_seed, uint, 0444);
MODULE_PARM_DESC(seed, "The first seed of each property test");

static struct rnd_state state;

/* @body has to fail through an expectation, since an assertion would not return. */
void try_seeds(struct kunit *test, unsigned int count, void (*body)(struct kunit *test))
{
	for (unsigned int seed = first_seed; seed < first_seed + count; seed++) {
		prandom_seed_state(&state, seed);
		body(test);
		KUNIT_ASSERT_NE_MSG(test, test->status, KUNIT_FAILURE, "with seed %u", seed);
	}
}

/* Return a number below @count. */
u32 pick(u32 count)
{
	return prandom_u32_state(&state) % count;
}

MODULE_DESCRIPTION("KUnit suites of the New Japan Radio LCD drivers");
MODULE_LICENSE("GPL");
