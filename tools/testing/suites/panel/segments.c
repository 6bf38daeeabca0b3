// SPDX-License-Identifier: GPL-2.0
/* NJU6436: segments and digits. */
#include "harness/test.h"

#define SUITE "panel-segments"

static const struct rig buses[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS | INH },
	{ .chip = NJU6436, .bus = SPI, .wires = DIGITS | INH | RESET | VDD },
	{ .chip = NJU6436, .bus = EXPANDER, .wires = DIGITS | INH, .model = "start=1" },
};

/* Each digit's segments, with a in bit 0 and the point in bit 7 */
static const char *digits(const struct rig *rig)
{
	struct picture picture = shown_picture(rig);
	uint8_t lit[RIG_DIGITS] = {};
	const char *hex = "";

	for (int segment = 0; segment < 8 * RIG_DIGITS; segment++)
		lit[segment / 8] |= segment_is_lit(&picture, segment) << segment % 8;
	for (int digit = 0; digit < RIG_DIGITS; digit++)
		hex = str("%s %02x", hex, lit[digit]);
	return hex + 1;
}

TEST(messages, buses)
{
	static const char *const cases[][2] = {
		{ "01234567\n", "3f 06 5b 4f 66 6d 7d 07" },
		{ "1.2..3", "86 db 80 4f 00 00 00 00" },
		{ "\ufeff.5°C\r\n", "80 6d 63 39 00 00 00 00" },
		{ "21℃ É–中", "5b 06 63 39 00 79 40 00" },
		{ "10:30", "06 bf 4f 3f 00 00 00 00" },
		{ "8.8.8.8.8.8.8.8.", "ff ff ff ff ff ff ff ff" },
		{ "\n", "00 00 00 00 00 00 00 00" },
	};

	check_text(rig_get(rig, "num_chars"), "8\n");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_set(rig, "message", cases[i][0]);
		sleep_ms(700);
		check_text(digits(rig), cases[i][1]);
	}
	check_equal(refusal(rig, "message", "1\n2"), EINVAL);
}

TEST(scrolling_and_the_map, buses)
{
	uint8_t map[128];

	rig_set(rig, "message", "012345678");
	sleep_ms(900);
	check_text(digits(rig), "06 5b 4f 66 6d 7d 07 7f");

	rig_set(rig, "message", "1");
	memcpy(map, rig_get(rig, "map_seg7"), sizeof(map));
	map['1'] = 0x30;
	check_equal(try_write(rig_path(rig, "map_seg7"), map, sizeof(map) - 1), EINVAL);
	check_equal(try_write(rig_path(rig, "map_seg7"), map, sizeof(map)), 0);
	sleep_ms(300);
	check_text(digits(rig), "30 00 00 00 00 00 00 00");
}

static const struct rig starbursts[] = {
	{
		.chip = NJU6436, .bus = SPI,
		.node = "njr,segments-per-digit = <15>; njr,digit-segments = "
			"<100 101 102 103 104 105 106 107 108 109 110 111 112 113 239>;",
	},
	{
		.chip = NJU6436, .bus = SERIAL,
		.node = "njr,segments-per-digit = <14>; njr,digit-segments = "
			"<100 101 102 103 104 105 106 107 108 109 110 111 112 113>;",
	},
};

TEST(fourteen_segments, starbursts)
{
	bool point = rig->bus == SPI;
	size_t size;

	read_file(rig_path(rig, "map_seg14"), &size);
	check_equal(size, 256);
	rig_set(rig, "icons", "7");
	rig_set(rig, "message", point ? "H." : "H");
	settle(rig);
	check_text(state_text(rig, "icons"), point ? "7,101-102,104-107,239" : "7,101-102,104-107");
}

#define FOUR_DIGITS	"njr,segments-per-digit = <7>; njr,digit-segments = <0 1 2 3 4 5 6>, " \
			"<8 9 10 11 12 13 14>, <16 17 18 19 20 21 22>, <24 25 26 27 28 29 30>;"

static const struct rig clocks[] = {
	{ .chip = NJU6436, .bus = SPI, .node = FOUR_DIGITS "njr,colon-segments = <1 32>, <1 33>;" },
	{
		.chip = NJU6436, .bus = SPI, .wires = DIGITS,
		.node = "njr,colon-segments = <1 32>, <1 33>;",
	},
	{ .chip = NJU6436, .bus = SERIAL, .node = FOUR_DIGITS },
};

TEST(colons, clocks)
{
	bool has_colon = strstr(rig->node, "colon");

	rig_set(rig, "message", "10:30\n");
	sleep_ms(2000);
	check_text(digits(rig), has_colon ? "06 3f 4f 3f 03 00 00 00" : "06 3f 4f 3f 00 00 00 00");
	rig_set(rig, "message", "9:30\n");
	settle(rig);
	check_text(digits(rig), str("%s 4f 3f 00 00 00 00 00", rig->wires & DIGITS ? "ef" : "6f"));
}

TEST(only_changed_blocks, buses)
{
	static const struct {
		const char *icons;
		int blocks;
	} steps[] = { { "59", 1 }, { "59", 0 }, { "59-60", 1 }, { "60,180", 2 }, { "0-239", 4 } };

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		poke(rig, "mark=1");
		rig_set(rig, "icons", steps[i].icons);
		sleep_ms(500);
		check_text(state_text(rig, "icons"), steps[i].icons);
		check_equal(state(rig, "data"), steps[i].blocks);
	}
}

static const struct rig inhibited[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = INH },
	{ .chip = NJU6436, .bus = SPI, .wires = INH | VDD },
};

TEST_UNPLUGGED(inh_hides_noise_and_sleep, inhibited)
{
	const char *overlay = rig_plug(rig);
	size_t looks;

	rig_load_driver(rig);
	record(rig);
	board_apply_source(overlay);
	check_equal(lit_dots(history(rig, &looks)), 0);
	check_equal(looks, 1);

	draw_pattern(rig, 1);
	board_sleep(1000);
	check_equal(state_asleep(rig, "lit"), 0);
	settle(rig);
	check(shows_pattern(rig, 1));
}
