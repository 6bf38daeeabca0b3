// SPDX-License-Identifier: GPL-2.0
/*
 * nju-benchmark [PART...]: our drivers and the kernel's own on the same simulated pins.
 * Documentation/figures.rst gives the method.
 */
#include "guest/neighbours.h"
#include "guest/remote.h"
#include "guest/search.h"
#include "measure.h"
#include "memory.h"

#define HD44780		.compatible = "hit,hd44780", \
			.node = "display-width-chars = <16>; display-height-chars = <2>;"
/* The limits are for the datasheet's slowest oscillator, without the driver's default margin. */
#define AT_90_KHZ	.node = "clock-frequency = <90000>;"
#define NJU6635_EXECUTION	37.2
#define CASES		200
#define FRAMES		100
#define TAPS		20

static long wake_ups;

static struct figures idle(struct rig wired, enum task work)
{
	struct figures got = measure((struct job){ wired, .work = work });

	if (!wired.compatible)
		wake_ups += got.wake_ups;
	return got;
}

static double busy(struct rig rig, enum task work)
{
	return measure((struct job){ rig, work, .busy = true }).latency;
}

static double busy_at_real_time(struct rig rig, enum task work)
{
	return measure((struct job){ rig, work, .busy = true, .real_time = true }).latency;
}

/* With no time for pins and code */
static struct figures instantly(struct rig rig, enum task work)
{
	rig.board = INSTANT;
	return measure((struct job){ rig, .work = work });
}

/* To beat a limit, either the limit is wrong or the model has let a violation pass. */
static double within(double limit, double time)
{
	if (time < limit)
		die("%.1f is under the limit of %.1f", time, limit);
	return limit;
}

static void compare(const char *work, double ours, double peer, double limit)
{
	printf("%-44s %8.0f %8.0f %7.1fx %8s\n", work, ours, peer, peer / ours,
	       limit ? str("%.0f", within(limit, ours)) : "");
}

static void compare_busy(struct rig ours, struct rig peer, enum task work)
{
	double time = busy(ours, work);

	compare("the same with a busy CPU, us", time, busy(peer, work), 0);
	compare("the same, hd44780 at real-time priority, us", time,
		busy_at_real_time(peer, work), 0);
}

static void time_peers(void)
{
	struct rig ours = { .chip = NJU6635, .bus = M6800 }, peer = {
		.chip = NJU6635, .bus = M6800, HD44780,
	};
	struct figures a = idle(ours, NEW_TEXT), b = idle(peer, NEW_TEXT);
	struct figures c = idle(ours, REDRAW), d = idle(peer, REDRAW);

	printf("%-44s %8s %8s %8s %8s\n", "NJU6635, 8 bits, no R/W", "ours", "hd44780", "gain",
	       "limit");
	compare("32 characters, write() to last strobe, us", a.latency, b.latency,
		32 * NJU6635_EXECUTION + 33 * 0.5);
	compare_busy(ours, peer, NEW_TEXT);
	compare("the same, CPU time, us", a.cpu, b.cpu, 0);
	compare("clear and redraw, one digit changed, us", c.latency, d.latency,
		NJU6635_EXECUTION + 2 * 0.5);
	compare_busy(ours, peer, REDRAW);
	compare("the same, bytes", c.bytes, d.bytes, 2);
}

static void time_command(void)
{
	struct rig rig = { .chip = NJU6635, .bus = M6800 };

	printf("\n\"nju-lcd text\" of five letters on the NJU6635, exec to last strobe: %.0f us\n",
	       idle(rig, COMMAND).latency);
}

static void measure_scrolling(void *share, void *rig)
{
	rig_up(rig);
	if (shell("nju-lcd text --background A title that is too long for the display"))
		die("nju-lcd text fails");
	sleep_ms(3000);
	*(double *)share = busy_us(NULL, 2000) / 20000;
	shell("nju-lcd clear");
}

static void time_scrolling(void)
{
	static const enum bus buses[] = { SPI, SERIAL, M6800, I8080 };

	printf("\nCPU share while \"nju-lcd text\" scrolls a line at full speed, percent\n");
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		struct rig rig = { .chip = NJU6580, .bus = buses[i], .wires = RESET | DREQ };
		double share;

		run_apart(measure_scrolling, &share, sizeof(share), &rig);
		printf("%-44s %8.1f\n", rig_name(&rig), share);
	}
}

static void measure_flips(void *flips, void *rig)
{
	struct buffer pages[2];
	struct card card;

	rig_up(rig);
	card = card_open(rig);
	start_two_pages(&card, pages);
	flip_pages(rig, &card, pages, 500);
	*(struct flips *)flips = flip_pages(rig, &card, pages, 2000);
}

static void measure_sensor(void *wait, void *rig)
{
	rig_up(rig);
	rig_set(rig, "scroll_step_ms", "1");
	rig_set(rig, "message", MANY_GLYPHS);
	*(long *)wait = sensor_longest_wait_us(10000);
}

static void time_neighbours(void)
{
	static const enum bus buses[] = { SPI, SERIAL, M6800, I8080 };
	struct rig backpack = { .chip = NJU6635, .bus = BACKPACK };
	long wait;

	run_apart(measure_sensor, &wait, sizeof(wait), &backpack);
	printf("\nA sensor's longest wait beside the backpack at 100 kHz: %ld us\n", wait);
	printf("\n%-44s %8s %8s\n", "Page flips as fast as possible", "a second", "% CPU");
	for (size_t i = 0; i < 2 * ARRAY_SIZE(buses); i++) {
		struct rig rig = { .chip = NJU6580, .bus = buses[i / 2], .wires = RESET };
		struct flips flips;

		rig.board = i % 2 ? PI5 : PLAIN;
		run_apart(measure_flips, &flips, sizeof(flips), &rig);
		printf("%-44s %8ld %8.1f\n", rig_name(&rig), flips.per_second,
		       flips.permille / 10.0);
	}
}

/* An address, four port values for each of 33 bytes, and those that fill 32 execution times */
static double backpack_limit(int khz)
{
	double value = 9000.0 / khz;
	int fillers = NJU6635_EXECUTION / value;

	return (1 + 33 * 4 + 32 * fillers) * value;
}

static void time_backpack(void)
{
	static const int speeds[] = { 100, 400, 1000 };

	printf("\nNJU6635 on the I2C backpack, 32 characters\n");
	for (size_t i = 0; i < ARRAY_SIZE(speeds); i++) {
		char *clock = strdup(str("clock-frequency = <%d000>;", speeds[i]));
		struct rig ours = { .chip = NJU6635, .bus = BACKPACK, .i2c = clock };
		struct rig peer = {
			.chip = NJU6635, .bus = EXPANDER, .wires = RW | LIGHT, HD44780,
			.i2c = clock,
		};
		struct figures a = idle(ours, NEW_TEXT), b = idle(peer, NEW_TEXT);

		compare(str("%d kHz, us", speeds[i]), a.latency, b.latency,
			backpack_limit(speeds[i]));
		compare_busy(ours, peer, NEW_TEXT);
		compare("the same, messages", a.transfers, b.transfers, 1);
	}
}

static void print_heading(const char *title)
{
	printf("\n%-36s %7s %7s %6s %7s %7s %7s\n", title, "us", "limit", "ratio", "delays", "busy",
	       "CPU");
}

static void print_row(struct rig rig, enum task work, double limit)
{
	struct figures got = idle(rig, work);
	double delays = rig.compatible ? got.span : instantly(rig, work).span;

	printf("%-36s %7.0f %7.0f %6.2f %7.0f %7.0f %7.0f\n", rig_name(&rig), got.latency,
	       within(limit, got.latency), got.latency / limit, delays, busy(rig, work), got.cpu);
	/* The span leaves out the rest of the last cycle. */
	within(limit - 1, delays);
}

static void time_screens(void)
{
	/*
	 * The slowest execution time and the least wire time of a byte, in microseconds. A serial
	 * byte is the set-up of CS, the seven periods between its rising edges, and the hold of CS.
	 */
	static const struct {
		struct rig rig;
		double execution, wire;
	} screens[] = {
		{ { .chip = NJU6636, .bus = M6800, AT_90_KHZ }, 111.3, 1 },
		{ { .chip = NJU6636, .bus = SERIAL, AT_90_KHZ }, 111.3, 1 + 7 * 1.0 + 1 },
		{ { .chip = NJU6636, .bus = SPI, AT_90_KHZ }, 111.3, 1 + 7 * 1.4 + 1 },
		{ { .chip = NJU6467, .bus = SERIAL }, 401.4, 0.04 + 7 * 1.3 + 0.06 },
		{ { .chip = NJU6467, .bus = SPI }, 401.4, 0.04 + 7 * 2.0 + 0.06 },
	};

	print_heading("A whole new screen, no R/W");
	for (size_t i = 0; i < ARRAY_SIZE(screens); i++) {
		/* An address and the text. The last byte is timed only to its strobe. */
		int bytes = screens[i].rig.chip == NJU6467 ? 13 : 33;

		print_row(screens[i].rig, NEW_TEXT,
			  (bytes - 1) * screens[i].execution + bytes * screens[i].wire);
	}
}

static void time_polling(void)
{
	static const struct rig rigs[] = {
		{ .chip = NJU6635, .bus = M6800 }, { .chip = NJU6635, .bus = NIBBLES },
		{ .chip = NJU6636, .bus = M6800 }, { .chip = NJU6467, .bus = SERIAL },
	};

	printf("\n%-44s %8s %8s %8s\n", "A whole new screen, typical oscillator, us", "R/W",
	       "no R/W",
	       "Pi 5");
	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		struct rig polled = rigs[i], posted = rigs[i];

		polled.wires = RW;
		posted.board = PI5;
		printf("%-44s %8.0f %8.0f %8.0f\n", rig_name(&rigs[i]),
		       idle(polled, NEW_TEXT).latency,
		       idle(rigs[i], NEW_TEXT).latency, idle(posted, NEW_TEXT).latency);
	}
}

static void time_frames(void)
{
	struct rig peer = {
		.chip = NJU6580, .bus = SPI, .wires = RESET, .compatible = "solomon,ssd1306",
		.node = "solomon,width = <96>; solomon,height = <16>; solomon,page-offset = <0>;",
	};

	/* Two pages and their addresses, at the least time for a byte */
	print_heading("A whole new frame");
	print_row((struct rig){ .chip = NJU6580, .bus = SPI, .wires = RESET }, NEW_FRAME, 198 * 8);
	print_row((struct rig){
		.chip = NJU6580, .bus = SERIAL, .wires = RESET,
	}, NEW_FRAME, 198 * 8);
	print_row((struct rig){
		.chip = NJU6580, .bus = M6800, .wires = RESET,
	}, NEW_FRAME, 198 * 0.45);
	print_row((struct rig){
		.chip = NJU6580, .bus = I8080, .wires = RESET,
	}, NEW_FRAME, 198 * 0.4);
	printf("The same by ssd130x, whose own chip needs no addresses, on our model:\n");
	print_row(peer, NEW_FRAME, 192 * 8);
}

/* A frame is two pages with their addresses: A0 changes four times, and CS eight. */
static void time_calls(void)
{
	static const enum bus buses[] = { SERIAL, M6800, I8080 };

	printf("\n%-36s %7s %7s\n", "Calls into gpiolib for a byte", "ours", "fewest");
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		struct rig rig = { .chip = NJU6580, .bus = buses[i], .wires = RESET };
		struct figures counted = instantly(rig, NEW_FRAME);
		double fewest = buses[i] == SERIAL ? 16 * 198 + 4 + 8 : 2 * 198 + 4;

		printf("%-36s %7.2f %7.2f\n", rig_name(&rig), counted.calls / 198,
		       within(fewest, counted.calls) / 198);
	}
}

static void count_bytes(void *result, void *unused)
{
	struct rig rig = { .chip = NJU6467, .bus = SPI, .node = "display-width-chars = <8>;" };
	struct tally *tallies = result;

	rig_up(&rig);
	tallies[0] = tally_scroll_steps(&rig, CASES);
	tallies[1] = tally_drawn_letters(&rig, CASES);
}

static void time_bytes(void)
{
	struct tally tallies[2];

	run_apart(count_bytes, tallies, sizeof(tallies), NULL);
	printf("\n%-44s %8s %8s\n", str("Bytes in %d cases, on eight cells", CASES), "ours",
	       "search");
	printf("%-44s %8ld %8ld\n", "a scroll step", tallies[0].sent, tallies[0].least);
	printf("%-44s %8ld %8ld\n", "another drawn letter", tallies[1].sent, tallies[1].least);
}

static void count_input(void *result, void *rig)
{
	int *counts = result, remote, keys;
	struct input_event event;
	pid_t spinner;

	rig_up(rig);
	remote = open_nec(rig);
	keys = open_events(keys_node(rig));
	spinner = start_spinning();
	for (int frame = 0; frame < FRAMES; frame++) {
		send_nec(rig, 1, frame);
		await_remote(rig);
		while (next_event(remote, EV_MSC, &event))
			counts[0] += event.value == (0x100 | frame);
	}
	for (int n = 0; n < TAPS; n++) {
		tap(rig, n % 6, n % 5, 150, 250);
		while (next_event(keys, EV_KEY, &event))
			counts[1] += event.value == 1 && event.code == rig_key_code(n % 6, n % 5);
	}
	stop_spinning(spinner);
}

static void time_panel(void)
{
	struct rig panel = { .chip = NJU6436, .bus = SPI, .wires = KEYS | IR | DIGITS };
	int counts[2];

	idle(panel, NOTHING);
	run_apart(count_input, counts, sizeof(counts), &panel);
	printf("\nNJU6436 with a busy CPU: %d of %d IR frames, %d of %d keys\n", counts[0], FRAMES,
	       counts[1], TAPS);
}

static const struct {
	const char *name;
	void (*run)(void);
} parts[] = {
	{ "peers", time_peers }, { "command", time_command }, { "backpack", time_backpack },
	{ "screens", time_screens }, { "polling", time_polling }, { "frames", time_frames },
	{ "calls", time_calls }, { "bytes", time_bytes }, { "panel", time_panel },
	{ "scrolling", time_scrolling }, { "neighbours", time_neighbours },
	{ "memory", print_memory },
};

static void run_part(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		if (!strcmp(name, parts[i].name)) {
			parts[i].run();
			return;
		}
	}
	die("the benchmark has no part called %s", name);
}

int main(int argc, char **argv)
{
	setlinebuf(stdout);
	write_file("/sys/kernel/tracing/trace_clock", "mono");
	if (shell("modprobe -a hd44780 ssd130x-spi"))
		die("cannot load the peers");

	for (int i = 1; i < argc; i++)
		run_part(argv[i]);
	for (size_t i = 0; argc == 1 && i < ARRAY_SIZE(parts); i++)
		parts[i].run();
	printf("Wake-ups and pin changes in 10 idle seconds, over all those rigs: %ld\n", wake_ups);
	return 0;
}
