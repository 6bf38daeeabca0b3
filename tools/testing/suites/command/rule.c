// SPDX-License-Identifier: GPL-2.0
/* The rule of SHARING A DISPLAY in nju-lcd.1: one table of cases, for each kind of display */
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
	{ "a write to the whole display ends a notice", .steps = {
		{ "start a text --for 60 5; lcd text 6; ! runs a", "6" },
	} },
	{ "a live command waits under a notice, and draws again", .steps = {
		{ "start a text --for 3 5; start b clock -S -T 77", "5" },
		{ "sleep 2", "77" },
		{ "lcd text 8; runs b", "8" },
		{ "send TERM b", "8" },
	} },
	{ "a clock with --for is a notice", .steps = {
		{ "lcd text 4; start a clock --for 3 -T 77", "77" },
		{ "sleep 2; ! runs a", "4" },
	} },
	{ "a stopped notice delays a write by under three seconds", .steps = {
		{ "start a text --for 60 5; send STOP a; lcd text --row 1 6", "6" },
		{ "timeout 0.5 nju-lcd text 7", "7" },
		{ "send CONT a; ! runs a", "7" },
	} },
	{ "a stopped notice does not hold up another notice", .steps = {
		{ "lcd text 4; start a text --for 60 5; send STOP a; lcd text --for 0.1 6", "5" },
		{ "send CONT a; runs a; send TERM a", "4" },
	} },
	{ "a stopped notice does not hide a live command", .steps = {
		{ "start a text --for 60 5; start b clock -S -T 77; send STOP a; sleep 3", "77" },
	} },
	{ "a stopped command goes on if its rows are untouched", .steps = {
		{ "start a text " LONG "; send STOP a; sleep 5; send CONT a; :", "~" },
		{ "start a text " PAGES "; send STOP a; lcd text 9; send CONT a; ! runs a", "9" },
	} },
	{ "a long notice that is killed leaves nothing moving under a clock", .steps = {
		{ "start a text --for 60 " LONG "; start b clock -S -T 77", "~" },
		{ "send KILL a; sleep 1", "77" },
		{ "start a text --for 60 " LONG, "~" },
		{ "send KILL a; date -s 2030-01-01 >/dev/null; sleep 1", "77" },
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
		{ "start b text --row 2 7; start c text --row 2 8; ! runs b && runs c", "5|6" },
		{ "sleep 2; ! runs c", "1|8" },
	} },
	{ "a stopped notice gives back only the rows that it still has", true, {
		{ "lcd text '1\n2'; start a text --for 60 '5\n6'; send STOP a", "5|6" },
		{ "lcd text --row 2 7; send CONT a; sleep 1; send TERM a", "1|7" },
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
	check_equal(shell("nju-lcd text --background --for 60 5"), 0);
	close(lock);
	check(!flock(open_file("/tmp/lock", O_RDWR), LOCK_EX | LOCK_NB));
	check_lines(rig, "5");
	check_equal(shell("nju-lcd clear"), 0);
}
