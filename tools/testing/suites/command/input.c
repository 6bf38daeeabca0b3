// SPDX-License-Identifier: GPL-2.0
/* nju-lcd text and clock, on whatever a script gives them. */
#include <signal.h>

#include "harness/test.h"

#define SUITE "command-input"

static const struct rig two_rows[] = {
	{ .chip = NJU6635, .bus = M6800 },
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ },
};

static const struct rig all[] = {
	{ .chip = NJU6635, .bus = NIBBLES },
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6467, .bus = SERIAL },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS },
};

static const struct rig characters[] = { { .chip = NJU6636, .bus = SPI } };
static const struct rig dots[] = { { .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ } };

static void check_quiet(const struct rig *rig, const char *command, const char *rows)
{
	check_equal(run_command(command), 0);
	check_text(heard(), "");
	check_lines(rig, rows);
}

TEST(on_every_chip, all)
{
	check_quiet(rig, "nju-lcd text 1 -3 2", "1 -3 2");
	check_quiet(rig, "nju-lcd text -12.5", rig->chip == NJU6436 ? "-125" : "-12.5");
	check_quiet(rig, "nju-lcd text -- --", "--");
	check_quiet(rig, "printf '\\033[1m12\\033(B\\033[m3\\033]0;title\\a' | nju-lcd text",
		    "123");
	check_quiet(rig, "printf '123456\\r\\033[K78' | nju-lcd text", "78");
	check_quiet(rig, "printf '100\\r5\\n' | nju-lcd text", "5");
	check_quiet(rig, "printf '1\\0002\\r\\033[2K34\\b5' | nju-lcd text -f", "35");
	check_quiet(rig, "nju-lcd clear", "");
}

TEST(layout, two_rows)
{
	check_quiet(rig, "nju-lcd text Out -3 C", "Out -3 C");
	check_quiet(rig, "nju-lcd text --align center 'at\nwide'", "       at|      wide");
	check_quiet(rig, "nju-lcd text --align right 21", "              21");
	check_quiet(rig, "nju-lcd text --wrap The quick brown fox jumps",
		    "The quick brown|fox jumps");
	check_quiet(rig, "nju-lcd text --wrap abcdefghijklmnopqrs t", "abcdefghijklmnop|qrs t");
	check_quiet(rig, "nju-lcd text --row 2 two", "abcdefghijklmnop|two");
	check_quiet(rig, "nju-lcd clear --row 1", "|two");
}

TEST(more_lines_than_rows, two_rows)
{
	const char *font = rig->chip == NJU6580 ? "-F 16x2" : "";

	check_one_line(str("printf 'title\\n[playing]\\nvolume\\n' | nju-lcd text %s", font), 0,
		       "--pages shows them all, and -f the last");
	check_lines(rig, "title|[playing]");

	converse("printf 'a\\nb\\nc\\n' | nju-lcd text --pages 2");
	sleep_ms(500);
	for (int page = 0; page < 3; page++) {
		check_lines(rig, page % 2 ? "c" : "a|b");
		sleep_ms(1700);
	}
	hang_up(SIGTERM);
}

TEST(progress_shows_as_it_comes, two_rows)
{
	converse("(printf 'Backup\\n'; for n in 10 20; do printf '\\r%d%%' $n; sleep 2; done; "
		 "printf '\\ncopying files\\r\\033[Kdone') | nju-lcd text -f");
	sleep_ms(700);
	check_lines(rig, "Backup|10%");
	sleep_ms(1700);
	check_lines(rig, "Backup|20%");
	check_equal(hang_up(0), 0);
	check_lines(rig, "20%|done");
}

TEST(nothing_ends_a_followed_text, two_rows)
{
	check_one_line("(printf 'K\\374che \\201\\0\\n'; yes | head -c 100000 | tr -d '\\n'; echo; "
		       "head -c 9000 /bin/busybox; printf '\\nstill\\nhere\\303') | "
		       "nju-lcd text -f 2>&1 | grep -v -e U+ -e --encoding", 0, "is cut");
	check(!strncmp(lines_on(rig), "still|here", 10));
}

TEST(other_encodings_and_signs, characters)
{
	static const char *const cases[][2] = {
		{ "printf '5 \\200 K\\374che\\n' | nju-lcd text -f -e CP1252", "5 € Küche" },
		{ "printf 'Pi 4\\0' | nju-lcd text", "Pi 4" },
		{ "printf '\\034\\004\\030\\004 \\004' | nju-lcd text -e UTF-16", "МИР" },
		{ "printf '\\314\\310\\320' | nju-lcd text -e CP1251", "МИР" },
		{ "printf Hanoi | nju-lcd text -e CP1258", "Hanoi" },
		{ "printf Hue | nju-lcd text -f -e CP1258", "Hue" },
		{ "(printf 'K\\303'; sleep 1; printf '\\274') | nju-lcd text -f", "Kü" },
		{ "printf 'a\\0b\\0\\n\\0' | nju-lcd text -f", "ab" },
		{ "nju-lcd text 🌧 ⛅️ ↗ ↙ 🎉ok", "⛆ ⛅ ↗ ↙ ok" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		check_equal(run_command(cases[i][0]), 0);
		check_text(heard(), "");
		sleep_ms(100);
		check_text(str("%.*s", (int)strlen(cases[i][1]) + 1, rig_get(rig, "text")),
			   str("%s ", cases[i][1]));
	}
}

TEST(invalid_bytes_are_named_once, characters)
{
	static const char *const cases[][2] = {
		{ "printf 'Café del M\\303\\n' | nju-lcd text", "Caf\ufffc del M?" },
		{ "printf '\\314\\310\\320\\n\\377' | nju-lcd text", "???|?" },
		{ "printf 'a\\303' | nju-lcd text -f", "a?" },
		{ "printf 'a\\0\\0\\334b\\0c' | nju-lcd text -e UTF-16", "a?b?" },
		{ "printf '\\364\\220\\200\\200z' | nju-lcd text", "?z" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		check_one_line(cases[i][0], 0, "--encoding");
		check_lines(rig, cases[i][1]);
	}
}

TEST(limits_are_told_truly, characters)
{
	check_one_line("seq 5000 | nju-lcd text", 0, "2 of 5000 rows");
	check_one_line("yes | nju-lcd text", 1, "longer than 1 MiB");
	check_lines(rig, "1|2");
	check_one_line("yes | tr -d '\\n' | head -c 1048576 | nju-lcd text", 0,
		       "longer than 4000 bytes");
	check_quiet(rig, "printf '%04000d\\n' 1 2 | nju-lcd text",
		    "0000000000000000|0000000000000000");
}

static long kilobytes_of(const char *program)
{
	check_equal(shell("pidof %s >/tmp/said", program), 0);
	return program_kilobytes(atoi(read_file("/tmp/said", NULL)));
}

TEST(a_million_lines, characters)
{
	long before = 0;
	FILE *pipe = popen("exec nju-lcd text -f", "w");

	for (int line = 1; line <= 1000000; line++) {
		fprintf(pipe, "%d\n", line);
		if (line != 100000)
			continue;
		fflush(pipe);
		sleep_ms(500);
		before = kilobytes_of("nju-lcd");
		poke(rig, "mark=1");
	}
	fflush(pipe);
	check_lines(rig, "999999|1000000");
	check_range(kilobytes_of("nju-lcd") - before, -before, 256);
	/* To show each line would take at least two bytes. */
	check_range(state(rig, "bytes"), 1, 20000);
	check_equal(pclose(pipe), 0);
}

TEST(a_date_that_grows_scrolls, two_rows)
{
	const char *before;

	/* The next day is a Saturday, and too long. */
	set_time(23, 59, 58, 0);
	converse("exec nju-lcd clock -S -T '%H:%M%n%A %-d %b %y'");
	sleep_ms(700);
	check_lines(rig, "23:59|Friday 15 Jan 27");
	sleep_ms(2500);
	before = lines_on(rig);
	check(!strncmp(before, "00:00|", 6));
	sleep_ms(500);
	check(strcmp(lines_on(rig), before));
	check_equal(hang_up(SIGTERM), 128 + SIGTERM);
	check_lines(rig, "");
}

/* @rows has pixels from the top left, with spaces between the rows; '#' is a dark pixel. */
static void check_corner(const struct rig *rig, const char *command, int left, const char *rows)
{
	struct picture seen;
	int x = left, y = 0;

	check_equal(run_command(command), 0);
	check_text(heard(), "");
	sleep_ms(300);
	seen = shown_picture(rig);
	for (; *rows; rows++, x++) {
		if (*rows == ' ') {
			x = left - 1;
			y++;
		} else if (dot(&seen, x, y) != (*rows == '#')) {
			check_picture(&seen, &(struct picture) {});
			die("%s draws nothing", command);
		}
	}
}

static struct picture drawn_by(const struct rig *rig, const char *text)
{
	check_equal(run_command(str("nju-lcd text '%s'", text)), 0);
	check_text(heard(), "");
	sleep_ms(300);
	return shown_picture(rig);
}

static void check_same(const struct rig *rig, const char *text, const char *other, bool same)
{
	struct picture one = drawn_by(rig, text), two = drawn_by(rig, other);

	check(lit_dots(&one));
	check_equal(same_dots(&one, &two), same);
}

TEST(any_script_on_dots, dots)
{
	static const char *const signs[] = { "♪", "⏸", "♥", "✓", "℃" };

	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		check_same(rig, signs[i], "?", false);
	check_corner(rig, "nju-lcd text ⏸", 0, "..... ##.## ##.## ##.## ##.## ##.## ..... .....");
	check_corner(rig, "nju-lcd text 中", 0,
		     ".......#........ .......#........ .......#........ .......#........ "
		     "..###########... ..#....#....#...");
	check_same(rig, "한", "の", false);
	check_same(rig, "a🎉b", "ab", true);

	/* U+202D forces left to right, and the joined forms have code points of their own. */
	check_same(rig, "שלום", "\u202dםולש\u202c", true);
	check_same(rig, "بيت", "\u202d\ufe96\ufef4\ufe91\u202c", true);
	check_same(rig, "中\n文", "中  文", true);
	check_corner(rig, "nju-lcd text --large L", 0,
		     "........ ........ ........ ........ .#...... .#...... .#...... .#...... "
		     ".#...... .#...... .#...... .#...... .#...... .######. ........ ........");
}
