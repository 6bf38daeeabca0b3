// SPDX-License-Identifier: GPL-2.0
/* A flush takes no more bytes than a search among all orders of addresses and data finds. */
#include "guest/search.h"
#include "harness/test.h"

#define SUITE "lcd-fewest"

static const struct rig narrow[] = {
	{
		.chip = NJU6635, .bus = M6800,
		.node = "display-width-chars = <8>; display-height-chars = <1>;",
	},
	{ .chip = NJU6467, .bus = SPI, .node = "display-width-chars = <8>;" },
};

TEST(scroll_steps, narrow)
{
	struct tally tally = tally_scroll_steps(rig, 200);

	check_equal(tally.sent, tally.least);
}

TEST(drawn_letters, narrow)
{
	struct tally tally = tally_drawn_letters(rig, 200);

	check_equal(tally.sent, tally.least);
}

TEST(a_letter_that_returns_is_not_drawn_again, narrow)
{
	bytes_for(rig, "éà");
	bytes_for(rig, "ea");
	check_equal(bytes_for(rig, "àé"), 3);
}
