// SPDX-License-Identifier: GPL-2.0
/* nju-lcd bar, text --escapes, clock --for, words that start with a dash, and widths */
#include <signal.h>

#include "harness/test.h"

#define SUITE "command-words"

static const struct rig all[] = {
	{ .chip = NJU6635, .bus = NIBBLES },
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6467, .bus = SERIAL },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS },
};

static bool has_two_rows(const struct rig *rig)
{
	return rig->chip != NJU6467 && rig->chip != NJU6436;
}

static struct picture shown_by(const struct rig *rig, const char *words)
{
	check_equal(run_command(str("nju-lcd %s", words)), 0);
	check_text(heard(), "");
	sleep_ms(300);
	return shown_picture(rig);
}

static void check_same(const struct rig *rig, const char *words, const char *other)
{
	struct picture wanted = shown_by(rig, other), seen;

	shown_by(rig, "clear");
	seen = shown_by(rig, words);
	check(lit_dots(&wanted));
	check_picture(&seen, &wanted);
}

static const struct rig with_bars[] = {
	{ .chip = NJU6635, .bus = NIBBLES },
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6467, .bus = SERIAL },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
};

/* The columns of pixels that "bar" adds to its label, by the bar's top row */
static int bar_length(const struct rig *rig, const char *percent, const char *label)
{
	struct picture plain = shown_by(rig, str("text '%s'", label));
	struct picture with_bar = shown_by(rig, str("bar %s %s", percent, label));
	int length = 0;

	for (unsigned int x = 0; x < with_bar.width; x++)
		length += dot(&with_bar, x, 0) - dot(&plain, x, 0);
	return length;
}

TEST(a_bar_fills_to_the_nearest_column, with_bars)
{
	static const struct {
		const char *percent, *label;
		int of_16_cells, of_12_cells, of_96_pixels;
	} cases[] = {
		{ "0", "", 0, 0, 0 }, { "1", "", 1, 1, 1 }, { "2.5", "", 2, 2, 2 },
		{ "4%", "", 3, 2, 4 }, { "5", "", 4, 3, 5 }, { "99", "", 79, 59, 95 },
		{ "100", "", 80, 60, 96 }, { "50", "Vol", 30, 20, 36 },
		{ "100", "a b", 60, 40, 72 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int wanted = cases[i].of_16_cells;

		if (rig->chip == NJU6580)
			wanted = cases[i].of_96_pixels;
		if (rig->chip == NJU6467)
			wanted = cases[i].of_12_cells;
		check_equal(bar_length(rig, cases[i].percent, cases[i].label), wanted);
	}
	check_one_line("nju-lcd bar 5 words that fill the row", 2, "no room for the bar");
}

TEST(a_bar_shares_the_display, all)
{
	shown_by(rig, has_two_rows(rig) ? "text '1\n2'" : "text 1");
	shown_by(rig, "bar 0 --row 1 --for 2 --background 7");
	if (rig->chip == NJU6436)
		check_lines(rig, "7 0");
	else
		check_lines(rig, has_two_rows(rig) ? "7|2" : "7");
	sleep_ms(2000);

	check_one_line("nju-lcd bar", 2, "needs PERCENT");
	check_one_line("nju-lcd bar 101", 2, "from 0 to 100");
	check_one_line("nju-lcd bar -1", 2, "from 0 to 100");
	check_one_line("nju-lcd bar ''", 2, "from 0 to 100");
	check_one_line("nju-lcd bar 5 'a\nb'", 2, "one line");
	check_lines(rig, has_two_rows(rig) ? "1|2" : "1");
	if (rig->chip == NJU6436)
		check_same(rig, "bar 41.6 Vol", "text Vol 42");
}

TEST(escapes_in_words, all)
{
	check_same(rig, "text --escapes '1\\t\\u0032\\u00b0'", "text 1 2°");
	check_same(rig, "text --escapes 'A\\\\n' 'C\\D\\'", "text 'A\\n C\\D\\'");
	check_same(rig, "text --escapes '1\\ud83c\\udf27'", "text 1🌧");
	check_same(rig, "text --escapes -e latin1 \"$(printf '\\374')\"'\\u00fc'", "text üü");
	if (has_two_rows(rig))
		check_same(rig, "text --escapes '1\\n2'", "text '1\n2'");
	check_one_line("nju-lcd text --escapes '\\u12'", 2, "four hex digits");
	check_one_line("nju-lcd text --escapes '\\ud83c'", 2, "four hex digits");
	check_one_line("nju-lcd text --escapes '\\u0000'", 2, "four hex digits");
	check_one_line("echo a | nju-lcd text --escapes", 2, "not for standard input");
}

TEST(a_placeholder_is_text, all)
{
	static const char *const words[] = { "--:--", "---", "-.-", "--.-°C", "-°", "-?", "-" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		check_same(rig, str("text '%s' --row 1", words[i]), str("text -- '%s'", words[i]));
	check_one_line("nju-lcd text ---x", 2, "unknown option");
}

TEST(clock_for_takes_seconds, all)
{
	int64_t began = now_ns();

	shown_by(rig, "text 5");
	check_equal(run_command("timeout 20 nju-lcd clock --for 10"), 0);
	check_range((now_ns() - began) / MS, 10000, 11000);
	check_lines(rig, "5");
	check_one_line("nju-lcd clock --for 0", 2, "takes seconds");
	check_one_line("timeout 5 nju-lcd clock --for 2m", 2, "--format");
}

static const struct rig measured[] = {
	{ .chip = NJU6467, .bus = SERIAL },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS },
	{ .chip = NJU6436, .bus = SERIAL,
	  .node = "njr,segments-per-digit = <7>; njr,digit-segments = <0 1 2 3 4 5 6 "
		  "8 9 10 11 12 13 14 16 17 18 19 20 21 22 24 25 26 27 28 29 30>;" },
};

/* A text that is aligned right ends in the last cell, and stands still. */
TEST(the_command_measures_as_the_driver_does, measured)
{
	static const char *const on_kana[][2] = {
		{ "ガギ", "        ガギ" }, { "パン", "         パン" },
		{ "e\u0301", "           é" },
	};
	static const char *const with_points[][2] = {
		{ "21℃", "    21℃" }, { "1..2", "     1..2" }, { ".5", "       .5" },
	};
	static const char *const without_points[][2] = {
		{ "1.5", " 1.5" }, { "1:5", "  1:5" }, { "5℉", " 5℉" },
	};
	const char *const (*cases)[2] = without_points;

	if (rig->wires & DIGITS)
		cases = with_points;
	if (rig->chip == NJU6467)
		cases = on_kana;
	for (int i = 0; i < 3; i++) {
		check_same(rig, str("text --align right %s", cases[i][0]),
			   str("text '%s'", cases[i][1]));
		check(!strchr(lines_or_motion(rig), '~'));
	}
}

static const struct rig dots[] = { { .chip = NJU6580, .bus = SPI, .wires = RESET } };

/* Unifont's vowel signs are drawn to lie over their consonants. */
TEST(a_vowel_sign_joins_its_consonant, dots)
{
	static const char *const words[][2] = {
		{ "किताब", "कतब" },
		{ "কিতাব", "কতব" },
		{ "கிளா", "கள" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		struct picture whole = shown_by(rig, str("text %s", words[i][0]));
		struct picture bare = shown_by(rig, str("text %s", words[i][1]));
		int width = 16 * strlen(words[i][1]) / 3;

		check(lit_dots(&whole) > lit_dots(&bare));
		for (int x = 0; x < 96; x++)
			for (int y = 0; y < 16; y++)
				check(x < width ? dot(&whole, x, y) >= dot(&bare, x, y) :
						  !dot(&whole, x, y));
	}
}
