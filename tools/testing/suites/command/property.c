// SPDX-License-Identifier: GPL-2.0
/* Random commands, stops and kills, against a plain model of the rule for sharing a display */
#include <signal.h>
#include <sys/wait.h>

#include "harness/test.h"

#define SUITE "command-property"

#define MAX_JOBS	5
#define FIRST_ID	100
#define ROUND_SECONDS	60

enum kind { STILL, PAGES, NOTICE };

/**
 * struct job - a command in the model. Each of its rows starts with its @id.
 * @pid: its process, or 0 for a free place
 * @id: a number of three digits
 * @kind: what it shows
 * @rows: the rows that it owns or covers
 * @stopped: it has had SIGSTOP
 * @unsure: it was stopped under a notice, so the model cannot tell which page it will find
 * @below: for a notice, the id that each row had before
 */
static struct job {
	pid_t pid;
	int id;
	enum kind kind;
	unsigned int rows;
	bool stopped, unsure;
	int below[2];
} jobs[MAX_JOBS];

static int height, shown[2];

static bool is_active(const struct job *job, bool notice)
{
	return job->pid && !job->stopped && (job->kind == NOTICE) == notice;
}

static unsigned int covered(void)
{
	unsigned int rows = 0;

	for (struct job *job = jobs; job < jobs + MAX_JOBS; job++)
		rows |= is_active(job, true) ? job->rows : 0;
	return rows;
}

static void end_notice(struct job *notice)
{
	for (int row = 0; row < height; row++)
		if (notice->rows & BIT(row))
			shown[row] = notice->below[row];
	notice->rows = 0;
}

/* Each owner draws on the rows that no notice covers. A still text is then done with them. */
static void let_owners_draw(void)
{
	for (struct job *job = jobs; job < jobs + MAX_JOBS; job++) {
		if (!is_active(job, false))
			continue;
		for (int row = 0; row < height; row++)
			if (job->rows & ~covered() & BIT(row))
				shown[row] = job->id;
		if (job->kind == STILL)
			job->rows &= covered();
	}
}

static void model_start(struct job *new)
{
	bool ends_notices = new->kind == NOTICE || new->rows == BIT(height) - 1;

	for (struct job *job = jobs; job < jobs + MAX_JOBS; job++) {
		if (job != new && is_active(job, true) && ends_notices && job->rows & new->rows)
			end_notice(job);
		if (job != new && is_active(job, false) && new->kind != NOTICE)
			job->rows &= ~new->rows;
	}
	for (int row = 0; new->kind == NOTICE && row < height; row++) {
		new->below[row] = shown[row];
		if (new->rows & BIT(row))
			shown[row] = new->id;
	}
}

static void start(struct job *job, int id)
{
	static const char *const options[] = { "", "--pages 0.5", "--for 9000" };
	int row = random() % (height + 1), lines = row ? 1 : height;
	const char *command, *text = "";

	*job = (struct job) { .id = id, .kind = random() % 3 };
	job->rows = row ? BIT(row - 1) : BIT(height) - 1;
	for (int line = 0; line < lines * (job->kind == PAGES ? 2 : 1); line++)
		text = str("%s%d%d\n", text, id, line);
	command = str("exec nju-lcd text %s %s '%s'", options[job->kind],
		      row ? str("--row %d", row) : "", text);

	job->pid = fork();
	if (!job->pid) {
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}
	model_start(job);
}

static void send(struct job *job, int signal)
{
	kill(job->pid, signal);
	if (signal == SIGTERM && job->kind == NOTICE)
		end_notice(job);
	if (signal == SIGTERM || signal == SIGKILL) {
		waitpid(job->pid, NULL, 0);
		job->pid = 0;
	}
	if (signal == SIGSTOP)
		job->unsure = job->kind == PAGES && job->rows & covered();
	for (int row = 0; signal == SIGCONT && row < height; row++)
		if (shown[row] != job->id)
			job->rows &= ~BIT(row);
	job->stopped = signal == SIGSTOP;
}

static void do_something(int id)
{
	static const int signals[] = { SIGTERM, SIGKILL, SIGSTOP, SIGSTOP };
	struct job *job = &jobs[random() % MAX_JOBS];

	if (!job->pid)
		start(job, id);
	else if (job->stopped)
		send(job, job->unsure || random() % 4 == 0 ? SIGKILL : SIGCONT);
	else
		send(job, signals[random() % ARRAY_SIZE(signals)]);
	let_owners_draw();
	/* The manual's limit for waiting on a stopped process */
	sleep_ms(3000);
}

static void compare(const struct rig *rig, int round)
{
	char *texts = strdup(lines_on(rig)), *motion = strdup(lines_or_motion(rig));
	unsigned int moving = 0;

	for (struct job *job = jobs; job < jobs + MAX_JOBS; job++) {
		if (job->pid && !waitpid(job->pid, NULL, WNOHANG) != !!job->rows)
			die("in round %d, command %d should %s", round, job->id,
			    job->rows ? "run" : "have ended");
		if (!job->rows)
			job->pid = 0;
		if (is_active(job, false) && job->kind == PAGES)
			moving |= job->rows & ~covered();
	}
	for (int row = 0; row < height; row++) {
		const char *text = strsep(&texts, "|"), *mark = strsep(&motion, "|");

		if (!text || strncmp(text, str("%d", shown[row]), 3) ||
		    (*mark == '~') != !!(moving & BIT(row)))
			die("in round %d, row %d has [%s] and [%s], and should have %d%s", round,
			    row + 1, text, mark, shown[row], moving & BIT(row) ? ", moving" : "");
	}
}

static const struct rig displays[] = {
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS },
};

TEST(the_display_follows_the_rule, displays)
{
	int rounds = env_number("ROUNDS", 150);

	srandom(env_number("SEED", 1));
	height = rig->chip == NJU6436 ? 1 : 2;
	check_equal(shell("nju-lcd text '%s'", height == 1 ? "999" : "999\n999"), 0);
	shown[0] = 999;
	shown[1] = 999;
	for (int round = 0; round < rounds; round++) {
		alarm(ROUND_SECONDS);
		do_something(FIRST_ID + round % 800);
		compare(rig, round);
	}
}
