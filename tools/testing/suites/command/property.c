// SPDX-License-Identifier: GPL-2.0
/* Commands that get SIGKILL at random moments leave each row with its last writer's text. */
#include <signal.h>
#include <sys/wait.h>

#include "harness/test.h"

#define SUITE "command-property"

#define MAX_JOBS	5
#define FIRST_ID	100
#define NOTICE_MS	1500
#define ROUND_SECONDS	60

enum kind { STILL, PAGES, CLOCK, NOTICE, KINDS };

/* Each row of a command starts with its id. @last has the id of each row's last writer. */
static pid_t jobs[MAX_JOBS];
static int height, last[2];

static pid_t start(int id, enum kind kind, int row)
{
	static const char *const commands[] = {
		"text", "text --pages 0.05", "clock -S -T", "text --for 1.5",
	};
	const char *text = "";
	pid_t pid;

	for (int line = 0; line < (row ? 1 : height) * (kind == PAGES ? 2 : 1); line++)
		text = str("%s%s%d%d", text, line ? "\n" : "", id, line);
	pid = fork();
	if (pid)
		return pid;
	execl("/bin/sh", "sh", "-c", str("exec nju-lcd %s '%s' %s", commands[kind], text,
					 row ? str("--row %d", row) : ""), NULL);
	_exit(127);
}

static void end(pid_t *job)
{
	if (*job) {
		kill(*job, SIGKILL);
		waitpid(*job, NULL, 0);
	}
	*job = 0;
}

/* A notice may be killed while it starts. Any other command first gets the time to write. */
static void do_something(int id)
{
	pid_t *job = &jobs[random() % MAX_JOBS];
	int row = random() % (height + 1);
	enum kind kind = random() % KINDS;

	end(job);
	*job = start(id, kind, row);
	if (kind == NOTICE) {
		sleep_us(random() % 20000);
		if (random() % 2)
			end(job);
		return;
	}

	sleep_us(1000000 + random() % 100000);
	for (int y = 0; y < height; y++)
		if (!row || row == y + 1)
			last[y] = id;
}

static void compare(const struct rig *rig, int round)
{
	char *texts = str("%s", lines_on(rig));

	for (int row = 0; row < height; row++) {
		const char *text = strsep(&texts, "|");

		if (!text || strncmp(text, str("%d", last[row]), 3))
			die("in round %d, row %d has [%s], and not %d", round, row + 1, text,
			    last[row]);
	}
}

static const struct rig displays[] = {
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS },
};

TEST(the_last_writer_stays, displays)
{
	int rounds = env_number("ROUNDS", 30), id = FIRST_ID;

	srandom(env_number("SEED", 1));
	height = rig->chip == NJU6436 ? 1 : 2;
	check_equal(shell("nju-lcd text '%s'", height == 1 ? "999" : "999\n999"), 0);
	last[0] = 999;
	last[1] = 999;
	for (int round = 0; round < rounds; round++) {
		alarm(ROUND_SECONDS);
		for (int count = 1 + random() % 5; count; count--)
			do_something(FIRST_ID + id++ % 800);
		for (int job = 0; job < MAX_JOBS; job++)
			end(&jobs[job]);
		sleep_ms(NOTICE_MS);
		compare(rig, round);
	}
}
