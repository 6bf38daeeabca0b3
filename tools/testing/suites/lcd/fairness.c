// SPDX-License-Identifier: GPL-2.0
/* A writer that never stops holds up no key, and piles up no memory. */
#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "fairness"

/* The file stays open: KASAN holds on to freed memory, which would look like growth. */
static void write_for_ever(const struct rig *rig)
{
	int fd = open_file(rig_has_text(rig) ? "/dev/lcd" : "/dev/tty1", O_WRONLY | O_NOCTTY);

	for (unsigned int count = 0;; count++)
		check(dprintf(fd, "\f%u", count) > 0);
}

static const struct rig displays[] = {
	{ .chip = NJU6635, .bus = M6800 },
	{ .chip = NJU6467, .bus = SPI },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
};

TEST(endless_writer, displays)
{
	struct rig panel = { .chip = NJU6436, .bus = SERIAL, .wires = KEYS };
	struct input_event event;
	long before;
	int keys;

	rig_up(&panel);
	keys = open_events(keys_node(&panel));
	if (!fork())
		write_for_ever(rig);
	for (int round = 0; round < 2; round++) {
		(round % 2 ? release : press)(&panel, 2, 2);
		poke(rig, "mark=1");
		for (int ms = 0; !next_event(keys, EV_KEY, &event); ms += 10) {
			check_range(ms, 0, at_full_speed() ? 250 : 3000);
			sleep_ms(10);
		}
		check_equal(event.value, !(round % 2));
		for (int ms = 0; !at_full_speed() && ms < 3000 && state(rig, "data") < 2; ms += 10)
			sleep_ms(10);
		check(state(rig, "data") >= 2);
	}

	before = kernel_kilobytes();
	sleep_ms(300);
	/* Each DRM commit allocates and frees, which KASAN would hold on to as well. */
	if (rig_has_text(rig) || at_full_speed())
		check_range(kernel_kilobytes() - before, -before, 256);
}
