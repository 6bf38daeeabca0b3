// SPDX-License-Identifier: GPL-2.0
/* How nju-lcd text scrolls a long row: its speed, its pause and its position */
#include <signal.h>

#include "harness/test.h"

#define SUITE "command-scroll"

/* 26 characters and a gap of three go round. */
#define LONG	"01234567 98765432 10293847"
#define PERIOD	29

static const struct rig all[] = {
	{ .chip = NJU6635, .bus = NIBBLES },
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6467, .bus = SERIAL },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS },
};

static bool is_at_start(const struct rig *rig, int sample_ms)
{
	struct picture picture;
	static struct picture start;

	sleep_ms(sample_ms);
	picture = shown_picture(rig);
	if (!start.width)
		start = picture;
	return same_dots(&picture, &start);
}

/* Return the milliseconds until the row is, or is not, at its start. */
static int wait_for_start(const struct rig *rig, bool at_start)
{
	int64_t began = now_ns();

	while (is_at_start(rig, 15) != at_start)
		check(now_ns() < began + 60000 * MS);
	return (now_ns() - began) / MS;
}

TEST(speed_and_pause_set_the_pace, all)
{
	static const int step_ms[] = { [2] = 750, [4] = 190 };

	for (int speed = 2; speed <= 4; speed += 2) {
		int round = PERIOD * step_ms[speed];

		check_equal(shell("nju-lcd clear; sleep 0.5; nju-lcd text --background --speed %d "
				  "--pause 2 " LONG, speed), 0);
		check(is_at_start(rig, 500));
		check_range(wait_for_start(rig, false), 1400, 1600 + step_ms[speed]);
		check_range(wait_for_start(rig, true), round * 95 / 100 - step_ms[speed], round);
		check_range(wait_for_start(rig, false), 1950, 2100 + step_ms[speed]);
	}
	check_equal(shell("nju-lcd text --background --pause 0 8" LONG), 0);
	check_text(lines_or_motion(rig), "~");
	check_equal(shell("nju-lcd clear"), 0);
	check_one_line("nju-lcd text --pause -1 a", 2, "from 0 to");
}

static const struct rig by_driver[] = {
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS },
};

static void check_files(const struct rig *rig, const char *options, const char *values)
{
	check_equal(shell("nju-lcd text %s 1", options), 0);
	check_text(str("%d %d", atoi(rig_get(rig, "scroll_step_ms")),
		       atoi(rig_get(rig, "scroll_pause_ms"))), values);
}

TEST(a_notice_leaves_the_files_alone, by_driver)
{
	check_files(rig, "", "500 0");
	check_files(rig, "-s 1 --pause 1.5", "1500 1500");
	check_files(rig, "-s 3", "375 1500");
	check_files(rig, "", "375 1500");
	check_files(rig, "--for 9 --background -s 4 --pause 0", "375 1500");
	check_files(rig, "--for 9 --background -s 1", "375 1500");
	check_files(rig, "-s 2", "750 1500");
	check_files(rig, "--for 0.1 -s 4 --pause 7", "750 1500");

	check_equal(shell("nju-lcd text --for 9 --background -s 4 --pause 0 " LONG), 0);
	check_text(lines_or_motion(rig), "~");
}

/* A player's hook sends its title again and again, with a new time below it. */
TEST(the_same_text_goes_on_from_where_it_is, all)
{
	bool two_rows = rig->chip != NJU6467 && rig->chip != NJU6436;
	int starts = 0;

	for (int call = 0; call < 5; call++) {
		check_equal(shell("nju-lcd text --background -s 4 --pause 0.5 '" LONG "%s'",
				  two_rows && call ? str("\n%d", call) : ""), 0);
		starts += !strncmp(lines_on(rig), "01234567", 8);
		sleep_ms(700);
	}
	check_equal(starts, 1);

	check_equal(shell("nju-lcd text --background --pause 1 76543210 " LONG), 0);
	check(!strncmp(lines_on(rig), "76543210", 8));
	check_equal(shell("nju-lcd clear"), 0);
}

static const struct rig dots[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ },
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET, .board = PI5 },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET },
};

/* Wait for the next burst on the bus, and return the time of its start. */
static double next_write_ms(const struct rig *rig)
{
	poke(rig, "mark=1");
	while (!state(rig, "bytes"))
		sleep_ms(1);
	return state(rig, "first") / 1e6;
}

/* How far row 3 of @after lies to the left of the same row of @before, or -1 */
static int shift_between(const struct picture *before, const struct picture *after)
{
	for (int shift = 0; shift < 48; shift++) {
		int x = 0;

		while (x + shift < 96 && dot(after, x, 3) == dot(before, x + shift, 3))
			x++;
		if (x + shift == 96)
			return shift;
	}
	return -1;
}

/* At speed 4, the chip's ticker moves by one pixel in two frames of its scan, which is 30.7 ms. */
TEST(text_moves_at_the_pace_of_the_ticker, dots)
{
	struct picture before, after;
	double last;

	converse("exec nju-lcd text " LONG);
	sleep_ms(1000);
	next_write_ms(rig);
	sleep_ms(20);
	last = next_write_ms(rig);
	sleep_ms(25);
	before = shown_picture(rig);
	for (int step = 0; step < 40; step++) {
		double time = next_write_ms(rig);

		check_range(1000 * (time - last), 29500, 32500);
		last = time;
		sleep_ms(25);
	}
	after = shown_picture(rig);
	check_range(shift_between(&before, &after), 39, 41);
	hang_up(SIGTERM);
}
