// SPDX-License-Identifier: GPL-2.0
/* What the suites "recovery-*" share. ROUNDS and SEED come from the environment. */
#include <signal.h>
#include <sys/wait.h>

#include "guest/trace.h"
#include "recovery.h"

/* Longer than the longest pause between two retries, and than a flash of the backlight */
#define QUIET_MS	6000
#define ROUND_SECONDS	600

static int round_number;

/* Mostly the next transfer, but also one in the middle of a flush or a power-up */
void fail_transfers(const struct rig *rig)
{
	board("fail %d %ld %ld %d", STEP_TRANSFER << random() % 2, random() % 3 ? 0 : random() % 30,
	      random() % 4 ? 1 : 1 + random() % 6, EIO);
}

void lose_an_interrupt(const struct rig *rig)
{
	board("lose-edges 1");
}

void suspend(const struct rig *rig)
{
	board_sleep(300 + random() % 300);
}

void change_contrast(const struct rig *rig)
{
	if (exists(rig_path(rig, "contrast")))
		rig_set(rig, "contrast", str("%ld", random() % 8));
}

void check_contrast(const struct rig *rig)
{
	if (exists(rig_path(rig, "contrast")))
		check_equal(state(rig, "contrast"), atoi(rig_get(rig, "contrast")));
}

void change_icons(const struct rig *rig)
{
	if (exists(rig_path(rig, "icons")))
		rig_set(rig, "icons", str("%ld,%ld", random() % 24, random() % 24));
}

/* It writes @text in pieces of any length, again and again. */
void kill_a_writer(const char *path, const char *text)
{
	pid_t writer = fork();
	int fd;

	check(writer >= 0);
	if (writer) {
		sleep_us(random() % 5000);
		kill(writer, SIGKILL);
		waitpid(writer, NULL, 0);
		return;
	}
	fd = open_file(path, O_WRONLY | O_NOCTTY);
	for (const char *at = text;; at = *at ? at : text) {
		at += write(fd, at, 1 + random() % strlen(at));
		sleep_us(random() % 300);
	}
}

static void tell_round(int status, void *unused)
{
	if (status)
		printf("# in round %d of SEED=%d\n", round_number, env_number("SEED", 1));
}

static void do_one_of(const struct rig *rig, action_t *const *actions)
{
	int count = 0;

	while (actions[count])
		count++;
	actions[random() % count](rig);
}

/* A retry and its power-up last 120 ms, so most steps come within that time of the last. */
static void play(const struct rig *rig, action_t *const *uses, action_t *const *faults)
{
	static const int longest_ms[] = { 2, 130, 130, 130, 700 };

	for (int steps = 2 + random() % 5; steps; steps--) {
		if (random() % 3)
			do_one_of(rig, faults);
		do_one_of(rig, uses);
		sleep_us(random() % (1000 * longest_ms[random() % ARRAY_SIZE(longest_ms)]));
	}
}

static void take_complaints(void)
{
	static const char *const expected[] = {
		"cannot reach the chip", "cannot switch the display off",
		"cannot stop the key scan",
		"check DO and njr,key-word-order", "callbacks suppressed",
	};

	for (size_t i = 0; i < ARRAY_SIZE(expected); i++)
		log_take(expected[i]);
	take_spi_messages();
}

void run_rounds(const struct rig *rig, action_t *const *uses, action_t *const *faults,
		action_t *stop, action_t *verify)
{
	int rounds = env_number("ROUNDS", at_full_speed() ? 100 : 8);

	srandom(env_number("SEED", 1));
	on_exit(tell_round, NULL);
	for (round_number = 1; round_number <= rounds; round_number++) {
		alarm(ROUND_SECONDS);
		play(rig, uses, faults);
		board("fail 0 0 0 0");
		board("lose-edges 0");
		sleep_ms(QUIET_MS);
		stop(rig);
		sleep_ms(QUIET_MS);
		poke(rig, "mark=1");
		if (round_number % 16 == 1)
			check_equal(count_wake_ups(QUIET_MS), 0);
		else
			sleep_ms(QUIET_MS);
		check_equal(state(rig, "edges"), 0);
		verify(rig);
		take_complaints();
	}
}
