// SPDX-License-Identifier: GPL-2.0
/* A day of use, 50 idle days, in which a 32-bit count of milliseconds wraps, and the day again. */
#include <signal.h>
#include <sys/wait.h>
#include <time.h>

#include "guest/remote.h"
#include "guest/trace.h"
#include "harness/test.h"

#define SUITE "soak"

#define MINUTE_MS	(60 * 1000LL)
#define DAY_MS		(24 * 60 * MINUTE_MS)
#define VISIT_MS	(15 * MINUTE_MS)

static const struct rig title[] = { { .chip = NJU6467, .bus = SPI } };
static struct rig dots = { .chip = NJU6580, .bus = SPI, .wires = RESET };
static struct rig panel = { .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR | DIGITS };
static int keys, remote;

/* Less what the kernel would give back if asked */
static long kept_kilobytes(void)
{
	write_file("/proc/sys/vm/drop_caches", "3");
	sleep_ms(10000);
	return kernel_kilobytes();
}

static pid_t start(const char *command)
{
	pid_t child = fork();

	if (!child)
		_exit(execl("/bin/sh", "sh", "-c", command, NULL));
	return child;
}

static void check_moves(const struct rig *rig, int ms)
{
	poke(rig, "mark=1");
	sleep_ms(ms);
	check(state(rig, "bytes") > 0);
}

static void visit(const struct rig *rig, int number)
{
	tap(&panel, number % 6, number % 5, 500, 300);
	check_one_tap(keys, number % 6, number % 5);
	check_equal(decode_nec(&panel, remote, 1, number), 0x100 | number);
	check_moves(rig, 1100);
	check_moves(&panel, 1100);
	check_moves(&dots, MINUTE_MS + 1000);
}

/* Return the kernel's memory at the end of it. */
static long use_for_a_day(const struct rig *rig)
{
	pid_t clocks[] = { start("exec nju-lcd -d 6436 clock"),
			   start("exec nju-lcd -d 6580 clock --steady") };
	long own[ARRAY_SIZE(clocks)] = {}, kernel = 0;

	rig_set(rig, "message", "Motörhead - a title that is too long");
	for (int number = 0; number < DAY_MS / VISIT_MS; number++) {
		sleep_ms(VISIT_MS);
		visit(rig, number);
		if (number != 4)
			continue;
		kernel = kept_kilobytes();
		for (size_t i = 0; i < ARRAY_SIZE(clocks); i++)
			own[i] = program_kilobytes(clocks[i]);
	}

	check_range(kept_kilobytes() - kernel, -kernel, 64);
	for (size_t i = 0; i < ARRAY_SIZE(clocks); i++) {
		check_range(program_kilobytes(clocks[i]) - own[i], -own[i], 8);
		kill(clocks[i], SIGTERM);
		waitpid(clocks[i], NULL, 0);
	}
	rig_set(rig, "message", "resting");
	return kept_kilobytes();
}

TEST(fifty_two_days, title)
{
	long before, after;

	alarm(0);
	/* The console's cursor would wake the kernel five times a second, drawn or not. */
	rig_up(&dots);
	write_file("/sys/class/graphics/fbcon/cursor_blink", "0");
	rig_up(&panel);
	keys = open_events(keys_node(&panel));
	remote = open_nec(&panel);

	before = use_for_a_day(rig);
	poke(rig, "mark=1");
	poke(&panel, "mark=1");
	for (int day = 0; day < 50; day++)
		sleep_ms(DAY_MS);
	check_equal(state(rig, "edges") + state(&panel, "edges"), 0);
	after = use_for_a_day(rig);
	printf("# the kernel holds %ld kB after the first day, and %ld after the last\n", before,
	       after);
	check_range(after - before, -before, 64);
	check_rows(rig, "resting");
}
