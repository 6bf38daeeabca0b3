// SPDX-License-Identifier: GPL-2.0
/* The rule of SHARING A DISPLAY in nju-lcd.1: one table of cases, for each kind of display */
#include <signal.h>
#include <sys/file.h>

#include "harness/test.h"

#define SUITE "command-rule"

/* Digits only, so that seven segments can show the text too */
#define LONG	"01234567 98765432 10293847"
#define PAGES	"--pages 0.5 '1\n2\n3\n4'"

/* "start JOB WORD..." runs nju-lcd in the background, and "lcd" gives it three seconds. */
#define HELPERS									\
	"lcd() { timeout 3 nju-lcd \"$@\"; }; "						\
	"start() { job=$1; shift; nju-lcd \"$@\" & echo $! >/tmp/job-$job; sleep 0.3; }; " \
	"send() { kill -$1 $(cat /tmp/job-$2); }; "					\
	"runs() { sleep 0.3; grep -qs 'nju-lcd) [^Z]' /proc/$(cat /tmp/job-$1)/stat; }; "

/* The shell text @command has to succeed. Then the display has @rows; "~" is a row that moves. */
struct step {
	const char *command, *rows;
};

static const struct sharing_case {
	const char *name;
	bool needs_two_rows;
	struct step steps[6];
} cases[] = {
	{ "a later write ends a command that moves its text", .steps = {
		{ "start a text " PAGES, NULL },
		{ "runs a && lcd text 1 && ! runs a", "1" },
	} },
	{ "a notice gives the rows back to a long text", .steps = {
		{ "start a text " LONG, "~" },
		{ "start b text --for 3 5", "5" },
		{ "sleep 2; ! runs b", "~" },
	} },
	{ "a write goes under a notice, and only clear ends that", .steps = {
		{ "start a text --for 3 5; timeout 0.5 nju-lcd text 6 && runs a", "5" },
		{ "sleep 2; ! runs a", "6" },
		{ "start a text --for 60 5; lcd clear; ! runs a", "" },
	} },
	{ "a live command draws under a notice", .steps = {
		{ "start a text --for 3 5; start b clock -S -T 77", "5" },
		{ "sleep 2", "77" },
		{ "lcd text 8; runs b", "8" },
		{ "send TERM b", "8" },
	} },
	{ "a clock with --for is a notice", .steps = {
		{ "lcd text 4; start a clock --for 3 -T 77", "77" },
		{ "sleep 2; ! runs a", "4" },
	} },
	{ "a notice lasts its time, whatever happens to its command", .steps = {
		{ "lcd text 4; start a text --for 3 5; send KILL a", "5" },
		{ "sleep 2", "4" },
		{ "start a text --for 3 5; send TERM a", "5" },
		{ "sleep 2", "4" },
		{ "start a text --for 1 5; send STOP a; sleep 1", "4" },
	} },
	{ "a new notice replaces the old one", .steps = {
		{ "lcd text 4; start a text --for 60 5; lcd text --for 0.1 6; ! runs a", "4" },
	} },
	{ "a stopped command goes on if its rows are untouched", .steps = {
		{ "start a text " LONG "; send STOP a; sleep 5; send CONT a; :", "~" },
		{ "start a text " PAGES "; send STOP a; lcd text 9; send CONT a; ! runs a", "9" },
	} },
	{ "a long title moves on when another row is written", true, {
		{ "start a text " LONG "; lcd text --row 2 22", "~|22" },
		{ "lcd text --row 1 11; ! runs a", "11|22" },
	} },
	{ "pages go on in the row that is left", true, {
		{ "start a text " PAGES "; lcd text --row 1 11; runs a", "11|~" },
		{ "lcd clear --row 2; ! runs a", "11" },
	} },
	{ "a notice on one row leaves the other moving", true, {
		{ "start a text " PAGES "; start b text --row 2 --for 3 5", "~|5" },
		{ "sleep 2", "~|~" },
	} },
	{ "the last write to a row under a notice wins", true, {
		{ "lcd text '1\n2'; start a text --for 4 '5\n6'", "5|6" },
		{ "lcd text --row 2 7 && lcd text --row 2 8", "5|6" },
		{ "sleep 2", "1|8" },
	} },
	{ "a clock that ends under a notice blanks only its own rows", true, {
		{ "start a clock -S -T '1%n2'; start b text --for 3 '5\n6'", "5|6" },
		{ "start c text --row 2 7; send TERM a; sleep 3", "|7" },
	} },
	{ "a notice keeps the rows that a later one leaves", true, {
		{ "lcd text '1\n2'; start a text --for 60 '5\n6'", "5|6" },
		{ "lcd text --row 2 --for 0.1 7; runs a", "5|2" },
	} },
};

static const struct rig displays[] = {
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS },
};

static void check_case(const struct rig *rig, const struct sharing_case *test)
{
	for (const struct step *step = test->steps; step->command; step++) {
		const char *seen;

		if (shell("%s%s", HELPERS, step->command))
			die("%s: this fails: %s", test->name, step->command);
		seen = step->rows ? lines_or_motion(rig) : NULL;
		if (seen && strcmp(seen, step->rows))
			die("%s: after \"%s\" the rows are [%s], not [%s]", test->name,
			    step->command, seen, step->rows);
	}
}

TEST(each_case, displays)
{
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		if (cases[i].needs_two_rows && rig->chip == NJU6436)
			continue;
		check_equal(shell("killall -q -9 nju-lcd; nju-lcd clear"), 0);
		check_case(rig, &cases[i]);
	}
}

TEST(sigint_ends_only_its_own_notice, displays)
{
	check_equal(shell("nju-lcd text 4"), 0);
	converse("exec nju-lcd text --for 60 5");
	check_lines(rig, "5");
	check_equal(hang_up(SIGINT), 128 + SIGINT);
	check_lines(rig, "4");

	converse("exec nju-lcd text --for 60 5");
	check_lines(rig, "5");
	check_equal(shell("killall -STOP nju-lcd; nju-lcd text --background --for 60 6; "
			  "killall -INT nju-lcd; killall -CONT nju-lcd"), 0);
	hang_up(0);
	check_lines(rig, "6");
}

TEST(a_lock_holds_up_nobody, displays)
{
	static const char *const files[] = { "message", "console", "rows", "notice" };

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		if (exists(rig_path(rig, files[i])))
			check(!fcntl(open_file(rig_path(rig, files[i]), O_RDONLY), F_SETLK,
				     &(struct flock) { .l_type = F_RDLCK }));
	check_equal(shell("timeout -s KILL 1 nju-lcd text 7"), 0);
	check_lines(rig, "7");
}

static const struct rig characters[] = { { .chip = NJU6636, .bus = SPI } };

TEST(a_row_leaves_dev_lcd_as_it_is, characters)
{
	struct picture before, after;

	lcd("\f\033[LG11f111f111f111f00;\033[H\001\337ab\nold");
	sleep_ms(300);
	before = shown_picture(rig);
	check_equal(shell("nju-lcd text --row 2 old"), 0);
	sleep_ms(300);
	after = shown_picture(rig);
	check_picture(&after, &before);

	lcd("\fone\033[Ld");
	check_equal(shell("nju-lcd text --row 2 two"), 0);
	check_lines(rig, "one|two");
}

static const struct rig dots[] = { { .chip = NJU6580, .bus = SPI, .wires = RESET } };

TEST(a_tall_line_leaves_no_half_letters, dots)
{
	converse("exec nju-lcd text --large " LONG);
	sleep_ms(500);
	check_equal(shell("nju-lcd text --row 2 22"), 0);
	check_lines(rig, "|22");
	check_equal(hang_up(0), 0);
}

TEST(a_warning_never_reaches_the_display, displays)
{
	check_equal(shell("printf '1\\n\\n\\n\\n5' | nju-lcd text --row 1 2>&-"), 0);
	check_lines(rig, "1");
	check_equal(shell("nju-lcd text --row 1 '2\n3' >&- 2>&- <&-"), 0);
	check_lines(rig, "2");
	check_one_line("nju-lcd list >&-", 1, "cannot write the output");
}

TEST(the_background_lets_go_of_what_it_inherited, displays)
{
	int lock = open("/tmp/lock", O_CREAT | O_RDWR, 0600);

	check(!flock(lock, LOCK_EX));
	check_equal(shell("nju-lcd text --background --pages 60 '5\n\n\n\n6'"), 0);
	close(lock);
	check(!flock(open_file("/tmp/lock", O_RDWR), LOCK_EX | LOCK_NB));
	check_lines(rig, "5");
	check_equal(shell("nju-lcd clear"), 0);
}
