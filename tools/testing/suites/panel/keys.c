// SPDX-License-Identifier: GPL-2.0
/* NJU6436: keys. */
#include <linux/tiocl.h>
#include <sys/ioctl.h>
#include <sys/param.h>

#include "guest/remote.h"
#include "guest/trace.h"
#include "harness/test.h"

#define SUITE "panel-keys"

/* Long enough for any change of the keys to be reported */
#define HOLD_MS		250
#define SCAN_US		47262

static const struct rig buses[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR | DIGITS },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS | IR | DIGITS | RESET },
};

static const struct rig both_behaviours[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS, .model = "announce=0" },
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR, .model = "announce=1" },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS | IR, .model = "announce=0" },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS, .model = "announce=1" },
};

/* Keys by their number from 0 to 29, and the events that have come for them */
static int events, presses[30], releases[30];

static void listen(const struct rig *rig)
{
	events = open_events(keys_node(rig));
}

static void set_key(const struct rig *rig, int key, bool down)
{
	(down ? press : release)(rig, key / 5, key % 5);
	sleep_ms(HOLD_MS);
}

/* Return the keys that are down. */
static uint32_t keys_down(void)
{
	struct input_event event;
	uint32_t down = 0;

	while (next_event(events, EV_KEY, &event)) {
		int key = event.code - rig_key_code(0, 0);

		check_range(key, 0, 29);
		(event.value ? presses : releases)[key]++;
	}
	for (int key = 0; key < 30; key++)
		down |= presses[key] > releases[key] ? BIT(key) : 0;
	return down;
}

/* Each of these @keys has gone down and up once, and no other has moved. */
static void check_tapped(uint32_t keys)
{
	check_equal(keys_down(), 0);
	for (int key = 0; key < 30; key++)
		check(presses[key] == !!(keys & BIT(key)) && releases[key] == presses[key]);
	memset(presses, 0, sizeof(presses));
	memset(releases, 0, sizeof(releases));
}

static void check_tap(const struct rig *rig, int key)
{
	set_key(rig, key, true);
	set_key(rig, key, false);
	check_tapped(BIT(key));
}

TEST(each_key_in_evtest, buses)
{
	const char *wanted = "";

	check_equal(shell("evtest %s >/tmp/evtest & echo $! >/tmp/pid; sleep 1", keys_node(rig)),
		    0);
	for (int key = 0; key < 30; key++) {
		int scan = key / 5 * 8 + key % 5, code = rig_key_code(key / 5, key % 5);

		set_key(rig, key, true);
		set_key(rig, key, false);
		wanted = str("%s%02x\n%d 1\n%02x\n%d 0\n", wanted, scan, code, scan, code);
	}
	check_equal(shell("kill $(cat /tmp/pid); sleep 1; sed -n 's/^Event:.*MSC_SCAN), value //p; "
			  "s/^Event:.*EV_KEY), code \\([0-9]*\\).*value/\\1/p' "
			  "/tmp/evtest >/tmp/keys"), 0);
	check_text(read_file("/tmp/keys", NULL), wanted);
}

TEST(every_pair, both_behaviours)
{
	listen(rig);
	for (int i = 0; i < 30 * 30 * 2; i += at_full_speed() ? 1 : 11) {
		int first = i / 60, second = i / 2 % 30;
		int early = i % 2 ? first : second, late = first + second - early;
		bool hidden = second / 5 < first / 5;

		if (first == second)
			continue;
		set_key(rig, first, true);
		set_key(rig, second, true);
		check_equal(keys_down(), BIT(first) | (hidden ? 0 : BIT(second)));
		set_key(rig, early, false);
		/* A key that was let go under a higher row is not yet known to be up. */
		check_equal(keys_down(),
			    BIT(late) | (early == first && first / 5 < second / 5 ? BIT(first) :
					 0));
		set_key(rig, late, false);
		check_tapped(BIT(first) | (hidden && early == second ? 0 : BIT(second)));
	}
}

static int64_t event_ns(int value)
{
	struct input_event event;

	check(next_event(events, EV_KEY, &event));
	check_equal(event.value, value);
	return event_time(&event);
}

/* In the guest's counted time, which is the same on every host */
TEST(latency, both_behaviours)
{
	listen(rig);
	sleep_ms(HOLD_MS);
	for (int held = 0; held < 100; held += 7) {
		int64_t let_go;

		press(rig, 0, 3);
		sleep_ms(145);
		check_range(event_ns(1) - state(rig, "req1-fell"), 0,
			    at_full_speed() ? MS : 20 * MS);
		sleep_ms(held);
		let_go = now_ns();
		release(rig, 0, 3);
		sleep_ms(400);
		check_range(event_ns(0) - let_go, 0, (at_full_speed() ? 235 : 255) * MS);
	}
	poke(rig, "mark=1");
	check_equal(count_wake_ups(5000), 0);
	check_equal(state(rig, "edges"), 0);
}

/*
 * Two scans in a row have to see a key, and REQ1 falls at the end of the second. So the last
 * row takes one to two scans of 47.26 ms, and the first five sixths of a scan more.
 */
TEST(latency_from_the_press, buses)
{
	listen(rig);
	for (int row = 0; row < 6; row += 5) {
		long least_us = SCAN_US + (5 - row) * SCAN_US / 6, most_us = least_us + SCAN_US;
		long soonest_us = most_us, latest_us = 0;

		for (int phase = 0; phase < (at_full_speed() ? 24 : 2); phase++) {
			/* The scan starts afresh as a word is read. */
			long since_us = (now_ns() - state(rig, "req1-fell")) / 1000, took_us;
			int64_t pressed;

			sleep_us(SCAN_US - since_us % SCAN_US + 2000 * phase);
			pressed = now_ns();
			press(rig, row, 0);
			sleep_ms(160);
			took_us = (event_ns(1) - pressed) / 1000;
			soonest_us = MIN(soonest_us, took_us);
			latest_us = MAX(latest_us, took_us);
			release(rig, row, 0);
			sleep_ms(400);
			event_ns(0);
		}
		check_range(soonest_us, least_us, at_full_speed() ? least_us + 5000 : most_us);
		check_range(latest_us, at_full_speed() ? most_us - 5000 : 0,
			    most_us + (at_full_speed() ? 1000 : 20000));
	}
}

TEST(key_words_are_traced, buses)
{
	trace_start("nju6436_key_word nju_bus_read");
	set_key(rig, 5, true);
	check(trace_stop("raw=84 row=1 columns=01") > 0);
	check_equal(trace_stop("nju_bus_read"), trace_stop("nju6436_key_word"));
}

static const struct rig variants[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS, .model = "khz=110" },
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS, .model = "khz=150 start=1" },
	{
		.chip = NJU6436, .bus = SPI, .wires = KEYS, .model = "khz=60",
		.node = "clock-frequency = <60000>;",
	},
	{
		.chip = NJU6436, .bus = SPI, .wires = KEYS, .model = "reverse-word=1",
		.node = "njr,key-word-order = <7 6 5 4 3 2 1 0>;",
	},
};

TEST(held_row, variants)
{
	listen(rig);
	set_key(rig, 5, true);
	sleep_ms(500);
	for (int column = 1; column < 5; column++)
		set_key(rig, 5 + column, true);
	sleep_ms(2000);
	check_equal(keys_down(), 0x1f << 5);
	for (int column = 0; column < 5; column++)
		set_key(rig, 5 + column, false);
	sleep_ms(500);
	check_tapped(0x1f << 5);
}

static const struct rig oscillators[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS, .model = "khz=110" },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS, .model = "khz=130" },
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS, .model = "khz=150" },
};

static void tap_beside(const struct rig *rig, int tap_ms, int gap_ms)
{
	tap(rig, 2, 1, tap_ms, gap_ms);
	keys_down();
}

TEST(a_tap_does_not_release_a_held_key, oscillators)
{
	int two_scans_ms = 2 * 6144 / atoi(strstr(rig->model, "khz=") + 4) + 1;

	listen(rig);
	press(rig, 0, 0);
	while (!keys_down())
		sleep_ms(5);
	sleep_ms(50);
	for (int tap_ms = two_scans_ms; tap_ms <= 250; tap_ms += 10)
		for (int phase = 0; phase < 20; phase += at_full_speed() ? 1 : 7)
			tap_beside(rig, tap_ms, 300 + 6 * phase);
	check(presses[0] == 1 && !releases[0]);
}

TEST(quick_taps_count_one_by_one, oscillators)
{
	bool typical = strstr(rig->model, "130");

	if (!at_full_speed())
		skip("this kernel is too slow for exact times");
	listen(rig);
	for (int i = 0; i < 40; i++) {
		tap(rig, i / 20 * 5, 1, typical ? 105 : 120, typical ? 105 : 135);
		keys_down();
	}
	sleep_ms(HOLD_MS);
	check_equal(keys_down(), 0);
	check(presses[1] == 20 && presses[26] == 20);
}

static const struct rig announcing[] = {
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS, .model = "announce=1 khz=128" },
};

/* Every second scan sees the other key, so no two agree and the chip says nothing. */
TEST(an_announced_release_is_trusted, announcing)
{
	listen(rig);
	check_tap(rig, 3);
	check_tap(rig, 4);
	set_key(rig, 0, true);
	for (int i = 0; i < 20; i++)
		tap_beside(rig, 48, 48);
	check(keys_down() & 1 && presses[0] == 1);
	set_key(rig, 0, false);
	check_equal(keys_down(), 0);
}

TEST_UNPLUGGED(autorepeat_and_remapping, buses)
{
	unsigned int mapping[] = { 8 * 4 + 2, KEY_VOLUMEUP };
	struct input_event event;
	int repeats = 0;

	rig->node = "autorepeat;";
	rig_up(rig);
	listen(rig);
	check_equal(ioctl(events, EVIOCSKEYCODE, mapping), 0);
	press(rig, 4, 2);
	sleep_ms(700);
	for (; next_event(events, EV_KEY, &event); repeats += event.value == 2)
		check_equal(event.code, KEY_VOLUMEUP);
	check_range(repeats, 7, 12);

	/* The scan that is under way may still end in a word, and after that nothing repeats. */
	for (int held = 0; held < 100; held += 9) {
		int64_t last_word;

		tap(rig, 4, 2, 600 + held, 500);
		last_word = state(rig, "req1-fell");
		while (next_event(events, EV_KEY, &event))
			if (event.value == 2)
				check_range(event_time(&event), 0, last_word + 20 * MS);
	}
}

TEST(impossible_row, buses)
{
	sleep_ms(5000);
	listen(rig);
	press(rig, 0, 0);
	for (int i = 0; i < 30; i++) {
		poke(rig, str("word=%d", (6 + i % 2) << 5 | 0x1f));
		sleep_ms(90);
	}
	release(rig, 0, 0);
	sleep_ms(HOLD_MS);
	poke(rig, "word=0");
	check_tapped(0);
	check_range(log_take("check DO and njr,key-word-order"), 1, 10);
	log_take("callbacks suppressed");
	check_tap(rig, 7);
}

TEST(request_stuck_low, buses)
{
	sleep_ms(5000);
	listen(rig);
	for (int line = 1; line <= 2; line++) {
		trace_start("irq_handler_entry");
		poke(rig, str("mark=1 req%d-stuck=1", line));
		if (line == 2)
			check_tap(rig, 12);
		sleep_ms(5000);
		check_range(traced_interrupts(), 1, 40);
		check_range(state(rig, "bytes"), 1, 80);
		check_tapped(0);
		check_equal(log_take(str("REQ%d is stuck low", line)), 1);
		poke(rig, str("req%d-stuck=0", line));
		sleep_ms(600);
		check_tap(rig, 3);
	}
}

static int shift_state(void)
{
	char request = TIOCL_GETSHIFTSTATE;
	int tty = open_file("/dev/tty1", O_RDWR | O_NOCTTY);

	check_equal(ioctl(tty, TIOCLINUX, &request), 0);
	close(tty);
	return request;
}

TEST(no_key_sticks, buses)
{
	unsigned int mapping[] = { 8 * 3 + 2, KEY_LEFTSHIFT };

	listen(rig);
	set_key(rig, 17, true);
	board_sleep(1000);
	set_key(rig, 17, false);
	check_equal(keys_down(), 0);
	check(presses[17] > 0);

	/* The event node goes with the device, but the console's keyboard stays. */
	check_equal(ioctl(events, EVIOCSKEYCODE, mapping), 0);
	set_key(rig, 17, true);
	check_equal(shift_state(), 1);
	rig_unbind(rig);
	check_equal(shift_state(), 0);
	release(rig, 3, 2);
	check_equal(rig_bind(rig), 0);
	listen(rig);
	memset(presses, 0, sizeof(presses));
	memset(releases, 0, sizeof(releases));
	sleep_ms(HOLD_MS);
	check_tap(rig, 17);
}

TEST_UNPLUGGED(wake_up, buses)
{
	rig->node = "wakeup-source;";
	rig_up(rig);
	listen(rig);
	for (int enabled = 1; enabled >= 0; enabled--) {
		int64_t start = now_ns();

		rig_set(rig, "power/wakeup", enabled ? "enabled" : "disabled");
		board("press-later %d 9 1000", rig->socket);
		board_sleep(5000);
		check_range((now_ns() - start) / MS, enabled ? 1000 : 5000, enabled ? 1500 : 5500);
		sleep_ms(HOLD_MS);
		set_key(rig, 6, false);
		check_tapped(BIT(6));
	}
}

static const struct rig on_spi[] = { { .chip = NJU6436, .bus = SPI, .wires = KEYS } };

TEST(sharing_spi_with_a_busy_display, on_spi)
{
	struct rig display = { .chip = NJU6467, .bus = SPI };

	rig_up(&display);
	listen(rig);
	rig_set(&display, "scroll_step_ms", "1");
	rig_set(&display, "message", "abcdefghijklmnopqrstuvwxyz");
	for (int key = 0; key < 30; key += 4)
		check_tap(rig, key);
	check(state(&display, "data") > 1000);
}

static const struct rig with_ir[] = { { .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR } };

static bool is_power_switch(const char *node)
{
	check_equal(shell("udevadm info %s | grep -q ID_INPUT_KEY=1", node), 0);
	return !shell("udevadm info %s | grep -q CURRENT_TAGS=.*:power-switch:", node);
}

/* systemd-logind watches the devices that have this tag. */
TEST_UNPLUGGED(a_power_key_does_not_switch_the_pi_off, with_ir)
{
	start_udev();
	rig_up(rig);
	check_equal(shell("ir-keytable -s %s -k 1:KEY_POWER >/dev/null 2>&1 && udevadm trigger -w "
			  "-s input", ir_name(rig)), 0);
	check(!is_power_switch(keys_node(rig)) && !is_power_switch(ir_node(rig)));

	check_equal(shell("mkdir -p /run/udev/rules.d && "
			  "ln -s /dev/null /run/udev/rules.d/73-nju-lcd-power-key.rules && "
			  "udevadm control -R && udevadm trigger -w -s input"), 0);
	check(is_power_switch(keys_node(rig)) && is_power_switch(ir_node(rig)));
}
