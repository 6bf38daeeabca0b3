// SPDX-License-Identifier: GPL-2.0
/* Every bus on the instant board, where only a driver's own delays separate two edges. */
#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "timing"

#define CLOCKED(which, kind, extra) \
	{ .chip = which, .bus = kind, .wires = extra, .board = INSTANT }
#define SLOWEST(which, kind, extra, khz) \
	{ .chip = which, .bus = kind, .wires = extra, .model = "khz=" #khz, .board = INSTANT }

static const struct rig nju6635[] = {
	SLOWEST(NJU6635, M6800, 0, 270),
	SLOWEST(NJU6635, M6800, RW | RESET | VDD, 270),
	SLOWEST(NJU6635, NIBBLES, VDD, 270),
	SLOWEST(NJU6635, NIBBLES, RW | RESET, 270),
	SLOWEST(NJU6635, EXPANDER, RW | LIGHT, 270),
	SLOWEST(NJU6635, BACKPACK, 0, 270),
};

static const struct rig nju6636[] = {
	SLOWEST(NJU6636, M6800, VDD, 90),
	SLOWEST(NJU6636, M6800, RW | RESET, 90),
	SLOWEST(NJU6636, SERIAL, RESET | VDD | VLCD, 90),
	SLOWEST(NJU6636, SPI, RESET, 90),
};

static const struct rig nju6467[] = {
	SLOWEST(NJU6467, SERIAL, VDD, 25),
	SLOWEST(NJU6467, SERIAL, RW | RESET, 25),
	SLOWEST(NJU6467, SPI, RESET | VDD, 25),
};

static const struct rig nju6580[] = {
	CLOCKED(NJU6580, M6800, RESET),
	CLOCKED(NJU6580, M6800, RESET | CS | VDD),
	CLOCKED(NJU6580, I8080, RESET),
	CLOCKED(NJU6580, I8080, RESET | CS | RW),
	CLOCKED(NJU6580, SERIAL, RESET | VDD),
	CLOCKED(NJU6580, SPI, RESET),
};

static const struct rig nju6436[] = {
	CLOCKED(NJU6436, SERIAL, KEYS | RESET | VDD),
	CLOCKED(NJU6436, SPI, KEYS | RESET),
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
