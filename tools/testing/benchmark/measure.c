// SPDX-License-Identifier: GPL-2.0
#include <sched.h>
#include <signal.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "guest/card.h"
#include "guest/trace.h"
#include "measure.h"

#define ROUNDS		9
#define WINDOW_MS	30

/* What is written, and how the display then starts */
static char text[64], expected[64];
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
	sprintf(expected, rig->chip == NJU6467 ? "%s\n" : "%s\n%s\n", row, row);
}

static void prepare_redraw(const struct rig *rig, int round)
{
	prepare_text(rig, round);
	sprintf(text, "\fTemperature 21.%d\nHumidity    45 %%", round);
	sprintf(expected, "%.40s", text + 1);
}

static void write_text(void)
{
	if (write(lcd, text, strlen(text)) < 0)
		die("cannot write to /dev/lcd: %m");
}

static void prepare_command(const struct rig *rig, int round)
{
	sprintf(text, "%.5s", "abcdefghijklmnop" + round);
	sprintf(expected, "%.5s", text);
}

static void run_command(void)
{
	char *const words[] = { "nju-lcd", "text", text, NULL };
	int status = -1;
	pid_t child;

	if (!posix_spawnp(&child, *words, NULL, NULL, words, environ))
		waitpid(child, &status, 0);
	if (status)
		die("nju-lcd text fails");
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

static bool shows_frame(const struct rig *rig)
{
	struct picture picture = shown_picture(rig);

	for (int i = 0; i < 96 * 16; i++)
		if (dot(&picture, i % 96, i / 96) != buffer_lit(&buffer, i % 96, i / 96))
			return false;
	return true;
}

/* Another driver's chip is not the model's, so all that can be asked is that its bytes came. */
static void check_display(const struct job *job)
{
	const struct rig *rig = &job->rig;
	bool right;

	if (rig->compatible)
		right = state(rig, "data") >= (job->work == NEW_FRAME ? 192 : 32);
	else if (job->work == NEW_FRAME)
		right = shows_frame(rig);
	else
		right = !strncmp(shown_text(rig), expected, strlen(expected));
	if (!right)
		die("%s does not show what was timed", rig_name(rig));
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

/* The time that the CPU spends outside its idle loop in @window_ms from the start of @work */
double busy_us(void (*work)(void), int window_ms)
{
	double idle = 0, slept = 0;
	char *line;
	int64_t started, end;
	FILE *trace;

	trace_start("power:cpu_idle");
	started = now_ns();
	if (work)
		work();
	sleep_us((started + window_ms * MS - now_ns()) / 1000);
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
		else if (slept * 1e9 >= started && time * 1e9 <= end)
			idle += time - slept;
	}
	if (!idle)
		die("the trace shows no idle time");
	fclose(trace);
	return (end - started - idle * 1e9) / 1000;
}

static const struct {
	void (*prepare)(const struct rig *rig, int round);
	void (*write)(void);
} works[] = {
	[NEW_TEXT] = { prepare_text, write_text },
	[REDRAW] = { prepare_redraw, write_text },
	[COMMAND] = { prepare_command, run_command },
	[NEW_FRAME] = { prepare_frame, write_frame },
};

pid_t start_spinning(void)
{
	pid_t spinner = fork();

	/* QEMU gets through a long loop of no-ops far sooner than an empty one. */
	while (!spinner)
		asm volatile(".rept 400\nnop\n.endr");
	return spinner;
}

void stop_spinning(pid_t spinner)
{
	kill(spinner, SIGKILL);
	waitpid(spinner, NULL, 0);
}

static void measure_times(const struct job *job, struct figures *result)
{
	double latency[ROUNDS], span[ROUNDS], bytes[ROUNDS], transfers[ROUNDS];
	double calls[ROUNDS];
	const struct rig *rig = &job->rig;

	for (int round = 0; round < ROUNDS; round++) {
		int64_t started;

		works[job->work].prepare(rig, round);
		transfers[round] = -board_count("i2c-transfers");
		calls[round] = -board_count("gpio-calls");
		poke(rig, "mark=1");
		started = now_ns();
		works[job->work].write();
		settle(rig);
		check_display(job);
		latency[round] = (state(rig, "last") - started) / 1000.0;
		span[round] = (state(rig, "last") - state(rig, "first")) / 1000.0;
		bytes[round] = state(rig, "bytes");
		transfers[round] += board_count("i2c-transfers");
		calls[round] += board_count("gpio-calls");
	}
	result->latency = median(latency);
	result->span = median(span);
	result->bytes = median(bytes);
	result->transfers = median(transfers);
	result->calls = median(calls);
}

static double measure_cpu(const struct job *job)
{
	double cpu[ROUNDS], rest[ROUNDS];

	for (int round = 0; round < ROUNDS; round++) {
		works[job->work].prepare(&job->rig, round + 1);
		cpu[round] = busy_us(works[job->work].write, WINDOW_MS);
		rest[round] = busy_us(NULL, WINDOW_MS);
	}
	return median(cpu) - median(rest);
}

static void measure_here(void *figures, void *argument)
{
	struct figures *result = figures;
	struct job *job = argument;

	rig_up(&job->rig);
	if (job->work) {
		works[job->work].prepare(&job->rig, ROUNDS);
		works[job->work].write();
		sleep_ms(5000);
	}

	if (job->busy) {
		pid_t spinner = start_spinning();

		if (job->real_time &&
		    sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { 1 }))
			die("cannot get real-time priority: %m");
		measure_times(job, result);
		stop_spinning(spinner);
	} else if (job->work) {
		measure_times(job, result);
		if (job->rig.bus < EXPANDER && job->rig.board != INSTANT)
			result->cpu = measure_cpu(job);
	}

	sleep_ms(1000);
	poke(&job->rig, "mark=1");
	result->wake_ups = count_wake_ups(10000) + state(&job->rig, "edges");
}

/* Run @work in a process of its own, and clear the board after it. */
void run_apart(void (*work)(void *result, void *argument), void *result, size_t size,
	       void *argument)
{
	void *shared = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	int status;

	if (!fork()) {
		work(shared, argument);
		exit(board_count("violations") > 0);
	}
	if (wait(&status) < 0 || status)
		die("a run has failed, or violated its datasheet");
	board_clear();
	memcpy(result, shared, size);
	munmap(shared, size);
}

struct figures measure(struct job job)
{
	struct figures result;

	run_apart(measure_here, &result, sizeof(result), &job);
	return result;
}
