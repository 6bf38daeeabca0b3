// SPDX-License-Identifier: GPL-2.0
/*
 * nju-bench [PART...]: our drivers and the kernel's own on the same simulated pins.
 * Documentation/figures.rst gives the method.
 */
#include "guest/remote.h"
#include "guest/search.h"
#include "measure.h"
#include "memory.h"

#define HD44780		.compatible = "hit,hd44780", \
			.node = "display-width-chars = <16>; display-height-chars = <2>;"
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

/* From the first strobe to the last, with no time for pins and code */
static double delays_alone(struct rig rig, enum task work)
{
	rig.board = INSTANT;
	return measure((struct job){ rig, .work = work }).span;
}

static void compare(const char *work, double ours, double peer, const char *limit)
{
	printf("%-44s %8.0f %8.0f %7.1fx %8s\n", work, ours, peer, peer / ours, limit);
}

static void bench_peers(void)
{
	struct rig ours = { .chip = NJU6635, .bus = M6800 }, peer = { NJU6635, M6800, HD44780 };
	struct figures a = idle(ours, NEW_TEXT), b = idle(peer, NEW_TEXT);
	struct figures c = idle(ours, REDRAW), d = idle(peer, REDRAW);

	printf("%-44s %8s %8s %8s %8s\n", "NJU6635, 8 bits, no R/W", "ours", "hd44780", "gain",
	       "limit");
	compare("32 characters, write() to last strobe, us", a.latency, b.latency,
		str("%.0f", 33 * 37.2));
	compare("the same with a busy CPU, us", busy(ours, NEW_TEXT), busy(peer, NEW_TEXT), "");
	compare("the same, CPU time, us", a.cpu, b.cpu, "");
	compare("clear and redraw, one digit changed, us", c.latency, d.latency, "37");
	compare("the same with a busy CPU, us", busy(ours, REDRAW), busy(peer, REDRAW), "");
	compare("the same, bytes", c.bytes, d.bytes, "2");
}

static void bench_command(void)
{
	struct rig rig = { .chip = NJU6635, .bus = M6800 };

	printf("\n\"nju-lcd text\" of five letters on the NJU6635, exec to last strobe: %.0f us\n",
	       idle(rig, COMMAND).latency);
}

static void bench_backpack(void)
{
	struct rig ours = { .chip = NJU6635, .bus = EXPANDER, .wires = RW | LIGHT };
	struct rig peer = { NJU6635, EXPANDER, RW | LIGHT, HD44780 };

	printf("\nNJU6635 on the I2C backpack, 32 characters\n");
	for (int khz = 100; khz <= 400; khz *= 4) {
		struct figures a = measure((struct job){ ours, NEW_TEXT, false, khz });
		struct figures b = measure((struct job){ peer, NEW_TEXT, false, khz });

		/* Two transfers for a nibble, each of two bytes of nine clocks */
		compare(str("%d kHz, us", khz), a.latency, b.latency,
			str("%d", 33 * 4 * 18 * 1000 / khz));
		compare("the same with a busy CPU, us",
			measure((struct job){ ours, NEW_TEXT, true, khz }).latency,
			measure((struct job){ peer, NEW_TEXT, true, khz }).latency, "");
		compare("the same, transfers", a.transfers, b.transfers, str("%d", 33 * 4));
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

	printf("%-36s %7.0f %7.0f %6.2f %7.0f %7.0f %7.0f\n", rig_name(&rig), got.latency, limit,
	       got.latency / limit, rig.compatible ? got.span : delays_alone(rig, work),
	       busy(rig, work), got.cpu);
}

static void bench_screens(void)
{
	/* The slowest execution time and the least wire time of a byte, in microseconds */
	static const struct {
		struct rig rig;
		double execution, wire;
	} screens[] = {
		{ { .chip = NJU6636, .bus = M6800 }, 111.3, 1 },
		{ { .chip = NJU6636, .bus = SERIAL }, 111.3, 8 * 1.0 + 2 },
		{ { .chip = NJU6636, .bus = SPI }, 111.3, 8 * 1.4 + 2 },
		{ { .chip = NJU6467, .bus = SERIAL }, 401.4, 8 * 1.3 },
		{ { .chip = NJU6467, .bus = SPI }, 401.4, 8 * 2.0 },
	};

	print_heading("A whole new screen, no R/W");
	for (size_t i = 0; i < ARRAY_SIZE(screens); i++) {
		/* An address and the text. The last byte is timed only to its strobe. */
		int bytes = screens[i].rig.chip == NJU6467 ? 13 : 33;

		print_row(screens[i].rig, NEW_TEXT,
			  (bytes - 1) * screens[i].execution + bytes * screens[i].wire);
	}
}

static void bench_polling(void)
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

static void bench_frames(void)
{
	struct rig peer = {
		NJU6580, SPI, RESET, .compatible = "solomon,ssd1306",
		.node = "solomon,width = <96>; solomon,height = <16>; solomon,page-offset = <0>;",
	};

	/* Two pages and their addresses, at the least time for a byte */
	print_heading("A whole new frame");
	print_row((struct rig){ NJU6580, SPI, RESET, .model = NULL }, NEW_FRAME, 198 * 8);
	print_row((struct rig){ NJU6580, SERIAL, RESET, .model = NULL }, NEW_FRAME, 198 * 8);
	print_row((struct rig){ NJU6580, M6800, RESET, .model = NULL }, NEW_FRAME, 198 * 0.45);
	print_row((struct rig){ NJU6580, I8080, RESET, .model = NULL }, NEW_FRAME, 198 * 0.4);
	printf("The same by ssd130x, whose chip needs no addresses:\n");
	print_row(peer, NEW_FRAME, 192 * 8);
}

static void count_bytes(void *result, void *unused)
{
	struct rig rig = { NJU6467, SPI, .node = "display-width-chars = <8>;" };
	struct tally *tallies = result;

	rig_up(&rig);
	tallies[0] = tally_scroll_steps(&rig, CASES);
	tallies[1] = tally_drawn_letters(&rig, CASES);
}

static void bench_bytes(void)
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
	rig_set(rig, str("rc/%s/protocols", ir_name(rig)), "nec");
	remote = open_events(ir_node(rig));
	keys = open_events(keys_node(rig));
	spinner = start_spinning();
	for (int frame = 0; frame < FRAMES; frame++) {
		send_nec(rig, 1, frame);
		await_remote(rig);
		while (next_event(remote, EV_MSC, &event))
			counts[0] += event.value == (0x100 | frame);
	}
	for (int tap = 0; tap < TAPS; tap++) {
		press(rig, tap % 6, tap % 5);
		sleep_ms(150);
		release(rig, tap % 6, tap % 5);
		sleep_ms(250);
		while (next_event(keys, EV_KEY, &event))
			counts[1] += event.value == 1 && event.code == rig_key_code(tap % 6,
										    tap % 5);
	}
	stop_spinning(spinner);
}

static void bench_panel(void)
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
	{ "peers", bench_peers }, { "command", bench_command }, { "backpack", bench_backpack },
	{ "screens", bench_screens }, { "polling", bench_polling }, { "frames", bench_frames },
	{ "bytes", bench_bytes }, { "panel", bench_panel }, { "memory", print_memory },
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
