// SPDX-License-Identifier: GPL-2.0
#include <sys/ioctl.h>
#include <time.h>

#include "remote.h"

/* A receiver lengthens each mark at the cost of the next space, by 0 to this many microseconds. */
#define STRETCH_US	100

/* Lengths in microseconds: a mark, a space, a mark and so on */
struct frame {
	int lengths[72];
	int count;
};

void press(const struct rig *rig, int row, int column)
{
	poke(rig, str("press=%d", 8 * row + column));
}

void release(const struct rig *rig, int row, int column)
{
	poke(rig, str("release=%d", 8 * row + column));
}

void tap(const struct rig *rig, int row, int column, int hold_ms, int rest_ms)
{
	press(rig, row, column);
	sleep_ms(hold_ms);
	release(rig, row, column);
	sleep_ms(rest_ms);
}

static void add(struct frame *frame, bool mark, int length)
{
	if (frame->count % 2 != mark)
		frame->count++;
	if (frame->count)
		frame->lengths[frame->count - 1] += length;
}

static void send(const struct rig *rig, struct frame *frame, int period)
{
	char settings[1024], *end = settings;

	add(frame, false, 0);
	for (int i = 0; i < frame->count; i++)
		period -= frame->lengths[i];
	add(frame, false, period);

	for (int i = 0; i < frame->count; i += 2) {
		int stretch = random() % (STRETCH_US + 1);

		end += sprintf(end, " ir=%d ir=%d", frame->lengths[i] + stretch,
			       frame->lengths[i + 1] - stretch);
	}
	poke(rig, settings + 1);
}

void send_nec(const struct rig *rig, uint8_t address, uint8_t command)
{
	uint32_t bits = address | (address ^ 0xff) << 8 | command << 16 | (command ^ 0xffU) << 24;
	struct frame frame = { { 9000, 4500 }, 2 };

	for (int i = 0; i < 32; i++) {
		add(&frame, true, 562);
		add(&frame, false, bits & BIT(i) ? 1687 : 562);
	}
	add(&frame, true, 562);
	send(rig, &frame, 108000);
}

void send_nec_repeat(const struct rig *rig)
{
	send(rig, &(struct frame){ { 9000, 2250, 562 }, 3 }, 108000);
}

void send_rc5(const struct rig *rig, uint8_t address, uint8_t command, bool toggle)
{
	unsigned int bits = 3 << 12 | toggle << 11 | address << 6 | command;
	struct frame frame = {};

	for (int i = 13; i >= 0; i--) {
		add(&frame, !(bits & BIT(i)), 889);
		add(&frame, bits & BIT(i), 889);
	}
	send(rig, &frame, 113778);
}

/* The 12-bit form */
void send_sony(const struct rig *rig, uint8_t address, uint8_t command)
{
	unsigned int bits = address << 7 | command;
	struct frame frame = { { 2400, 600 }, 2 };

	for (int i = 0; i < 12; i++) {
		add(&frame, true, bits & BIT(i) ? 1200 : 600);
		add(&frame, false, 600);
	}
	send(rig, &frame, 45000);
}

void await_remote(const struct rig *rig)
{
	while (state(rig, "ir-busy"))
		sleep_ms(20);
}

static const char *base_name(const struct rig *rig, const char *pattern)
{
	const char *path = find_path(rig_path(rig, pattern));

	if (!path)
		die("%s has no %s", rig->folder, pattern);
	return strrchr(path, '/') + 1;
}

const char *keys_node(const struct rig *rig)
{
	return str("/dev/input/%s", base_name(rig, "input/input*/event*"));
}

const char *ir_node(const struct rig *rig)
{
	return str("/dev/input/%s", base_name(rig, "rc/rc*/input*/event*"));
}

const char *ir_name(const struct rig *rig)
{
	return base_name(rig, "rc/rc*");
}

/* Without blocking, and with times on the models' clock */
int open_events(const char *node)
{
	int fd = open_file(node, O_RDONLY | O_NONBLOCK), clock = CLOCK_MONOTONIC;

	if (ioctl(fd, EVIOCSCLOCKID, &clock))
		die("cannot set the clock of %s: %m", node);
	return fd;
}

/* The receiver's events, with that protocol switched on */
int open_nec(const struct rig *rig)
{
	rig_set(rig, str("rc/%s/protocols", ir_name(rig)), "nec");
	return open_events(ir_node(rig));
}

/* Skip to the next waiting event of @type. */
bool next_event(int fd, int type, struct input_event *event)
{
	while (read(fd, event, sizeof(*event)) == sizeof(*event)) {
		if (event->type == EV_SYN && event->code == SYN_DROPPED)
			die("events were dropped");
		if (event->type == type)
			return true;
	}
	return false;
}

/* The event's time stamp in nanoseconds */
int64_t event_time(const struct input_event *event)
{
	return event->input_event_sec * 1000 * MS + event->input_event_usec * 1000;
}
