// SPDX-License-Identifier: GPL-2.0
/* NJU6580: hardware scrolling. */
#include "guest/neighbours.h"
#include "harness/test.h"

#define SUITE "drm-scroll"

#define FRAME_US	15360L
#define LINE_US		960
/* From DREQ to the first byte */
#define WAKE_US		150
/* The visible columns of a page, and their address */
#define PAGE_BYTES	(96 + 3)
/* The datasheet's shortest cycles: a serial bit, and a byte on the slower parallel bus */
#define BIT_NS		1000
#define PARALLEL_NS	450

static const struct rig buses[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ },
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET | DREQ },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET | DREQ },
	{ .chip = NJU6580, .bus = M6800, .wires = RESET | DREQ | CS },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ, .board = PI4 },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ, .board = IDLE_PI4 },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ, .board = PI5 },
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET | DREQ, .board = PI5 },
};

static const struct rig on_spi[] = { { .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ } };

static struct card card;
static struct buffer ring;
/* How long the driver may take to send a page on this bus */
static long page_us;

static void start(const struct rig *rig, int width)
{
	if (!at_full_speed() && rig->bus == SERIAL && rig->board == PI5)
		skip("on this kernel, this bus needs more than the driver's CPU budget to scroll");
	card = card_open(rig);
	ring = card_start(&card, DRM_FORMAT_R1, width);
	buffer_scribble(&ring, (drmModeClip) { 0, 0, width, 16 });
	card_redraw(&card, &ring);
	settle(rig);
}

/* The least time for a page on @rig's bus. The bus is measured with no driver bound to the chip. */
static int64_t least_page_ns(const struct rig *rig)
{
	struct rig unbound = { .chip = NJU6580, .compatible = "no,driver", .board = rig->board };
	int64_t cost_ns;

	unbound.bus = rig->bus == SPI ? SPI : SERIAL;
	board_apply_source(rig_plug(&unbound));
	/* A serial rig's clock and data are lines 12 and 13. The first run includes set-up. */
	for (int run = 0; run < 2; run++)
		board("%s", rig->bus == SPI ? str("time-spi %d", PAGE_BYTES) : "time-gpio 12 13");
	cost_ns = board_count("bus-ns");
	board_clear();
	rig_free_all();

	if (rig->bus == SPI)
		return cost_ns;
	if (rig->bus == SERIAL)
		return PAGE_BYTES * 8 * (BIT_NS + 2 * cost_ns);
	return PAGE_BYTES * (PARALLEL_NS + 2 * cost_ns);
}

/* Like start(), for a test that checks every frame */
static void start_timed(struct rig *rig, int width)
{
	page_us = least_page_ns(rig) / 1000;
	/* On GPIOs, allow a tenth for A0, CS and the driver's own loop. */
	if (rig->bus != SPI)
		page_us += page_us / 10;
	rig_up(rig);
	settle(rig);
	start(rig, width);
}

/*
 * The scan comes to the first page one line after a request, and to the second eight lines
 * later. Take as right the rows that it passes before their page can have arrived.
 */
static void excuse_stale_rows(struct picture *seen, const struct picture *wanted, int pages)
{
	long arrives_us = WAKE_US;
	int excused = 0;

	for (int page = 0; page < 2; page++) {
		if (!(pages & BIT(page)))
			continue;
		arrives_us += page_us;
		for (int y = 8 * page; (y + 1) * LINE_US < arrives_us && y < 8 * page + 8; y++) {
			memcpy(seen->rows[y], wanted->rows[y], sizeof(*seen->rows));
			excused++;
		}
	}
	check_range(excused, 0, 8);
}

static struct picture moved(int pages, int dots)
{
	struct picture picture = {};

	for (int y = 0; y < 16; y++)
		for (int x = 0; x < 96; x++)
			set_dot(&picture, x, y,
				buffer_lit(&ring,
					   (x + (pages & BIT(y / 8) ? dots : 0)) % ring.width, y));
	return picture;
}

/*
 * Every frame is the last or one dot on from it, and each dot lasts as long as the others.
 * The first request cannot be predicted, so after it a slow bus has stale rows for one frame.
 * Return the number of steps.
 */
static size_t check_steps(const struct rig *rig, int pages, long dot_us)
{
	size_t count, steps = 0, slide = pages == 3 ? 16 : 8;
	const struct picture *looks = history(rig, &count);

	for (size_t i = 0; i < count; i++, steps++) {
		struct picture wanted = moved(pages, steps), seen = looks[i];

		if (steps > 1)
			check_range((seen.time - looks[1].time) / 1000, (steps - 1) * dot_us - 1,
				    (steps - 1) * dot_us + 1);
		if (steps == slide && !same_dots(&seen, &wanted)) {
			excuse_stale_rows(&seen, &wanted, pages);
			if (++i < count)
				check_picture(&looks[i], &wanted);
		}
		check_picture(&seen, &wanted);
	}
	return steps;
}

/* A slow kernel tears frames, but the ring must keep its place. */
static size_t count_steps(const struct rig *rig, int pages, size_t most)
{
	size_t count;
	const struct picture *looks = history(rig, &count);

	for (; most; most--) {
		struct picture wanted = moved(pages, most - 1);

		for (size_t i = count > 4 ? count - 4 : 0; i < count; i++)
			if (same_dots(&looks[i], &wanted))
				return most;
	}
	return 0;
}

static void check_scroll(const struct rig *rig, int pages, int speed, int dots)
{
	long dot_us = FRAME_US * (2 << (4 - speed));
	struct picture wanted, seen;

	record(rig);
	rig_set(rig, "scroll_pages", str("%d", pages));
	rig_set(rig, "scroll_speed", str("%d", speed));
	sleep_us((dots + 2) * dot_us);
	if (at_full_speed())
		check_range(check_steps(rig, pages, dot_us), dots + 1, dots + 3);
	else
		check_range(count_steps(rig, pages, dots + 3), dots - 3, dots + 3);
	check_equal(state(rig, "missed"), 0);

	rig_set(rig, "scroll_speed", "0");
	settle(rig);
	wanted = moved(pages, 0);
	seen = shown_picture(rig);
	check_picture(&seen, &wanted);
	sleep_us(17 * dot_us);
}

TEST_UNPLUGGED(three_laps, buses)
{
	start_timed(rig, 131);
	check_scroll(rig, 3, 4, 3 * 131);
	check_range(state(rig, "requests"), 3 * 131 / 16, 3 * 131 / 16 + 1);
}

TEST_UNPLUGGED(one_page, buses)
{
	start_timed(rig, 96);
	check_scroll(rig, 1, 4, 100);
	check_scroll(rig, 2, 4, 100);
}

static const struct rig readings[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ, .model = "dreq-time=1" },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ, .model = "dreq-time=2" },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET | DREQ, .model = "dreq-time=2" },
};

TEST_UNPLUGGED(one_page_whenever_dreq_comes, readings)
{
	start_timed(rig, 100);
	check_scroll(rig, 1, 4, 40);
	check_scroll(rig, 2, 4, 40);
}

#define MIRRORED	.node = "njr,segment-reverse;"

static const struct rig mirrored[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ, .model = "adc-first=0", MIRRORED },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ, .model = "adc-first=1", MIRRORED },
};

/* The display is a mirror of the model's, so its leftmost dot is on SEG95. */
TEST(mirrored_picture_moves_left, mirrored)
{
	const struct picture *looks;
	size_t count;
	int dots = 0;

	start(rig, 131);
	record(rig);
	rig_set(rig, "scroll_speed", "4");
	sleep_us(150 * 2 * FRAME_US + FRAME_US * 3 / 2);
	for (looks = history(rig, &count); count--; looks++) {
		struct picture next = moved(3, dots), seen = {};

		for (int i = 0; i < 96 * 16; i++)
			set_dot(&seen, 95 - i % 96, i / 96, dot(looks, i % 96, i / 96));
		dots += same_dots(&seen, &next);
	}
	check_range(dots, at_full_speed() ? 150 : 10, 151);
}

static const struct rig slow_spi[] = {
	{
		.chip = NJU6580, .bus = SPI, .wires = RESET | DREQ,
		.node = "spi-max-frequency = <200000>;",
	},
};

TEST(too_slow_a_clock_is_named, slow_spi)
{
	rig_set(rig, "scroll_speed", "1");
	draw_pattern(rig, 1);
	sleep_ms(500);
	check_equal(log_take("SPI gives 200000 Hz"), 1);
}

TEST_UNPLUGGED(speeds, on_spi)
{
	start_timed(rig, 2048);
	for (int speed = 1; speed < 4; speed++)
		check_scroll(rig, 3, speed, 20);
	check_equal(refusal(rig, "scroll_speed", "5"), ERANGE);
	check_equal(refusal(rig, "scroll_pages", "4"), ERANGE);
}

/* Return how far the display has moved, or -1 if it is no part of the ring. */
static int position(const struct rig *rig, int pages)
{
	for (int tries = at_full_speed() ? 1 : 3; tries--; sleep_ms(16)) {
		struct picture seen = shown_picture(rig);

		for (unsigned int dots = 0; dots < ring.width; dots++)
			if (same_dots((struct picture[]) { moved(pages, dots) }, &seen))
				return dots;
	}
	return -1;
}

static void check_moving(const struct rig *rig, int pages)
{
	int from = position(rig, pages);

	sleep_ms(20 * 31);
	check(from >= 0);
	check_range((position(rig, pages) - from + ring.width) % ring.width, 19, 23);
}

/* Each look is in the middle of a slide, since the stress kernel tears frames at its start. */
TEST(a_new_speed_keeps_the_place, buses)
{
	int from;

	start(rig, 131);
	rig_set(rig, "scroll_speed", "4");
	sleep_us(25 * 2 * FRAME_US);
	from = position(rig, 3);
	check_range(from, 23, 27);

	rig_set(rig, "scroll_speed", "2");
	sleep_us(30 * 8 * FRAME_US);
	check_range(position(rig, 3) - from, 29, 31);

	rig_set(rig, "scroll_speed", "4");
	check_moving(rig, 3);
	check_equal(state(rig, "missed"), 0);
}

TEST(drawing_goes_on, on_spi)
{
	start(rig, 120);
	rig_set(rig, "scroll_speed", "4");
	for (int pages = 3; pages; pages--) {
		rig_set(rig, "scroll_pages", str("%d", pages));
		for (int i = 0; i < 30; i++) {
			buffer_scribble(&ring, (drmModeClip) { 4 * i, 0, 4 * i + 4, 16 });
			card_damage(&card, &ring, (drmModeClip) { 4 * i, 0, 4 * i + 4, 16 });
			sleep_ms(23);
		}
		sleep_ms(40);
		check_moving(rig, pages);
	}
	check_equal(state(rig, "missed"), 0);
}

TEST(restart_in_the_middle_of_a_slide, on_spi)
{
	start(rig, 120);
	for (int pages = 1; pages <= 3; pages++) {
		rig_set(rig, "scroll_pages", str("%d", pages));
		rig_set(rig, "scroll_speed", "4");
		sleep_ms(400);
		rig_set(rig, "scroll_speed", "0");
		sleep_ms(1);
		rig_set(rig, "scroll_speed", "4");
		sleep_ms(40);
		check_moving(rig, pages);
	}
	board_sleep(1000);
	sleep_ms(40);
	check_moving(rig, 3);
}

TEST(example_ticker, on_spi)
{
	struct picture seen;
	int x = 0;

	write_file("/tmp/ticker.pbm", str("P1 200 1 %0100d1%099d", 0, 0));
	check_equal(shell("nju-show /tmp/ticker.pbm 4 & sleep 2; "
			  "cp /sim/0/picture /tmp/seen; kill $!; wait $!"), 0);
	seen = read_picture("/tmp/seen");
	while (x < 96 && !dot(&seen, x, 0))
		x++;
	check_range(x, 100 - 66, 100 - 55);
	check_text(rig_get(rig, "scroll_speed"), "0\n");
}

static const struct rig slowest[] = {
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET | DREQ },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ },
};

/* The first page slides, while a program changes the second page as fast as it can. */
TEST(page_flips_do_not_delay_the_ticker, slowest)
{
	const struct picture *looks;
	struct buffer pages[2];
	size_t count;
	int dots = 0;

	if (!at_full_speed())
		skip("this kernel is too slow for the ticker");
	card = card_open(rig);
	start_two_pages(&card, pages);
	memcpy(pages[1].bytes, pages[0].bytes, 8 * pages[0].pitch);
	ring = pages[0];
	rig_set(rig, "scroll_pages", "1");
	rig_set(rig, "scroll_speed", "4");
	/* The driver cannot predict the first request. */
	sleep_us(2 * 10 * FRAME_US);
	record(rig);
	check_range(flip_pages(rig, &card, pages, 2000).permille, 1, 250);
	check_equal(state(rig, "missed"), 0);

	looks = history(rig, &count);
	for (size_t i = 0; i < count; i++) {
		int most = i ? dots + 1 : 16;
		struct picture wanted = moved(1, dots);

		while (memcmp(looks[i].rows, wanted.rows, 8 * sizeof(*wanted.rows))) {
			check_range(++dots, 0, most);
			wanted = moved(1, dots);
		}
	}
	check_range(dots, 70, 80);
}
