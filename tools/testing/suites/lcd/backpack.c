// SPDX-License-Identifier: GPL-2.0
/* The NJU6635 on the I2C backpack's own bus */
#include "guest/neighbours.h"
#include "harness/test.h"

#define SUITE "backpack"

#define STATED(hz)	"clock-frequency = <" #hz ">;"
#define UNSTATED(hz)	"nju-sim,hz = <" #hz ">;"
#define ON(properties, options) \
	{ .chip = NJU6635, .bus = BACKPACK, .model = "khz=270 " options, .i2c = properties }

static const struct rig adapters[] = {
	ON(STATED(100000), ""), ON(STATED(400000), "start=1"), ON(STATED(1000000), "start=2"),
	ON(STATED(20000), ""), ON(UNSTATED(100000), ""), ON(UNSTATED(1000000), "start=2"),
	ON(STATED(400000) UNSTATED(440000), ""), ON(STATED(1000000) "nju-sim,longest = <3>;", ""),
	ON(STATED(1000000) "nju-sim,smbus-writes;", "start=2"),
	{
		.chip = NJU6635, .bus = BACKPACK, .model = "khz=70", .node = STATED(70000),
		.i2c = STATED(400000),
	},
};

TEST(every_adapter_serves, adapters)
{
	long hz = atol(strchr(rig->i2c, '<') + 1);

	check_works(rig);
	lcd("\x1b[LI\x1b[L+Küche\n\x1b[LFé");
	/* The restart of a slow chip has a pause that looks like the end. */
	check(!fsync(open_file("/dev/lcd", O_WRONLY)));
	settle(rig);
	check_equal(state(rig, "backlight"), 1);
	check_equal(state(rig, "tall"), 1);
	lcd("\x1b[Lf\x1b[Ld\x1b[L-");
	settle(rig);
	check(!state(rig, "backlight") && !state(rig, "lit"));
	rig_unbind(rig);
	check_equal(rig_bind(rig), 0);
	check_works(rig);

	/* In microseconds, with the clock at 40%, as on an idle Pi */
	check_range((board_count("i2c-longest") + 1) * 9 * 2500000 / hz, 1, 15000);
}

static const struct rig usual[] = { ON(STATED(100000), ""), ON(STATED(400000), "") };

TEST(a_screen_takes_few_messages, usual)
{
	long before;

	sleep_ms(5000);
	before = board_count("i2c-transfers");
	rig_set(rig, "message", "0123456789abcdef\nghijklmnopqrstuv");
	check_rows(rig, "0123456789abcdef\nghijklmnopqrstuv");
	check_range(board_count("i2c-transfers") - before, 1, 4);
}

/* With no refresh, and with no datasheet violation */
static void check_a_fault_at_each_byte(const struct rig *rig, int error)
{
	int step = 0;

	sleep_ms(5000);
	for (int hit = 1; hit; step++) {
		board("fail %d %d 1 %d", STEP_BYTE, step, error);
		draw_pattern(rig, step);
		sleep_ms(at_full_speed() ? 150 : 1000);
		hit = board_count("faults");
		board("fail 0 0 0 0");
		check(shows_pattern(rig, step));
		take_bus_errors();
	}
	check(step > 30);
	/* Until then, the next test's error would be left out of the log. */
	sleep_ms(5000);
}

TEST(a_fault_at_each_byte_is_repaired, usual)
{
	check_a_fault_at_each_byte(rig, EREMOTEIO);
}

static const struct rig as_on_a_pi5[] = { ON(STATED(100000) "nju-sim,retries = <3>;", "") };

TEST(lost_arbitration_at_each_byte_is_repaired, as_on_a_pi5)
{
	check_a_fault_at_each_byte(rig, EAGAIN);

	/* Another device on the bus still gets its three retries. */
	board("fail %d 0 3 %d", STEP_TRANSFER, EAGAIN);
	check(sensor_read(sensor_open()));
	check_equal(board_count("faults"), 3);
}

static const struct rig on_i2c[] = {
	{ .chip = NJU6635, .bus = BACKPACK },
	{ .chip = NJU6635, .bus = EXPANDER },
};

TEST(a_sensor_waits_for_one_message_at_most, on_i2c)
{
	if (!at_full_speed())
		skip("this kernel is too slow for the limit");
	rig_set(rig, "scroll_step_ms", "1");
	rig_set(rig, "message", MANY_GLYPHS);
	/* A sensor that is starved gets its turn when the text stops. */
	if (!fork()) {
		sleep_ms(10000);
		rig_set(rig, "message", "still");
		exit(0);
	}
	check_range(sensor_longest_wait_us(10500), 100, 7000);
	check_rows(rig, "still");
}

TEST(a_sensor_that_never_rests_does_not_stop_the_display, on_i2c)
{
	int sensor = sensor_open();

	if (!fork())
		for (;;)
			sensor_read(sensor);
	draw_pattern(rig, 1);
	sleep_ms(at_full_speed() ? 300 : 2000);
	check(shows_pattern(rig, 1));
}

TEST(the_display_goes_before_its_i2c_bus, usual)
{
	int lcd = open_file("/dev/lcd", O_WRONLY);

	rig_set(rig, "message", "A message that is long enough to scroll");
	write_file("/sys/bus/platform/drivers/nju-sim-i2c/unbind", "i2c");
	check(!rig_bound(rig));
	close(lcd);

	write_file("/sys/bus/platform/drivers/nju-sim-i2c/bind", "i2c");
	check_equal(rig_bind(rig), 0);
	check_works(rig);
}

static void check_deferred(const struct rig *rig, const char *reason)
{
	check(!rig_bound(rig));
	check(strstr(read_file("/sys/kernel/debug/devices_deferred", NULL), reason));
}

/* Probe the display while the @driver folder's @device is unbound, and then bind that device. */
static void check_waits_for(const struct rig *rig, const char *driver, const char *device,
			    const char *reason)
{
	write_file(str("%s/unbind", driver), device);
	write_file("/sys/bus/platform/drivers_probe", basename(rig->folder));
	check_deferred(rig, reason);

	write_file(str("%s/bind", driver), device);
	sleep_ms(2000);
	check(rig_bound(rig));
	check_works(rig);
}

TEST(the_probe_waits_for_the_i2c_bus, usual)
{
	check_waits_for(rig, "/sys/bus/platform/drivers/nju-sim-i2c", "i2c",
			"the backpack's I2C bus is not there");
}

TEST(the_probe_waits_for_the_backpack_driver, usual)
{
	const char *client = strdup(basename(find_path("/sys/bus/i2c/devices/*-0027")));

	check_waits_for(rig, "/sys/bus/i2c/drivers/nju-backpack", client,
			"the backpack has no driver");
}

static const struct rig read_only[] = { ON(STATED(100000) "nju-sim,no-writes;", "") };

TEST_UNPLUGGED(an_adapter_that_cannot_write_is_refused, read_only)
{
	rig_load_driver(rig);
	board_apply_source(rig_plug(rig));
	sleep_ms(2000);
	check_deferred(rig, "the backpack has no driver");
	check_equal(log_take("the adapter cannot send a byte"), 1);
	log_take("failed with error");
}
