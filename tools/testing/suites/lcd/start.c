// SPDX-License-Identifier: GPL-2.0
/* Character displays: starting up on every bus, oscillator and display. */
#include "harness/test.h"

#define SUITE "lcd-start"

/* Each chip has its slowest oscillator. A driver that polls the busy flag also gets the fastest. */
static const struct rig every_bus[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .model = "khz=270" },
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW | RESET, .model = "khz=270" },
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW | RESET, .model = "khz=810" },
	{ .chip = NJU6635, .bus = M6800, .wires = RESET, .model = "khz=270" },
	{ .chip = NJU6635, .bus = M6800, .wires = RW, .model = "khz=270" },
	{ .chip = NJU6635, .bus = M6800, .wires = RW, .model = "khz=810" },
	{ .chip = NJU6635, .bus = EXPANDER, .wires = LIGHT, .model = "khz=270" },
	{ .chip = NJU6635, .bus = EXPANDER, .wires = RW | LIGHT, .model = "khz=270" },
	{ .chip = NJU6635, .bus = EXPANDER, .wires = RW | LIGHT, .model = "khz=810" },
	{ .chip = NJU6636, .bus = M6800, .model = "khz=70" },
	{ .chip = NJU6636, .bus = SPI, .wires = RESET, .model = "khz=70" },
	{ .chip = NJU6636, .bus = M6800, .wires = RW | RESET, .model = "khz=90" },
	{ .chip = NJU6636, .bus = M6800, .wires = RW | RESET, .model = "khz=130" },
	{ .chip = NJU6636, .bus = SERIAL, .wires = VDD, .model = "khz=90" },
	{ .chip = NJU6636, .bus = SPI, .wires = RESET | VDD, .model = "khz=90" },
	{ .chip = NJU6636, .bus = EXPANDER, .model = "khz=90" },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RESET, .model = "khz=25" },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW | VDD, .model = "khz=25" },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW | VDD, .model = "khz=70" },
	{ .chip = NJU6467, .bus = SPI, .model = "khz=25" },
	{ .chip = NJU6467, .bus = EXPANDER, .wires = RW, .model = "khz=25" },
	{ .chip = NJU6467, .bus = EXPANDER, .wires = RW, .model = "khz=70" },
};

static void check_hello(const struct rig *rig)
{
	lcd("Hello\nworld");
	check_rows(rig, rig->chip == NJU6467 ? "world" : "Hello\nworld");
	check_text(state_text(rig, "icons"), "");
}

TEST(hello, every_bus)
{
	struct picture picture;

	check_hello(rig);
	lcd("\f\x1b[LG11e11111e14121100;\x01");
	settle(rig);
	picture = shown_picture(rig);
	check_text(cell_rows(&picture, 0, 0), "1e11111e14121100");
	check_equal(lit_dots(&picture), 18);
}

static const struct rig used_chips[] = {
	{ .chip = NJU6635, .bus = M6800, .model = "khz=270 start=1" },
	{ .chip = NJU6635, .bus = M6800, .wires = RW | RESET, .model = "khz=270 start=1" },
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW, .model = "khz=270 start=1" },
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RESET, .model = "khz=270 start=2" },
	{ .chip = NJU6635, .bus = EXPANDER, .wires = RW, .model = "khz=270 start=2" },
	{ .chip = NJU6636, .bus = M6800, .wires = RW, .model = "khz=90 start=1" },
	{ .chip = NJU6636, .bus = M6800, .wires = RW, .model = "khz=90 start=3" },
	{ .chip = NJU6636, .bus = SPI, .model = "khz=90 start=3" },
	{ .chip = NJU6636, .bus = SERIAL, .wires = RESET, .model = "khz=90 start=3" },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW, .model = "khz=25 start=1" },
	{ .chip = NJU6467, .bus = SPI, .wires = RESET, .model = "khz=25 start=1" },
};

TEST(warm_chip, used_chips)
{
	check_hello(rig);
}

static const struct rig nibble_buses[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .model = "khz=270" },
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW, .model = "khz=270" },
};

TEST(half_way_through_any_byte, nibble_buses)
{
	for (int nibble = 0; nibble < 16; nibble++) {
		rig_unbind(rig);
		poke(rig, str("slip=1 nibble=%d", nibble));
		check_equal(rig_bind(rig), 0);
		check_works(rig);
	}
}

#define SIZE(width, height) \
	"display-width-chars = <" #width ">; display-height-chars = <" #height ">;"

static const struct rig displays[] = {
	{
		.chip = NJU6635, .bus = M6800, .model = "columns=16 rows=2 mode-b=1",
		.node = "njr,pad-mode-b;",
	},
	{
		.chip = NJU6635, .bus = NIBBLES, .model = "columns=16 rows=2 mode-b=1",
		.node = "njr,pad-mode-b;",
	},
	{ .chip = NJU6635, .bus = M6800, .model = "columns=32 rows=1", .node = SIZE(32, 1) },
	{
		.chip = NJU6635, .bus = NIBBLES, .model = "columns=32 rows=1 mode-b=1",
		.node = SIZE(32, 1) "njr,pad-mode-b;",
	},
	{ .chip = NJU6635, .bus = NIBBLES, .model = "columns=16 rows=1", .node = SIZE(16, 1) },
	{
		.chip = NJU6635, .bus = M6800, .model = "columns=16 rows=1 mode-b=1",
		.node = SIZE(16, 1) "njr,pad-mode-b;",
	},
	{ .chip = NJU6636, .bus = SPI, .model = "columns=8 rows=2", .node = SIZE(8, 2) },
	{ .chip = NJU6636, .bus = SPI, .model = "columns=16 rows=1", .node = SIZE(16, 1) },
	{ .chip = NJU6467, .bus = SPI, .model = "columns=10 rows=1", .node = SIZE(10, 1) },
};

TEST(display_sizes, displays)
{
	static const char text[] = "abcdefghijklmnopqrstuvwxyz0123456789";
	struct picture picture = shown_picture(rig);
	int width = picture.width / 5, height = picture.height / 8;

	lcd(str("%s%s", text, height > 1 ? "\nsecond" : ""));
	check_rows(rig, str("%.*s%s", width, text, height > 1 ? "\nsecond" : ""));
	lcd("\x1b[LL");
	check_rows(rig, str("%.*sa%s", width - 1, text + 1,
			    height > 1 ? str("\n%-*ss", width - 1, "econd") : ""));
	check_equal(atoi(rig_get(rig, "num_chars")), width * height);
}

static const struct rig polled[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW, .model = "khz=270" },
	{ .chip = NJU6635, .bus = M6800, .wires = RW, .model = "khz=270" },
	{ .chip = NJU6636, .bus = M6800, .wires = RW, .model = "khz=90" },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW, .model = "khz=25" },
};

TEST(busy_flag_stuck, polled)
{
	poke(rig, "mark=1");
	check_works(rig);
	check(state(rig, "reads") > 0);

	poke(rig, "busy-stuck=1");
	check_works(rig);
	poke(rig, "mark=1");
	check_hello(rig);
	check_equal(state(rig, "reads"), 0);
	check_equal(log_take("the busy flag stays high"), 1);

	poke(rig, "busy-stuck=0");
	sleep_ms(10000);
	check_works(rig);
	check(state(rig, "reads") > 0);
}

static const struct rig one_of_each[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW },
	{ .chip = NJU6636, .bus = SPI, .wires = VDD },
	{ .chip = NJU6467, .bus = SERIAL },
};

TEST(unbind_while_open, one_of_each)
{
	int fd = open_file("/dev/lcd", O_WRONLY);

	check_equal(dprintf(fd, "one"), 3);
	rig_unbind(rig);
	check(dprintf(fd, "\x1b[L*\x1b[LI\x1b[Lb\x1b[Lctwo") > 0);
	check_equal(rig_bind(rig), 0);
	check_rows(rig, "two");

	board_unload();
	check_equal(dprintf(fd, "!"), 1);
	check_equal(unload_module(str("nju%d", rig->chip)), 0);
	check_equal(unload_module("nju_char"), EAGAIN);
	rig_load_driver(rig);
	board_apply("/tmp/rig.dtbo");
	check_equal(dprintf(fd, "?"), 1);
	check_rows(rig, "two!?");
}
