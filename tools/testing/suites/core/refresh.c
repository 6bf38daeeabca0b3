// SPDX-License-Identifier: GPL-2.0
/* The default refresh: what it repairs, and that a healthy chip does not show it. */
#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "refresh"

#define DEFAULT		.node = "/delete-property/ njr,refresh-interval-ms;"
#define INTERVAL_MS	10000

static const struct rig all[] = {
	{ .chip = NJU6635, .bus = NIBBLES, DEFAULT },
	{ .chip = NJU6635, .bus = BACKPACK, DEFAULT },
	{ .chip = NJU6636, .bus = SPI, DEFAULT },
	{ .chip = NJU6467, .bus = SERIAL, DEFAULT },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET, DEFAULT },
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS, DEFAULT },
};

TEST(changes_no_pixel_and_rests_while_off, all)
{
	size_t looks;

	check_works(rig);
	poke(rig, "mark=1");
	record(rig);
	sleep_ms(3 * INTERVAL_MS);
	check(state(rig, "data") >= 3 * 4);
	history(rig, &looks);
	check_equal(looks, 1);

	rig_set(rig, "lcd_power", "4");
	sleep_ms(1000);
	poke(rig, "mark=1");
	sleep_ms(3 * INTERVAL_MS);
	check_equal(state(rig, "edges"), 0);
}

static void check_repairs(const struct rig *rig, const char *fault)
{
	draw_pattern(rig, 5);
	sleep_ms(1000);
	poke(rig, fault);
	sleep_ms(50);
	check(!shows_pattern(rig, 5));
	sleep_ms(INTERVAL_MS);
	check(shows_pattern(rig, 5));
}

TEST(repairs_the_ram, all)
{
	check_repairs(rig, "garble=1");
}

static const struct rig without_function_set[] = {
	{ .chip = NJU6467, .bus = SERIAL, DEFAULT },
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS, DEFAULT },
};

TEST(repairs_a_loss_of_power, without_function_set)
{
	check_repairs(rig, "brownout=1");
}

#define OFTEN	.node = "njr,refresh-interval-ms = <100>;"

static const struct rig panels[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR, OFTEN },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS | IR, OFTEN },
};

TEST(loses_no_key_and_no_frame, panels)
{
	int keys = open_events(keys_node(rig)), remote = open_nec(rig);

	poke(rig, "mark=1");
	for (int i = 0; i < 30; i++) {
		tap(rig, i / 5, i % 5, 150, 250 + i);
		check_one_tap(keys, i / 5, i % 5);
		check_equal(decode_nec(rig, remote, 1, i), 0x100 | i);
	}
	check(state(rig, "data") > 100);
}
