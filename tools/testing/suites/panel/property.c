// SPDX-License-Identifier: GPL-2.0
/* NJU6436: random, bouncing keys, against a plain statement of what the chip can know. */
#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "panel-property"

#define STEPS		400
#define BOUNCES		4

static const struct rig chips[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS, .model = "khz=110 announce=0" },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS, .model = "khz=150 announce=0" },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS, .model = "khz=130 announce=1" },
};

/* Each key's contact, and the driver's word for it */
static struct key {
	bool closed, reported;
	int64_t open_since;
} keys[30];

static int events, presses, proved;
static int64_t scan_ns;

/* A word is made of the last two scans, so a press needs a contact within those. */
static void take_events(void)
{
	struct input_event event;

	while (next_event(events, EV_KEY, &event)) {
		struct key *key = &keys[event.code - rig_key_code(0, 0)];
		int64_t time = event_time(&event);

		check(key->reported != event.value);
		key->reported = event.value;
		presses += event.value;
		if (event.value)
			check(key->closed || time - key->open_since < 2 * scan_ns);
	}
}

static void set_contact(const struct rig *rig, int key, bool closed)
{
	take_events();
	(closed ? press : release)(rig, key / 5, key % 5);
	keys[key].closed = closed;
	keys[key].open_since = now_ns();
}

static void toggle(const struct rig *rig, int key)
{
	bool closed = !keys[key].closed;

	for (int bounce = random() % BOUNCES; bounce; bounce--) {
		set_contact(rig, key, closed);
		sleep_us(random() % 2000);
		set_contact(rig, key, !closed);
		sleep_us(random() % 2000);
	}
	set_contact(rig, key, closed);
}

/* After three scans with no change, the highest row with a key is known, and none is above it. */
static void check_known(bool quiet_for_long)
{
	int top = 29;

	while (top >= 0 && !keys[top].closed)
		top--;
	if (top < 0 && !quiet_for_long)
		return;
	for (int key = top < 0 ? 0 : top / 5 * 5; key < 30; key++)
		check_equal(keys[key].reported, keys[key].closed);
	proved++;
}

/* Let go of a key that is down as often as another is pressed, so that few are down at once. */
static int choose_key(void)
{
	int key = random() % 30;

	for (int i = 0; random() % 16 && i < 30; i++)
		if (keys[(key + i) % 30].closed)
			return random() % 3 ? (key + i) % 30 : key;
	return key;
}

TEST(nothing_invented_and_nothing_lost, chips)
{
	scan_ns = 6144 * MS / atoi(strstr(rig->model, "khz=") + 4);
	events = open_events(keys_node(rig));
	srandom(scan_ns);
	for (int step = 0; step < STEPS; step++) {
		int64_t rest = random() % (random() % 2 ? 2 * scan_ns : 9 * scan_ns);

		toggle(rig, choose_key());
		sleep_us(rest / 1000);
		take_events();
		if (rest > 3 * scan_ns + (at_full_speed() ? 1 : 20) * MS)
			check_known(rest > 7 * scan_ns);
	}
	check(presses > STEPS / 10 && proved > STEPS / 10);
}
