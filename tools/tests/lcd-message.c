// SPDX-License-Identifier: GPL-2.0
/* Character displays: the message and text files, and several displays at once. */
#include "test.h"

#define SUITE "lcd-message"

static const struct rig chips[] = {
	{ NJU6635, NIBBLES, 0, .model = NULL },
	{ NJU6636, SPI, 0, .model = NULL },
	{ NJU6467, SERIAL, RW, .model = NULL },
};

static const struct rig two_rows[] = {
	{ NJU6635, M6800, RW, .model = NULL },
	{ NJU6636, SERIAL, 0, .model = NULL },
};

TEST(line_ends, two_rows)
{
	static const char *const texts[] = {
		"one\ntwo", "one\ntwo\n", "one\r\ntwo\r\n", "one\rtwo", "\ufeffone\r\ntwo\n\n",
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		rig_set(rig, "message", "\n");
		check_rows(rig, "");
		rig_set(rig, "message", texts[i]);
		check_rows(rig, "one\ntwo");
		check_text(rig_get(rig, "text"), glass_text(rig));
	}
}

TEST(a_line_at_a_time, chips)
{
	int fd = open_file(rig_path(rig, "message"), O_WRONLY);

	check(dprintf(fd, "one\r\n") > 0 && dprintf(fd, "two\n") > 0);
	check_rows(rig, rig->chip == NJU6467 ? "two" : "one\ntwo");
	check(dprintf(fd, "later\n") > 0);
	check_rows(rig, "later");
	check(dprintf(fd, "later still\n") > 0);
	check_rows(rig, "later still");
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
	static const char ring[] = "abcdefghijklmnopqrstabcdefghijklmnopqrst";
	const char *more = rig->chip == NJU6467 ? "" : "\nstill";
	int width = glass_picture(rig).width / 5;

	check_text(rig_get(rig, "scroll_step_ms"), "500\n");
	rig_set(rig, "message", str("%.20s%s", ring, more));
	for (int step = 0; step < 22; step++) {
		const char *row = str("%.*s", width, ring + step % 20);

		for (int waited = 0; glass_text(rig)[0] != *row; waited += 100) {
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
	check_text(rig_get(rig, "text"), glass_text(rig));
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
	lcd("\fheir");
	check_rows(&third, "heir");
	check_rows(&second, "second\nof three");
}
