// SPDX-License-Identifier: GPL-2.0
/* A failure at each step of each probe, and at each transfer of a flush. */
#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "stress-faults"

#define EPROBE_DEFER	517
#define FBDEV_EMULATION	"/sys/module/drm_kms_helper/parameters/fbdev_emulation"
#define LED		"led@2 { reg = <2>; };"

static const struct rig chips[] = {
	{ .chip = NJU6635, .bus = M6800, .wires = RW | RESET | LIGHT | VDD },
	{ .chip = NJU6636, .bus = SPI, .wires = RESET | VDD, .node = LED },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW | RESET | VDD, .node = LED },
	{
		.chip = NJU6580, .bus = SPI, .wires = RESET | DREQ | VDD,
		.node = "njr,icon-row = \"icons\";" LED,
	},
	{
		.chip = NJU6436, .bus = SPI, .wires = KEYS | IR | DIGITS | INH | RESET | VDD,
		.node = LED,
	},
};

static const struct rig on_spi[] = {
	{ .chip = NJU6636, .bus = SPI, .model = "khz=90" },
	{ .chip = NJU6467, .bus = SPI, .model = "khz=25" },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
	{ .chip = NJU6580, .bus = SPI },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS },
};

/* A change of direction can fail on any GPIO. lcd/repair.c has the expander's faults. */
static const struct rig flushed[] = {
	{ .chip = NJU6635, .bus = M6800, .wires = RW },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW },
	{ .chip = NJU6636, .bus = SPI, .model = "khz=90" },
	{ .chip = NJU6467, .bus = SPI, .model = "khz=25" },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
	{ .chip = NJU6580, .bus = SPI },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS },
};

/* Each read of the busy flag turns the same GPIOs round, so after a few the steps are sampled. */
static int next_step(const struct rig *rig, int step)
{
	return step + (rig->bus == SPI || step < 40 ? 1 : 37);
}

static void fail_each_step(const struct rig *rig, int steps)
{
	int step = 0;

	for (bool hit = true; hit; step = next_step(rig, step)) {
		int err;

		board("fail %d %d 1 %d", steps, step, EIO);
		err = rig_bind(rig);
		hit = board_count("faults");
		board("fail 0 0 0 0");
		take_spi_messages();
		if (err) {
			check(hit && !state(rig, "powered") && !rig_bound(rig));
			check(log_take(str("error -%d: ", EIO)) + log_take("error -EIO: ") > 0);
			log_take("");
			continue;
		}
		/* A transfer that fails after the first ones is retried. */
		sleep_ms(hit ? 300 : 0);
		check_works(rig);
		rig_unbind(rig);
		if (hit)
			log_take("");
	}
	check(step > 1);
}

TEST(each_claim_and_transfer_of_a_probe, chips)
{
	rig_unbind(rig);
	fail_each_step(rig, STEP_CLAIM);
	fail_each_step(rig, STEP_TRANSFER);
}

TEST(deferral_at_each_claim, chips)
{
	const char *probe = rig->bus == SPI ? "/sys/bus/spi/drivers_probe" :
					      "/sys/bus/platform/drivers_probe";
	const char *name = strrchr(rig->folder, '/') + 1;
	int step = 0;

	for (bool hit = true; hit; step++) {
		rig_unbind(rig);
		board("fail %d %d 1 %d", STEP_CLAIM, step, EPROBE_DEFER);
		try_write(probe, name, strlen(name));
		hit = board_count("faults");
		board("fail 0 0 0 0");
		write_file(probe, name);
		check_works(rig);
		/* The SPI and interrupt cores report a deferral as an error. */
		log_take("-517");
		log_take("Failed to request resources");
	}
	check(step > 3);
}

/* Let every allocation under the kernel's @function succeed. */
static void spare(const char *function)
{
	if (!exists("/sys/kernel/debug/failslab/reject-start"))
		skip("this kernel lacks CONFIG_FAULT_INJECTION_STACKTRACE_FILTER");
	check_equal(shell("cd /sys/kernel/debug/failslab && "
			  "set -- $(grep -A 1 ' %s$' /proc/kallsyms) && "
			  "echo 0x$1 >reject-start && echo 0x$4 >reject-end", function), 0);
}

TEST(each_allocation_of_a_probe, chips)
{
	int nth = open_file("/proc/self/fail-nth", O_RDWR), failed = 0;

	write_file("/sys/kernel/debug/failslab/ignore-gfp-wait", "0");
	write_file("/sys/kernel/debug/failslab/verbose", "0");
	/* In these two, the kernel oopses on error paths that run no code of a driver's. */
	spare("drm_sysfs_minor_alloc");
	rig_unbind(rig);
	write_file(FBDEV_EMULATION, "0");
	for (int step = 1;; step++) {
		char left[16] = "";
		int err;

		check(dprintf(nth, "%d", step) > 0);
		err = rig_bind(rig);
		check(pread(nth, left, sizeof(left) - 1, 0) > 0 && write(nth, "0", 1) == 1);
		failed += !!err;
		check_equal(rig_bound(rig), !err);
		if (atoi(left))
			break;
		if (!err)
			rig_unbind(rig);
		check_equal(state(rig, "powered"), 0);
		log_take("");
	}
	rig_unbind(rig);
	write_file(FBDEV_EMULATION, "1");
	check(failed > 10);
	check_equal(rig_bind(rig), 0);
	check_works(rig);
}

TEST(each_transfer_of_a_flush, flushed)
{
	unsigned int pattern = 0;
	int faults = 0;

	for (int steps = STEP_TRANSFER; steps <= STEP_TRANSFER_END; steps *= 2) {
		for (int step = 0, hit = 1; hit; step = next_step(rig, step)) {
			board("fail %d %d 1 %d", steps, step, EIO);
			draw_pattern(rig, ++pattern);
			sleep_ms(400);
			check(shows_pattern(rig, pattern));
			hit = board_count("faults");
			faults += hit;
		}
	}
	check(faults >= 8);
	check_range(take_bus_errors(), 1, faults);
	take_spi_messages();
}

TEST(dead_bus, on_spi)
{
	board("fail %d 0 1000000 %d", STEP_TRANSFER, EIO);
	for (int pattern = 1; pattern <= 300; pattern++) {
		draw_pattern(rig, pattern);
		sleep_ms(200);
	}
	check_equal(take_bus_errors(), 1);
	/* The SPI core logs each retry, so its lines show that those have slowed down. */
	check_range(take_spi_messages(), 1, 60);
	board("fail 0 0 0 0");
	sleep_ms(6000);
	check(shows_pattern(rig, 300));
}

static const struct rig panel[] = { { .chip = NJU6436, .bus = SPI, .wires = KEYS | IR } };

TEST(each_transfer_of_a_key_read, panel)
{
	int keys = open_events(keys_node(rig));

	for (int step = 0; step < 6; step++) {
		board("fail %d %d 1 %d", STEP_TRANSFER | STEP_TRANSFER_END, step, EIO);
		tap(rig, 4, 1, 400, 400);
		check_equal(board_count("faults"), 1);
		check_one_tap(keys, 4, 1);
	}
	take_bus_errors();
	take_spi_messages();
}
