// SPDX-License-Identifier: GPL-2.0
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <time.h>

#include "neighbours.h"

#define SENSOR_ADDRESS	0x48
/* A start, the address, one byte and a stop, at 100 kHz */
#define SENSOR_READ_US	200

int sensor_open(void)
{
	const char *adapter = find_path("/sys/bus/platform/devices/i2c/i2c-[0-9]*");
	int sensor = open_file(str("/dev/%s", basename(adapter)), O_RDWR);

	if (ioctl(sensor, I2C_SLAVE, SENSOR_ADDRESS))
		die("cannot address the sensor: %m");
	return sensor;
}

bool sensor_read(int sensor)
{
	char byte;

	return read(sensor, &byte, 1) == 1;
}

/* Read the sensor at random moments for @ms, and return the longest wait for the bus. */
long sensor_longest_wait_us(int ms)
{
	int64_t end = now_ns() + ms * MS, longest = 0;
	int sensor = sensor_open();

	while (now_ns() < end) {
		int64_t start = now_ns(), took;

		if (!sensor_read(sensor))
			die("cannot read the sensor: %m");
		took = now_ns() - start;
		if (took > longest)
			longest = took;
		sleep_us(random() % 10000);
	}
	close(sensor);
	return longest / 1000 - SENSOR_READ_US;
}

/* The CPU time of the driver's first thread, which on the NJU6436 sends the segments */
int64_t thread_ns(const struct rig *rig)
{
	struct timespec time;
	static clockid_t clock;

	if (!clock) {
		shell("pidof nju%d | tr ' ' '\\n' | sort -n >/tmp/pid", rig->chip);
		if (clock_getcpuclockid(atoi(read_file("/tmp/pid", NULL)), &clock))
			die("the driver has no thread");
	}
	if (clock_gettime(clock, &time))
		die("cannot read the thread's CPU time: %m");
	return time.tv_sec * 1000 * MS + time.tv_nsec;
}

/* Two pages of noise, of which the first is on show */
void start_two_pages(struct card *card, struct buffer *pages)
{
	for (int i = 1; i >= 0; i--) {
		pages[i] = card_start(card, DRM_FORMAT_R1, 96);
		buffer_scribble(&pages[i], (drmModeClip) { 0, 0, 96, 16 });
	}
	card_redraw(card, &pages[0]);
}

/* Flip between two pages as fast as the driver allows, and end on the first. */
struct flips flip_pages(const struct rig *rig, struct card *card, const struct buffer *pages,
			int ms)
{
	drmEventContext events = { .version = DRM_EVENT_CONTEXT_VERSION };
	int64_t used = thread_ns(rig), start = now_ns(), took;
	long count = 0;

	while (count % 2 || now_ns() - start < ms * MS) {
		count++;
		if (drmModePageFlip(card->fd, card->crtc, pages[count % 2].id,
				    DRM_MODE_PAGE_FLIP_EVENT, NULL) ||
		    drmHandleEvent(card->fd, &events))
			die("cannot flip: %m");
	}
	took = now_ns() - start;
	return (struct flips) {
		.per_second = count * 1000 * MS / took,
		.permille = 1000 * (thread_ns(rig) - used) / took,
	};
}
