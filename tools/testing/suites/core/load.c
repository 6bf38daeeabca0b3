// SPDX-License-Identifier: GPL-2.0
/* Whatever a user sets or writes, the real-time threads keep to a quarter of a CPU. */
#include <time.h>

#include "guest/neighbours.h"
#include "guest/remote.h"
#include "guest/trace.h"
#include "harness/test.h"

#define SUITE "load"

#define LED	"njr,icon-row = \"icons\"; led@3 { reg = <3>; label = \"bell\"; };"

/* @work goes on for a second, again and again. */
static void check_load(const struct rig *rig, void (*work)(const struct rig *rig))
{
	int64_t used = thread_ns(rig), start = now_ns();

	while (now_ns() - start < 1000 * MS)
		work(rig);
	used = thread_ns(rig) - used;
	check_range(1000 * used / (now_ns() - start), 1, 250);
}

static void rest(const struct rig *rig)
{
	sleep_ms(100);
}

static const struct rig fast[] = { { .chip = NJU6635, .bus = M6800, .wires = RW } };

TEST(scrolling_shapes, fast)
{
	rig_set(rig, "scroll_step_ms", "1");
	rig_set(rig, "message", MANY_GLYPHS);
	check_load(rig, rest);
}

static const struct rig all[] = {
	{ .chip = NJU6635, .bus = M6800, .wires = RW },
	{ .chip = NJU6636, .bus = SERIAL },
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET },
	{ .chip = NJU6436, .bus = SERIAL },
};

static void draw_next(const struct rig *rig)
{
	static unsigned int pattern;

	draw_pattern(rig, pattern++);
	sleep_us(200);
}

TEST(stream_of_writes, all)
{
	check_load(rig, draw_next);
	check_works(rig);
}

static void write_and_wait(const struct rig *rig)
{
	static unsigned int count;
	static int fd;

	if (!fd)
		fd = open_file("/dev/lcd", O_WRONLY | O_SYNC);
	if (count++ % 2)
		check(dprintf(fd, "\f▁▂▃▄▅▆▇▉▊▋▌▍") > 0);
	else
		check(dprintf(fd, "\f░▒▓▖▗▘▙▚▛▜▝▞") > 0);
}

TEST(writes_that_wait, fast)
{
	check_load(rig, write_and_wait);
}

static int64_t all_threads_ns(void)
{
	int64_t sum = 0;
	struct timespec time;
	clockid_t clock;

	check_equal(shell("pidof nju6635 nju6636 nju6467 nju6436 >/tmp/pid"), 0);
	for (char *pid = strtok(read_file("/tmp/pid", NULL), " "); pid; pid = strtok(NULL, " ")) {
		check(!clock_getcpuclockid(atoi(pid), &clock) && !clock_gettime(clock, &time));
		sum += time.tv_sec * 1000 * MS + time.tv_nsec;
	}
	return sum;
}

TEST(three_displays_share_one_budget_and_starve_nobody, fast)
{
	struct rig others[] = {
		{ .chip = NJU6636, .bus = SERIAL }, { .chip = NJU6636, .bus = SPI },
		{ .chip = NJU6467, .bus = SERIAL },
		{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS },
	};
	const struct rig *busy[] = { rig, &others[0], &others[1] };
	int64_t used, start;
	int keys;

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		rig_up(&others[i]);
	log_take("/dev/lcd is taken");
	keys = open_events(keys_node(&others[3]));
	for (size_t i = 0; i < ARRAY_SIZE(busy); i++) {
		rig_set(busy[i], "scroll_step_ms", "1");
		rig_set(busy[i], "message", MANY_GLYPHS);
	}

	used = all_threads_ns();
	start = now_ns();
	for (int i = 0; i < 5; i++) {
		for (size_t j = 0; j < ARRAY_SIZE(busy); j++)
			poke(busy[j], "mark=1");
		draw_pattern(&others[2], i);
		tap(&others[3], 1, i, 150, 250);
		check(shows_pattern(&others[2], i));
		check_one_tap(keys, 1, i);
		for (size_t j = 0; j < ARRAY_SIZE(busy); j++)
			check(state(busy[j], "data") > 100);
	}
	used = all_threads_ns() - used;
	check_range(1000 * used / (now_ns() - start), 100, 250);
}

static const struct rig dot_buses[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET },
	{ .chip = NJU6580, .bus = M6800, .wires = RESET },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET },
};

TEST(page_flips, dot_buses)
{
	struct card card = card_open(rig);
	struct buffer pages[2];
	struct picture seen;
	struct flips flips;

	start_two_pages(&card, pages);
	sleep_ms(1000);
	flips = flip_pages(rig, &card, pages, 1000);
	check_range(flips.permille, 1, 250);
	/* The rate that lasts, once the thread has used up the CPU time that it had saved */
	flips = flip_pages(rig, &card, pages, 500);
	check_range(flips.per_second, 30, 1000);

	settle(rig);
	seen = shown_picture(rig);
	for (int i = 0; i < 96 * 16; i++)
		check_equal(dot(&seen, i % 96, i / 96), buffer_lit(&pages[0], i % 96, i / 96));
}

static const struct rig with_led[] = {
	{ .chip = NJU6636, .bus = SPI, .node = LED },
	{ .chip = NJU6436, .bus = SERIAL, .node = LED },
};

TEST(a_trigger_in_the_idle_loop_does_not_feed_itself, with_led)
{
	write_file("/sys/class/leds/bell/trigger", "nju-sim-cpu");
	sleep_ms(1000);
	check_equal(count_wake_ups(1000), 0);
	write_file("/sys/class/leds/bell/trigger", "none");
}
