// SPDX-License-Identifier: GPL-2.0
/* NJU6436: the IR receiver. */
#include <linux/lirc.h>
#include <sys/ioctl.h>

#include "guest/remote.h"
#include "guest/trace.h"
#include "harness/test.h"

#define SUITE "panel-ir"

static const struct rig buses[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR | DIGITS },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS | IR | DIGITS },
};

static const struct rig receivers[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS | IR, .model = "ir-active-high=1" },
	{ .chip = NJU6436, .bus = SERIAL, .wires = IR, .model = "ir-active-high=1" },
	{ .chip = NJU6436, .bus = SPI, .wires = IR },
};

static int open_lirc(const struct rig *rig, uint32_t mode)
{
	const char *path = find_path(rig_path(rig, "rc/rc*/lirc*"));
	int fd;

	check(path);
	fd = open_file(str("/dev%s", strrchr(path, '/')), O_RDONLY | O_NONBLOCK);
	check_equal(ioctl(fd, LIRC_SET_REC_MODE, &mode), 0);
	rig_set(rig, str("rc/%s/protocols", ir_name(rig)), "+nec +rc-5 +sony");
	return fd;
}

static void send_frame(const struct rig *rig, int protocol, long code, bool toggle)
{
	if (protocol == RC_PROTO_NEC)
		send_nec(rig, code >> 8, code);
	else if (protocol == RC_PROTO_RC5)
		send_rc5(rig, code >> 8, code, toggle);
	else
		send_sony(rig, code >> 16, code);
}

static bool next_code(const struct rig *rig, int lirc, struct lirc_scancode *got)
{
	await_remote(rig);
	sleep_ms(20);
	return read(lirc, got, sizeof(*got)) == sizeof(*got);
}

static void check_decoded(const struct rig *rig, int lirc, int protocol, long code, bool toggle)
{
	struct lirc_scancode got;
	int tries = ir_tries();

	do {
		check(tries--);
		send_frame(rig, protocol, code, toggle);
	} while (!next_code(rig, lirc, &got));
	check_equal(got.rc_proto, protocol);
	check_equal(got.scancode, code);
	check_equal(got.flags, toggle ? LIRC_SCANCODE_FLAG_TOGGLE : 0);
	check_equal(read(lirc, &got, sizeof(got)), -1);
}

static void check_repeat(const struct rig *rig, int lirc, long code)
{
	struct lirc_scancode got;
	int tries = ir_tries();

	do {
		check(tries--);
		check_decoded(rig, lirc, RC_PROTO_NEC, code, false);
		send_nec_repeat(rig);
	} while (!next_code(rig, lirc, &got));
	check_equal(got.scancode, code);
	check_equal(got.flags, LIRC_SCANCODE_FLAG_REPEAT);
}

TEST(scancodes, receivers)
{
	int lirc = open_lirc(rig, LIRC_MODE_SCANCODE);

	for (int round = 0; round < 8; round++) {
		int address = random() % 32, command = random() % 64;

		check_repeat(rig, lirc, address << 8 | command);
		check_decoded(rig, lirc, RC_PROTO_RC5, address << 8 | command, round % 2);
		check_decoded(rig, lirc, RC_PROTO_SONY12, address << 16 | command, false);
	}
}

static void check_key(const struct rig *rig, int events, int protocol, long code, int key)
{
	struct input_event event;
	int tries = ir_tries();

	do {
		check(tries--);
		send_frame(rig, protocol, code, false);
		if (protocol == RC_PROTO_NEC && at_full_speed())
			send_nec_repeat(rig);
		await_remote(rig);
		sleep_ms(500);
	} while (!next_event(events, EV_KEY, &event));
	check(event.code == key && event.value == 1);
	check(next_event(events, EV_KEY, &event) && event.code == key && !event.value);
	check(!next_event(events, EV_KEY, &event));
}

TEST(keymap_from_ir_keytable, buses)
{
	int events = open_events(ir_node(rig));

	write_file("/tmp/remote.toml",
		   "[[protocols]]\nprotocol = \"nec\"\n[protocols.scancodes]\n0x0408 = \"KEY_PLAY\"\n"
		   "[[protocols]]\nprotocol = \"rc-5\"\n[protocols.scancodes]\n0x0510 = \"KEY_UP\"\n"
		   "[[protocols]]\nprotocol = \"sony\"\n[protocols.scancodes]\n0x10015 = \"KEY_OK\"\n");
	check_equal(shell("ir-keytable -s %s -c -w /tmp/remote.toml 2>/tmp/said", ir_name(rig)), 0);
	check_key(rig, events, RC_PROTO_NEC, 0x0408, KEY_PLAY);
	check_key(rig, events, RC_PROTO_RC5, 0x0510, KEY_UP);
	check_key(rig, events, RC_PROTO_SONY12, 0x10015, KEY_OK);
}

TEST(bound_in_the_middle_of_a_pulse, receivers)
{
	int lirc;

	rig_unbind(rig);
	send_nec(rig, 1, 2);
	sleep_ms(3);
	check_equal(rig_bind(rig), 0);
	lirc = open_lirc(rig, LIRC_MODE_SCANCODE);
	await_remote(rig);
	check_decoded(rig, lirc, RC_PROTO_NEC, 0x304, false);
}

TEST(open_remin_floods_nothing, receivers)
{
	long interrupts;
	int lirc;

	trace_start("irq_handler_entry");
	poke(rig, "noise-ns=50000");
	sleep_ms(2000);
	poke(rig, "noise-ns=0");
	/* There were 40000 edges. A checking kernel may take too few of them to see a flood. */
	interrupts = traced_interrupts();
	if (at_full_speed()) {
		check_range(interrupts, 1, 2000);
		check_equal(log_take("tie REMIN low"), 1);
	}
	log_take("tie REMIN low");
	log_take("REQ2 is stuck low");
	log_take("IR event FIFO is full");

	sleep_ms(2000);
	lirc = open_lirc(rig, LIRC_MODE_SCANCODE);
	check_decoded(rig, lirc, RC_PROTO_NEC, 0x304, false);
}

TEST(key_data_is_not_ir, buses)
{
	int lirc = open_lirc(rig, LIRC_MODE_MODE2);
	uint32_t sample;

	for (int row = 0; row < 6; row++) {
		press(rig, row, row % 5);
		sleep_ms(300);
	}
	check(state(rig, "reads") > 6);
	check_equal(read(lirc, &sample, sizeof(sample)), -1);
	send_nec_repeat(rig);
	await_remote(rig);
	check_equal(read(lirc, &sample, sizeof(sample)), sizeof(sample));
}

/* lircd drops a frame that no space comes before. */
TEST(the_first_pulse_follows_a_space, buses)
{
	int lirc = open_lirc(rig, LIRC_MODE_MODE2);
	uint32_t samples[2];

	sleep_ms(500);
	send_nec(rig, 1, 2);
	await_remote(rig);
	check_equal(read(lirc, samples, sizeof(samples)), sizeof(samples));
	check(LIRC_IS_SPACE(samples[0]) && LIRC_VALUE(samples[0]) > 400000);
	check(LIRC_IS_PULSE(samples[1]));
}

TEST(with_a_key_held_and_a_message_scrolling, buses)
{
	int lirc = open_lirc(rig, LIRC_MODE_SCANCODE), keys = open_events(keys_node(rig));
	struct input_event event;
	struct lirc_scancode got;
	int decoded = 0;

	rig_set(rig, "scroll_step_ms", "20");
	rig_set(rig, "message", "0123456789 AbCdEF");
	press(rig, 0, 0);
	for (int frame = 0; frame < 100; frame++) {
		if (frame % 5 == 2)
			(frame % 10 == 2 ? press : release)(rig, 0, 3);
		sleep_us(random() % 50000);
		send_nec(rig, 0x40, frame);
		await_remote(rig);
		for (; read(lirc, &got, sizeof(got)) > 0; decoded++)
			check_equal(got.scancode, 0x4000 | frame);
	}
	printf("# %d of 100 frames decoded\n", decoded);
	check_range(decoded, at_full_speed() ? 95 : 1, 100);

	check(next_event(keys, EV_KEY, &event) && event.code == rig_key_code(0, 0));
	for (int change = 0; change < 20; change++)
		check(next_event(keys, EV_KEY, &event) && event.code == rig_key_code(0, 3) &&
		      event.value == !(change % 2));
	check(!next_event(keys, EV_KEY, &event));
	check_equal(state(rig, "lost-words"), 0);
}
