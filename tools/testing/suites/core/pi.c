// SPDX-License-Identifier: GPL-2.0
/* Each chip's main jobs, through a Raspberry Pi's own SPI drivers and a Pi 5's posted writes. */
#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "pi"

#define ON_SPI(which, extra, options)								\
	{ .chip = which, .bus = SPI, .wires = extra, .model = options, .board = PI4 },		\
	{ .chip = which, .bus = SPI, .wires = extra, .model = options, .board = IDLE_PI4 },	\
	{ .chip = which, .bus = SPI, .wires = extra, .model = options, .board = PI5 }

static const struct rig text_chips[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW | RESET, .model = "khz=270", .board = PI5 },
	{ .chip = NJU6635, .bus = M6800, .model = "khz=270", .board = PI5 },
	{ .chip = NJU6636, .bus = M6800, .wires = RW, .model = "khz=90", .board = PI5 },
	{ .chip = NJU6636, .bus = SERIAL, .wires = RESET, .model = "khz=90", .board = PI5 },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW, .model = "khz=25", .board = PI5 },
	ON_SPI(NJU6636, RESET, "khz=90"),
	ON_SPI(NJU6467, 0, "khz=25"),
};

TEST(text_glyphs_and_icons, text_chips)
{
	struct picture picture;

	check_works(rig);
	lcd("\f\x1b[LG11e11111e14121100;\x01ok");
	check_rows(rig, "\ufffcok");
	picture = shown_picture(rig);
	check_text(cell_rows(&picture, 0, 0), "1e11111e14121100");
	if (rig->chip != NJU6635) {
		rig_set(rig, "icons", "1,22");
		settle(rig);
		check_text(state_text(rig, "icons"), "1,22");
	}
	board_sleep(500);
	check_rows(rig, "\ufffcok");
}

static const struct rig dot_chips[] = {
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET | DREQ, .board = PI5 },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET | DREQ | CS, .board = PI5 },
	{ .chip = NJU6580, .bus = M6800, .wires = RESET | DREQ | CS, .board = PI5 },
	ON_SPI(NJU6580, RESET | DREQ, NULL),
};

TEST(pictures_and_the_ticker, dot_chips)
{
	check_works(rig);
	check_works(rig);
	if (!at_full_speed() && rig->bus == SERIAL)
		skip("on this kernel, this bus needs more than the driver's CPU budget to scroll");
	rig_set(rig, "scroll_speed", "4");
	sleep_ms(1800);
	check_equal(state(rig, "requests"), 3);
	check_equal(state(rig, "missed"), 0);
	rig_set(rig, "scroll_speed", "0");
	board_sleep(500);
	check_works(rig);
}

static const struct rig panels[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR | RESET, .board = PI5 },
	ON_SPI(NJU6436, KEYS | IR, NULL),
};

TEST(segments_keys_and_ir, panels)
{
	int keys = open_events(keys_node(rig)), remote = open_nec(rig);

	check_works(rig);
	for (int key = 0; key < 30; key += 7) {
		tap(rig, key / 5, key % 5, 250, 300);
		check_one_tap(keys, key / 5, key % 5);
	}
	check_equal(decode_nec(rig, remote, 1, 2), 0x102);
}

#define ON_CONTROLLER(which, property) \
	{ .chip = which, .bus = SPI, .wires = RESET, .node = "}; &spi0 { " property ";" }

static const struct rig controllers[] = {
	ON_CONTROLLER(NJU6636, "nju-sim,ends-early"), ON_CONTROLLER(NJU6580, "nju-sim,ends-early"),
	ON_CONTROLLER(NJU6636, "nju-sim,half-duplex"),
};

TEST(a_transfer_is_whole_on_any_controller, controllers)
{
	check_works(rig);
}

static const struct rig polled[] = {
	{ .chip = NJU6635, .bus = M6800, .wires = RW, .board = PI4 },
	{ .chip = NJU6635, .bus = M6800, .wires = RW, .board = PI5 },
};

/* The controller shifts each byte out by itself, while the CPU makes another chip's pulses. */
TEST(a_byte_on_spi_shortens_no_pulse_of_another_chip, polled)
{
	struct rig other = { .chip = NJU6636, .bus = SPI, .node = "spi-max-frequency = <20000>;" };

	rig_up(&other);
	log_take("/dev/lcd is taken");
	for (unsigned int i = 0; i < 10; i++) {
		draw_pattern(&other, i);
		draw_pattern(rig, i);
		settle(&other);
		check(shows_pattern(&other, i) && shows_pattern(rig, i));
	}
}
