// SPDX-License-Identifier: GPL-2.0
/* The NJU6436 comes right after any mixture of use and faults. */
#include <sys/ioctl.h>

#include "guest/remote.h"
#include "harness/recovery.h"

#define SUITE "recovery-panel"

static const struct rig chips[] = {
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS | IR, .model = "announce=0 khz=110" },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS, .model = "announce=1" },
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS | INH, .model = "announce=0 khz=150" },
};

static int events;

/* The presses since the last call */
static int count_presses(void)
{
	struct input_event event;
	int presses = 0;

	while (next_event(events, EV_KEY, &event))
		presses += event.value == 1;
	return presses;
}

static void check_no_key_is_down(void)
{
	uint8_t down[KEY_CNT / 8] = {}, none[KEY_CNT / 8] = {};

	check(ioctl(events, EVIOCGKEY(sizeof(down)), down) > 0);
	check(!memcmp(down, none, sizeof(down)));
}

static void hold_a_key(const struct rig *rig)
{
	press(rig, random() % 6, random() % 5);
	sleep_ms(random() % 300);
	count_presses();
}

static void let_go(const struct rig *rig)
{
	for (int key = 0; key < 30; key++)
		release(rig, key / 5, key % 5);
}

/* Half of the wrong words have no columns. */
static void spoil_a_word(const struct rig *rig)
{
	poke(rig, str("word-once=%ld", random() % 2 ? 32 : 1 + random() % 255));
}

static void use_the_remote(const struct rig *rig)
{
	if (rig->wires & IR)
		send_nec(rig, 1, 2);
}

static void stop(const struct rig *rig)
{
	poke(rig, "word-once=0");
	let_go(rig);
}

/* A held key gives one press, or up to @most, and is up in the usual time. */
static void check_presses(const struct rig *rig, const char *fault, int most)
{
	count_presses();
	press(rig, 2, 3);
	sleep_ms(500);
	poke(rig, fault);
	sleep_ms(500);
	release(rig, 2, 3);
	sleep_ms(400);
	check_range(count_presses(), 1, most);
	check_no_key_is_down();
}

static void check_a_key(const struct rig *rig)
{
	check_presses(rig, "mark=1", 1);
}

static void verify(const struct rig *rig)
{
	count_presses();
	check_no_key_is_down();
	check_text(str("%s\n", state_text(rig, "icons")), rig_get(rig, "icons"));
	check_a_key(rig);
}

TEST(after_anything, chips)
{
	static action_t *const uses[] = {
		hold_a_key, hold_a_key, let_go, let_go, use_the_remote, change_icons, suspend, NULL
	};
	static action_t *const faults[] = {
		spoil_a_word, spoil_a_word, fail_transfers, lose_an_interrupt, NULL
	};

	events = open_events(keys_node(rig));
	run_rounds(rig, uses, faults, stop, verify);
}

static const struct rig silent[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS, .model = "announce=0 khz=110" },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS, .model = "announce=0 khz=150" },
};

TEST(one_word_with_no_columns, silent)
{
	events = open_events(keys_node(rig));
	/* The lost word makes a gap of four scans, which can count as a release. */
	check_presses(rig, "word-once=32", 2);
	check_a_key(rig);

	/* As the last word before a release, it looks just like an announcement. */
	press(rig, 0, 0);
	sleep_ms(500);
	poke(rig, "word-once=32");
	for (long fell = state(rig, "req1-fell"); state(rig, "req1-fell") == fell;)
		sleep_ms(5);
	release(rig, 0, 0);
	sleep_ms(400);
	check_a_key(rig);
}
