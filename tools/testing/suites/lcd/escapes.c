// SPDX-License-Identifier: GPL-2.0
/* Character displays: the control characters and escapes of /dev/lcd. */
#include "harness/test.h"

#define SUITE "lcd-escapes"

#define R_SHAPE	"1e11111e14121100"
#define Y_SHAPE	"110a1f041f040400"

static const struct rig chips[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW | LIGHT },
	{ .chip = NJU6636, .bus = SPI, .wires = LIGHT },
	{ .chip = NJU6467, .bus = SERIAL, .wires = LIGHT },
};

TEST(cursor_and_blink, chips)
{
	struct picture picture;

	lcd("ab\x1b[LC");
	settle(rig);
	picture = shown_picture(rig);
	check_text(cell_rows(&picture, 2, 0), "000000000000001f");
	check_equal(state(rig, "blink"), 0);

	lcd("\x1b[Lc\x1b[LB\x1b[Lx7;\x1b[LL");
	settle(rig);
	check_equal(state(rig, "cursor"), 0);
	check_equal(state(rig, "blink"), 1);
	check_equal(state(rig, "cursor-cell"), 6);
}

TEST(backlight, chips)
{
	static const struct {
		const char *escape;
		int ms, lit;
	} steps[] = {
		{ "", 5000, 1 }, { "\x1b[L-", 50, 0 }, { "\x1b[L*", 3000, 1 }, { "", 2000, 0 },
		{ "\x1b[L+", 50, 1 }, { "\x1b[LI", 100, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		lcd(steps[i].escape);
		sleep_ms(steps[i].ms);
		check_equal(state(rig, "backlight"), steps[i].lit);
	}
}

TEST(font_and_lines, chips)
{
	const char *both = rig->chip == NJU6467 ? "two" : "one\ntwo";

	lcd("one\ntwo\x1b[LF");
	check_rows(rig, rig->chip == NJU6635 ? "one" : both);
	check_equal(state(rig, "tall"), rig->chip == NJU6635);
	lcd("\x1b[Lf\x1b[Ln");
	check_rows(rig, rig->chip == NJU6636 ? "one" : both);
	check_equal(state(rig, "lines"), rig->chip == NJU6635 ? 2 : 1);
	lcd("\x1b[LN");
	check_rows(rig, both);
}

TEST(glyph_definition, chips)
{
	static const char text[] = "a\x1b[LG0" R_SHAPE ";b\0c";
	struct picture picture;

	lcd_write(text, sizeof(text) - 1);
	check_rows(rig, "ab\ufffcc");
	picture = shown_picture(rig);
	check_text(cell_rows(&picture, 2, 0), R_SHAPE);

	lcd("\x1b[LG0110A1F041F040400;d");
	check_rows(rig, "ab\ufffccd");
	picture = shown_picture(rig);
	check_text(cell_rows(&picture, 2, 0), Y_SHAPE);
}

TEST(bad_input_disturbs_nothing, chips)
{
	static const char *const bad[] = {
		"more than fits in any row of any of these displays\x01\x02",
		"\x1b[Lx40y0;text", "\x1b[Lx0y7;text\x1b[Lk", "\x1b[Lx4294967296;text",
		"\x1b[Lx4294967295;\x1b[Lk", "\x1b[Ly18446744073709551615;text",
		"\x1b[Lx2147483648;\b\x1b[Lr", "\x1b[LG8" Y_SHAPE ";", "\x1b[LG1zz;",
		"\x1b[LG11;", "\x1b[LG;",
	};
	struct picture before, after;

	if (rig->chip != NJU6635)
		rig_set(rig, "icons", "0,4-5,23");
	lcd(str("\x1b[LG1" R_SHAPE ";%s\x01%s", rig->chip == NJU6467 ? "" : "\nsecond\x1b[H",
		"bcdefghijklmnop"));
	settle(rig);
	before = shown_picture(rig);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		lcd(bad[i]);
		settle(rig);
		after = shown_picture(rig);
		check_picture(&after, &before);
		check_text(state_text(rig, "icons"), rig->chip == NJU6635 ? "" : "0,4-5,23");
	}
}

TEST(redraw_sends_the_difference, chips)
{
	const char *more = rig->chip == NJU6467 ? "" : "\nHumidity    45 %";
	size_t looks;

	lcd(str("\fInside 21.5C%s", more));
	settle(rig);
	poke(rig, "mark=1");
	record(rig);
	lcd(str("\fInside 21.6C%s", more));
	check_rows(rig, str("Inside 21.6C%s", more));
	check_equal(state(rig, "bytes"), rig->bus == NIBBLES ? 2 * 2 : 2);
	history(rig, &looks);
	check_equal(looks, 2);
}

TEST(redraw_in_two_writes_does_not_blank, chips)
{
	lcd("same");
	settle(rig);
	poke(rig, "mark=1");
	lcd("\f");
	sleep_ms(5);
	lcd("same");
	settle(rig);
	check_equal(state(rig, "bytes"), 0);
	lcd("\f");
	check_rows(rig, "");
}

TEST(random_bytes, chips)
{
	static char noise[1 << 20];

	for (size_t i = 0; i < sizeof(noise); i++)
		noise[i] = random();
	lcd_write(noise, sizeof(noise));
	lcd("\n\x1b[LIok");
	check_rows(rig, "ok");
}
