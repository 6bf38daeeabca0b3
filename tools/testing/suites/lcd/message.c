// SPDX-License-Identifier: GPL-2.0
/* Character displays: the message and text files, and several displays at once. */
#include "harness/test.h"

#define SUITE "lcd-message"

static const struct rig chips[] = {
	{ .chip = NJU6635, .bus = NIBBLES },
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW },
};

static const struct rig two_rows[] = {
	{ .chip = NJU6635, .bus = M6800, .wires = RW },
	{ .chip = NJU6636, .bus = SERIAL },
};

/* As bash's printf does */
static void write_by_lines(const struct rig *rig, const char *text)
{
	int fd = open_file(rig_path(rig, "message"), O_WRONLY);

	while (*text) {
		size_t size = strcspn(text, "\n");

		size += text[size] == '\n';
		check_equal(write(fd, text, size), size);
		text += size;
		sleep_ms(1);
	}
	close(fd);
}

TEST(lines_move_up, two_rows)
{
	write_by_lines(rig, "a\nb\nc\n");
	check_rows(rig, "b\nc");
	check_text(rig_get(rig, "message"), "b\nc\n");
	write_by_lines(rig, "a\nb\n  \n\n");
	check_rows(rig, "a\nb");
	write_by_lines(rig, "a\nb\n\nd");
	check_rows(rig, "\nd");
	write_by_lines(rig, "one row\n");
	sleep_ms(50);
	check_rows(rig, "one row");
}

TEST(a_line_at_a_time, chips)
{
	int fd = open_file(rig_path(rig, "message"), O_WRONLY);

	check(dprintf(fd, "one\r\n") > 0 && dprintf(fd, "two\n") > 0);
	check_rows(rig, rig->chip == NJU6467 ? "two" : "one\ntwo");
	check(dprintf(fd, "later\n") > 0);
	sleep_ms(50);
	check_rows(rig, "later");
	check(dprintf(fd, "no line") > 0 && dprintf(fd, "whole") > 0);
	check_rows(rig, "whole");

	rig_set(rig, "message", "one file\n");
	rig_set(rig, "message", "another\n");
	check_rows(rig, "another");
}

TEST(refusals, chips)
{
	rig_set(rig, "message", "kept\n");
	check_text(rig_get(rig, "message"), "kept\n");
	check_equal(refusal(rig, "message", "1\n2\n3"), EINVAL);
	check_equal(try_write(rig_path(rig, "message"), "\xff\xfeH\0i\0", 6), EILSEQ);
	check_equal(refusal(rig, "message", str("%4096s", "")), EINVAL);
	check_equal(refusal(rig, "scroll_step_ms", "-1"), EINVAL);
	check_equal(refusal(rig, "scroll_step_ms", "4294967296"), ERANGE);
	check_equal(refusal(rig, "text", "x"), EACCES);
	check_rows(rig, "kept");
}

TEST(a_long_row_scrolls, chips)
{
	static const char ring[] = "abcdefghijklmnopqrst   abcdefghijklmnopqrst";
	const char *more = rig->chip == NJU6467 ? "" : "\nstill";
	int width = shown_picture(rig).width / 5;

	check_text(rig_get(rig, "scroll_step_ms"), "500\n");
	rig_set(rig, "message", str("%.20s%s", ring, more));
	for (int step = 0; step < 25; step++) {
		const char *row = str("%.*s", width, ring + step % 23);

		for (int waited = 0; strncmp(shown_text(rig), row, width); waited += 100) {
			check_range(waited, 0, 600);
			sleep_ms(100);
		}
		check_rows(rig, str("%s%s", row, more));
	}

	rig_set(rig, "scroll_step_ms", "0");
	settle(rig);
	poke(rig, "mark=1");
	sleep_ms(3000);
	check_equal(state(rig, "bytes"), 0);
}

static const struct rig quick[] = { { .chip = NJU6635, .bus = M6800 } };

/* A row's step at @ms after @start, and nothing else there for a while before and after */
static void check_row_at(const struct rig *rig, int64_t start, int ms, int row, const char *text)
{
	sleep_us((start + ms * MS - now_ns()) / 1000);
	check_text(str("%.16s", shown_text(rig) + 17 * row), text);
}

TEST(an_unchanged_row_keeps_its_pace, quick)
{
	static const char ring[] = "A title too long for the row   A title too long";

	for (int row = 0; row < 2; row++) {
		int64_t start = now_ns();

		for (int second = 0; second < 20; second++) {
			const char *text = row ? str("%d\n%.28s", second, ring) :
						 str("%.28s\n%d", ring, second);

			write_by_lines(rig, text);
			check_row_at(rig, start, 1000 * second + 250, row,
				     str("%.16s", ring + 2 * second % 31));
			check_row_at(rig, start, 1000 * second + 900, row,
				     str("%.16s", ring + (2 * second + 1) % 31));
		}
	}
}

TEST(rows_written_one_by_one_do_not_blank, quick)
{
	write_by_lines(rig, "12:00\nstays\n");
	settle(rig);
	poke(rig, "mark=1");
	write_by_lines(rig, "12:01\nstays\n");
	settle(rig);
	check_equal(state(rig, "data"), 1);
}

TEST(gap_and_pause, quick)
{
	int64_t start;

	check_text(rig_get(rig, "scroll_pause_ms"), "0\n");
	check_equal(refusal(rig, "scroll_pause_ms", "-1"), EINVAL);
	rig_set(rig, "scroll_pause_ms", "2000");
	rig_set(rig, "scroll_step_ms", "100");
	start = now_ns();
	rig_set(rig, "message", "Bohemian Rhapsody\nBohemian Rhapsody ");
	check_row_at(rig, start, 2050, 0, "Bohemian Rhapsod");
	check_row_at(rig, start, 2950, 0, "Rhapsody   Bohem");
	check_row_at(rig, start, 2960, 1, "Rhapsody Bohemia");
	check_row_at(rig, start, 4050, 0, "Bohemian Rhapsod");
	check_row_at(rig, start, 6050, 0, "Bohemian Rhapsod");
	check_row_at(rig, start, 6150, 0, "ohemian Rhapsody");
}

TEST(double_height, two_rows)
{
	struct rig second = { .chip = NJU6635, .bus = NIBBLES };

	rig_up(&second);
	rig_set(&second, "message", "\x1b[LF12:34\n");
	rig_set(rig, "message", "\x1b[LF12:34\n");
	check_rows(&second, "12:34");
	check_rows(rig, "12:34");
	check_equal(state(&second, "tall"), 1);
	check_equal(state(rig, "tall"), rig->chip == NJU6635);
	check_text(rig_get(&second, "message"), "\x1b[LF12:34\n");
	check_equal(refusal(&second, "message", "\x1b[LFtwo\nrows"), EINVAL);
	rig_set(&second, "message", "small\nagain");
	check_rows(&second, "small\nagain");
}

TEST(a_write_ends_it, chips)
{
	lcd("under\x1b[LC");
	rig_set(rig, "message", "a message that is long enough to scroll");
	settle(rig);
	check_equal(state(rig, "cursor"), 0);
	lcd("!");
	sleep_ms(2000);
	check_rows(rig, "under!");
	check_text(rig_get(rig, "message"), "\n");
	check_text(rig_get(rig, "text"), shown_text(rig));
}

TEST(three_displays, chips)
{
	struct rig second = { .chip = NJU6636, .bus = M6800 };
	struct rig third = { .chip = NJU6467, .bus = SPI };

	rig_up(&second);
	rig_up(&third);
	lcd("first");
	rig_set(&second, "message", "second\nof three");
	rig_set(&third, "message", "third");
	check_rows(rig, "first");
	check_rows(&second, "second\nof three");
	check_rows(&third, "third");

	rig_unbind(rig);
	rig_unbind(&third);
	check_equal(rig_bind(&third), 0);
	lcd("\fnext");
	check_rows(&third, "next");
	check_rows(&second, "second\nof three");
}
