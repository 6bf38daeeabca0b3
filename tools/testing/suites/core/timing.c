// SPDX-License-Identifier: GPL-2.0
/* Every bus on the instant board, where only a driver's own delays separate two edges. */
#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "timing"

/* The model's oscillator runs at the lowest frequency that the datasheet allows. */
#define SLOWEST(khz)	.model = "khz=" #khz, .board = INSTANT

static const struct rig nju6635[] = {
	{ .chip = NJU6635, .bus = M6800, SLOWEST(270) },
	{ .chip = NJU6635, .bus = M6800, .wires = RW | RESET | VDD, SLOWEST(270) },
	{ .chip = NJU6635, .bus = NIBBLES, .wires = VDD, SLOWEST(270) },
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW | RESET, SLOWEST(270) },
	{ .chip = NJU6635, .bus = EXPANDER, .wires = RW | LIGHT, SLOWEST(270) },
	{ .chip = NJU6635, .bus = BACKPACK, SLOWEST(270) },
};

static const struct rig nju6636[] = {
	{ .chip = NJU6636, .bus = M6800, .wires = VDD, SLOWEST(90) },
	{ .chip = NJU6636, .bus = M6800, .wires = RW | RESET, SLOWEST(90) },
	{ .chip = NJU6636, .bus = SERIAL, .wires = RESET | VDD | VLCD, SLOWEST(90) },
	{ .chip = NJU6636, .bus = SPI, .wires = RESET, SLOWEST(90) },
};

static const struct rig nju6467[] = {
	{ .chip = NJU6467, .bus = SERIAL, .wires = VDD, SLOWEST(25) },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW | RESET, SLOWEST(25) },
	{ .chip = NJU6467, .bus = SPI, .wires = RESET | VDD, SLOWEST(25) },
};

static const struct rig nju6580[] = {
	{ .chip = NJU6580, .bus = M6800, .wires = RESET, .board = INSTANT },
	{ .chip = NJU6580, .bus = M6800, .wires = RESET | CS | VDD, .board = INSTANT },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET, .board = INSTANT },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET | CS | RW, .board = INSTANT },
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET | VDD, .board = INSTANT },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET, .board = INSTANT },
};

static const struct rig nju6436[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS | RESET | VDD, .board = INSTANT },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS | RESET, .board = INSTANT },
};

static void exercise(const struct rig *rig)
{
	struct input_event event;
	int keys;

	check_works(rig);
	rig_unbind(rig);
	check_equal(rig_bind(rig), 0);
	check_works(rig);
	if (rig_has_text(rig)) {
		lcd("\f\x1b[Ld");
		settle(rig);
		lcd("\x1b[LDé");
		check_rows(rig, "\ufffc");
	} else if (rig->chip == NJU6436) {
		keys = open_events(keys_node(rig));
		press(rig, 2, 3);
		sleep_ms(300);
		check(next_event(keys, EV_KEY, &event) && event.code == rig_key_code(2, 3));
	}
}

TEST(nju6635, nju6635)
{
	exercise(rig);
}

TEST(nju6636, nju6636)
{
	exercise(rig);
}

TEST(nju6467, nju6467)
{
	exercise(rig);
}

TEST(nju6580, nju6580)
{
	exercise(rig);
}

TEST(nju6436, nju6436)
{
	exercise(rig);
}

#define KNOWN(which, kind, khz) {						\
	.chip = which, .bus = kind, .wires = RESET, .model = "khz=" #khz,	\
	.node = "clock-frequency = <" #khz "000>;", .board = INSTANT,		\
}

static const struct rig oscillators[] = {
	KNOWN(NJU6635, NIBBLES, 68), KNOWN(NJU6635, M6800, 810),
	KNOWN(NJU6636, SPI, 23), KNOWN(NJU6636, M6800, 130),
	KNOWN(NJU6467, SERIAL, 7), KNOWN(NJU6467, SPI, 70),
};

/* An instruction takes ten periods of the oscillator. */
TEST(a_cold_or_a_known_oscillator, oscillators)
{
	long period_ns = 1000000 / atoi(rig->model + strlen("khz="));

	exercise(rig);
	poke(rig, "mark=1");
	lcd("\x1b[H0123456789");
	settle(rig);
	check_range((state(rig, "last") - state(rig, "first")) / 10, 10 * period_ns,
		    10 * period_ns * 101 / 100 + 25000);
}
