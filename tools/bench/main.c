// SPDX-License-Identifier: GPL-2.0
/*
 * nju-bench: our drivers and the kernel's own on the same simulated pins.
 * Documentation/figures.rst gives the method.
 */
#include <sys/mman.h>
#include <sys/wait.h>

#include "memory.h"
#include "guest/card.h"
#include "guest/glass.h"
#include "guest/trace.h"

#define ROUNDS		9
#define HD44780		.compatible = "hit,hd44780", \
			.node = "display-width-chars = <16>; display-height-chars = <2>;"

/* Medians, in microseconds and bytes */
struct figures {
	double latency;		/* from write() to the last strobe */
	double span;		/* from the first strobe to the last */
	double cpu;
	double bytes;
	long wake_ups;
};

struct job {
	struct rig rig;
	void (*prepare)(const struct rig *rig, int round);
	void (*write)(void);
	int window_ms;
};

static char text[64];
static struct card card;
static struct buffer buffer;
static int lcd;

static void prepare_text(const struct rig *rig, int round)
{
	char row[17] = {};

	if (!lcd)
		lcd = open_file("/dev/lcd", O_WRONLY);
	memset(row, 'a' + round, rig->chip == NJU6467 ? 12 : 16);
	sprintf(text, rig->chip == NJU6467 ? "\x1b[H%s" : "\x1b[H%s\n%s", row, row);
}

static void prepare_redraw(const struct rig *rig, int round)
{
	prepare_text(rig, round);
	sprintf(text, "\fTemperature 21.%d\nHumidity    45 %%", round);
}

static void write_text(void)
{
	if (write(lcd, text, strlen(text)) < 0)
		die("cannot write to /dev/lcd: %m");
}

static void prepare_frame(const struct rig *rig, int round)
{
	if (!buffer.id) {
		card = card_open(rig);
		buffer = card_start(&card, DRM_FORMAT_XRGB8888, 96);
	}
	for (int i = 0; i < 96 * 16; i++)
		buffer_set(&buffer, i % 96, i / 96, (i + round) % 2 ? 0 : 0xffffff);
}

static void write_frame(void)
{
	card_redraw(&card, &buffer);
}

static int compare(const void *a, const void *b)
{
	return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b);
}

static double median(double *values)
{
	qsort(values, ROUNDS, sizeof(*values), compare);
	return values[ROUNDS / 2];
}

/* The time that the CPU spends outside its idle loop while @work runs and @ms pass */
static double busy_us(void (*work)(void), int ms, int64_t *started)
{
	double idle = 0, slept = 0;
	char *line;
	int64_t end;
	FILE *trace;

	trace_start("power:cpu_idle");
	*started = now_ns();
	if (work)
		work();
	sleep_us((*started + ms * MS - now_ns()) / 1000);
	end = now_ns();
	trace_stop("");

	trace = fopen("/sys/kernel/tracing/trace", "r");
	for (; trace && fscanf(trace, " %m[^\n]", &line) == 1; free(line)) {
		char *event = strstr(line, ": cpu_idle: state=");
		double time;

		if (!event)
			continue;
		time = atof(memrchr(line, ' ', event - line));
		if (!strstr(event, "state=4294967295"))
			slept = time;
		else if (slept * 1e9 >= *started && time * 1e9 <= end)
			idle += time - slept;
	}
	if (!idle)
		die("the trace shows no idle time");
	fclose(trace);
	return (end - *started - idle * 1e9) / 1000;
}

static void measure_rounds(const struct job *job, struct rig *rig, struct figures *result)
{
	double latency[ROUNDS], span[ROUNDS], cpu[ROUNDS], bytes[ROUNDS], rest[ROUNDS];
	int64_t started;

	job->prepare(rig, ROUNDS);
	job->write();
	sleep_ms(5000);
	for (int round = 0; round < ROUNDS; round++) {
		job->prepare(rig, round);
		poke(rig, "mark=1");
		started = now_ns();
		job->write();
		settle(rig);
		latency[round] = (state(rig, "last") - started) / 1000.0;
		span[round] = (state(rig, "last") - state(rig, "first")) / 1000.0;
		bytes[round] = state(rig, "bytes");
	}
	for (int round = 0; round < ROUNDS; round++) {
		job->prepare(rig, round + 1);
		cpu[round] = busy_us(job->write, job->window_ms, &started);
		rest[round] = busy_us(NULL, job->window_ms, &started);
	}
	result->latency = median(latency);
	result->span = median(span);
	result->cpu = median(cpu) - median(rest);
	result->bytes = median(bytes);
}

static struct figures measure(struct job job)
{
	struct figures *result = mmap(NULL, sizeof(*result), PROT_READ | PROT_WRITE,
				      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	int status;

	if (!fork()) {
		rig_up(&job.rig);
		if (job.write)
			measure_rounds(&job, &job.rig, result);
		sleep_ms(1000);
		poke(&job.rig, "mark=1");
		result->wake_ups = count_wake_ups(10000);
		result->wake_ups += state(&job.rig, "edges");
		exit(board_count("breaches"));
	}
	if (wait(&status) < 0 || status)
		die("%s failed or breached its datasheet", rig_name(&job.rig));
	board_clear();
	return *result;
}

static struct figures measure_text(struct rig rig)
{
	return measure((struct job){ rig, prepare_text, write_text, 30 });
}

static void compare_with_peer(const char *work, double ours, double peer, const char *limit)
{
	printf("%-44s %8.0f %8.0f %7.1fx %8s\n", work, ours, peer, peer / ours, limit);
}

static long bench_peers(void)
{
	struct rig ours = { .chip = NJU6635, .bus = M6800 }, peer = { NJU6635, M6800, HD44780 };
	struct figures a = measure_text(ours), b = measure_text(peer);
	struct figures c = measure((struct job){ ours, prepare_redraw, write_text, 30 });
	struct figures d = measure((struct job){ peer, prepare_redraw, write_text, 30 });

	printf("%-44s %8s %8s %8s %8s\n", "NJU6635, 8 bits, no R/W", "ours", "hd44780", "gain",
	       "limit");
	compare_with_peer("32 characters, write() to last strobe, us", a.latency, b.latency,
			  str("%.0f", 33 * 37.2));
	compare_with_peer("the same, CPU time, us", a.cpu, b.cpu, "");
	compare_with_peer("clear and redraw, one digit changed, us", c.latency, d.latency, "37");
	compare_with_peer("the same, bytes", c.bytes, d.bytes, "2");
	return a.wake_ups;
}

static long bench_screens(void)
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
	long wake_ups = 0;

	printf("\n%-44s %8s %8s %8s %8s\n", "A whole new screen, no R/W", "us", "limit", "ratio",
	       "CPU idle");
	for (size_t i = 0; i < ARRAY_SIZE(screens); i++) {
		struct figures got = measure_text(screens[i].rig);
		/* An address and the text. The last byte is timed only to its strobe. */
		int bytes = screens[i].rig.chip == NJU6467 ? 13 : 33;
		double limit = (bytes - 1) * screens[i].execution + bytes * screens[i].wire;

		printf("%-44s %8.0f %8.0f %8.2f %7.1f%%\n", rig_name(&screens[i].rig), got.latency,
		       limit, got.latency / limit, 100 - 100 * got.cpu / got.latency);
		wake_ups += got.wake_ups;
	}
	return wake_ups;
}

static void bench_polling(void)
{
	static const struct rig rigs[] = {
		{ .chip = NJU6635, .bus = M6800 }, { .chip = NJU6635, .bus = NIBBLES },
		{ .chip = NJU6636, .bus = M6800 }, { .chip = NJU6467, .bus = SERIAL },
	};

	printf("\n%-44s %8s %8s\n", "A whole new screen, typical oscillator, us", "R/W", "no R/W");
	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		struct rig polled = rigs[i];

		polled.wires = RW;
		printf("%-44s %8.0f %8.0f\n", rig_name(&rigs[i]), measure_text(polled).latency,
		       measure_text(rigs[i]).latency);
	}
}

static long bench_frames(void)
{
	struct rig ours = { .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ };
	struct rig peer = {
		NJU6580, SPI, RESET, .compatible = "solomon,ssd1306",
		.node = "solomon,width = <96>; solomon,height = <16>; solomon,page-offset = <0>;",
	};
	struct figures a = measure((struct job){ ours, prepare_frame, write_frame, 30 });
	struct figures b = measure((struct job){ peer, prepare_frame, write_frame, 30 });

	printf("\n%-44s %8s %8s\n", "NJU6580, a whole new frame, SPI at 1 MHz", "ours", "ssd130x");
	printf("%-44s %8.0f %8.0f\n", "bytes", a.bytes, b.bytes);
	printf("%-44s %8.0f %8.0f\n", "first clock to last, us", a.span, b.span);
	printf("%-44s %8.2f %8.2f\n", "the same, over the wire time", a.span / (8 * a.bytes),
	       b.span / (8 * b.bytes));
	return a.wake_ups;
}

int main(void)
{
	struct rig panel = { .chip = NJU6436, .bus = SPI, .wires = KEYS | IR | DIGITS };
	long wake_ups;

	setlinebuf(stdout);
	write_file("/sys/kernel/tracing/trace_clock", "mono");
	if (shell("modprobe -a hd44780 ssd130x-spi"))
		die("cannot load the peers");

	wake_ups = bench_peers();
	wake_ups += bench_screens();
	bench_polling();
	wake_ups += bench_frames();
	wake_ups += measure((struct job){ .rig = panel }).wake_ups;
	printf("\nWake-ups and pin changes in 10 idle seconds, all five chips: %ld\n", wake_ups);
	print_memory();
	return 0;
}
