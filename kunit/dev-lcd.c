// SPDX-License-Identifier: GPL-2.0
/* What /dev/lcd shows depends on the bytes, and not on their split into writes or their speed. */
#include <linux/delay.h>
#include <linux/uio.h>

#include "auxdisplay/compose-view.h"
#include "dev-lcd-file.h"

#define FULL	"0123456789abcdef\nABCDEFGHIJKLMNOP"

static const struct text_case {
	const char *name, *written, *rows;
} text_cases[] = {
	{ "CR", "abc\rX", "Xbc" },
	{ "CR in another open", "abc\r|X", "Xbc" },
	{ "backspace", "abc\b\b\b\bX", "X" },
	{ "tab", "a\tb", "a b" },
	{ "home", "abc\033[HX", "Xbc" },
	{ "clear", "abc\033[2JX", "X" },
	{ "goto and kill", "abcdef\033[Lx2;\033[LkX", "abX" },
	{ "left and right", "abc\033[Ll\033[LlX\033[LrY", "aXcY" },
	{ "off and on", "abc\033[Ldd\033[LD", "abcd" },
	{ "rows rotate by themselves", FULL "\033[LL", "123456789abcdef0\nBCDEFGHIJKLMNOPA" },
	{ "home undoes the rotation", "abc\033[LR\033[H", "abc" },
	{ "restart", "abc\033[LIX", "X" },
	{ "erase to the right", "copying files\r\033[Kdone", "done" },
	{ "erase to the left", "abcd\033[Lx1;\033[1K", "  cd" },
	{ "erase the row", "abc\033[2KX", "   X" },
	{ "colours", "\033[38;2;255;255;255;48;2;100;100;100mred\033(B\033[m text", "red text" },
	{ "a title", "a\033]0;title\ab", "ab" },
	{ "an unknown letter", "\033[Lzab", "ab" },
	{ "an escape over three opens", "\033|[Lx|2;a", "  a" },
	{ "an escape that a newline cuts off", "\033[LG0\nab", "\nab" },
	{ "an escape too long for the core", "\033[LG000000000000000000000ab", "ab" },
	{ "a closed file's title swallows nothing", "\033]0;x|Tick", "Tick" },
	{ "CR LF", "AB\r\nCD", "AB\nCD" },
	{ "CR LF in the next write", "AB|\r\nCD", "AB\nCD" },
	{ "CR and LF apart", "AB\r|\nCD", "AB\nCD" },
	{ "CR LF blanks the rest", FULL "\033[HAB\r|\r\n", "AB\nABCDEFGHIJKLMNOP" },
	{ "CR LF after a kill", "AB\033[Lk\r\nCD", "AB\nCD" },
	{ "CR LF after a move", "AB\033[Lx1;\r\nCD", "\nCD" },
	{ "CR LF after a terminal's move", "AB\033[D\r\nCD", "\nCD" },
	{ "the output of clear", FULL "\033[H\033[J\033[3J", "" },
	{ "the scrollback", "ab\033[3Jc", "abc" },
	{ "row and column", "\033[2;4HX\033[;2fY\033[2HZ", " Y\nZ  X" },
	{ "up, down, right and left", "\033[Ba\033[Ab\033[3Cc\033[2Dd", " b  dc\na" },
	{ "the column", "abcd\033[2GX\033[GY", "YXcd" },
	{ "the row", "ab\033[2dX", "ab\n  X" },
	{ "moves stop at the edges", "\033[9;99999999999HX\033[9A\033[99DY\033[99CZ",
	  "Y              Z\n               X" },
	{ "erase below", FULL "\033[1;4H\033[0JX", "012X" },
	{ "erase above", FULL "\033[2;4H\033[1J", "\n    EFGHIJKLMNOP" },
};

KUNIT_ARRAY_PARAM_DESC(text, text_cases, name);

static void shows(struct kunit *test)
{
	const struct text_case *row = test->param_value;

	lcd_print(test, row->written);
	EXPECT_ROWS(test, row->rows);
}

static void view_at(struct kunit *test, ktime_t time, struct nju_view *view)
{
	struct recorder *recorder = test->priv;

	nju_view_take(to_nju_char(dev_get_drvdata(recorder->dev)), time, view);
}

static u16 cell_now(struct kunit *test, unsigned int address)
{
	struct nju_view view;

	view_at(test, ktime_get(), &view);
	return view.cells[address];
}

static void quick_redraws_leave_no_old_text(struct kunit *test)
{
	lcd_print(test, "\fOne\nTwo");
	for (unsigned int i = 0; i < 5; i++) {
		lcd_print(test, "\fOne\n");
		if (i >= 2)
			KUNIT_EXPECT_EQ(test, cell_now(test, 16), ' ');
		usleep_range(15000, 15100);
	}
}

static void a_last_rom_code_appears(struct kunit *test)
{
	lcd_print(test, "\f21\337");
	usleep_range(15000, 15100);
	lcd_print(test, "\f21\337");
	usleep_range(15000, 15100);
	KUNIT_EXPECT_EQ(test, cell_now(test, 2), NJU_CELL_BYTE(0337));
}

static void only_a_later_file_continues_an_escape(struct kunit *test)
{
	struct file *clock = lcd_open(test, FMODE_WRITE);

	lcd_print(test, "\033[Lx");
	lcd_write(test, clock, "\rTick", 5);
	EXPECT_ROWS(test, "Tick");
	lcd_print(test, "1;o");
	EXPECT_ROWS(test, "Tock");
	lcd_close(clock);
}

static void an_open_ends_no_message(struct kunit *test)
{
	SET(test, "message", "kept");
	lcd_print(test, "");
	EXPECT_ROWS(test, "kept");
	lcd_print(test, "a");
	EXPECT_ROWS(test, "a");
}

static void opens_for_reading_too(struct kunit *test)
{
	struct file *file = lcd_open(test, FMODE_READ | FMODE_WRITE);

	lcd_write(test, file, "both", 4);
	EXPECT_ROWS(test, "both");
	lcd_close(file);
}

static void a_terminal_shows_and_hides_the_cursor(struct kunit *test)
{
	static const struct {
		const char *written;
		u8 display;
	} steps[] = {
		{ "\033[?25h", 0x0e }, { "\033[Lc", 0x0c }, { "\033[LC\033[LB", 0x0f },
		{ "\033[?25l", 0x0c }, { "\033[LB", 0x0d },
	};
	struct nju_view view;

	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++) {
		lcd_print(test, steps[i].written);
		view_at(test, KTIME_MAX, &view);
		KUNIT_EXPECT_EQ_MSG(test, view.display, steps[i].display, "step %u", i);
	}
}

static size_t random_stream(char *stream)
{
	static const char *const pieces[] = {
		"a", "bc", "defghij", "é", "e\u0301", "€", "\337", "\1", "\t", "\b", "\r", "\n",
		"\r\n", "\r\n", "\f", "\033[H", "\033[2J", "\033[J", "\033[1J", "\033[K", "\033[Lk",
		"\033[Lx3y1;", "\033[Ll", "\033[LL", "\033[2;5H", "\033[A", "\033[3C", "\033[?25h",
		"\033[?25l", "\033[1;31m", "\033]0;title\a", "\033[LG11f1f0;", "\033[LG10a;",
	};
	size_t len = sprintf(stream, "\033[LI\033[LG10000;");

	for (unsigned int count = 1 + pick(30); count; count--)
		len += sprintf(stream + len, "%s", pieces[pick(ARRAY_SIZE(pieces))]);
	return len;
}

static void write_in_pieces(struct kunit *test, struct file *file, const char *stream, size_t len)
{
	while (len) {
		size_t size = 1 + pick(min_t(size_t, len, 8)), first = pick(size + 1);
		struct kvec parts[] = {
			{ (char *)stream, first }, { (char *)stream + first, size - first },
		};
		struct kiocb request = { .ki_filp = file };
		struct iov_iter iter;

		iov_iter_kvec(&iter, WRITE, parts, 2, size);
		if (pick(3))
			lcd_write(test, file, stream, size);
		else
			KUNIT_EXPECT_EQ(test, recorder_dev_lcd->write_iter(&request, &iter), size);
		fsleep(pick(8) ? 1 + pick(1000) : 1 + pick(30000));
		stream += size;
		len -= size;
	}
}

static void compare_a_split_stream(struct kunit *test)
{
	struct file *file = lcd_open(test, FMODE_WRITE);
	struct nju_view whole, split;
	char stream[400];
	size_t len = random_stream(stream);

	lcd_write(test, file, stream, len);
	view_at(test, KTIME_MAX, &whole);
	write_in_pieces(test, file, stream, len);
	view_at(test, ktime_add_ms(ktime_get(), 20), &split);
	lcd_close(file);

	KUNIT_EXPECT_MEMEQ(test, split.cells, whole.cells, sizeof(whole.cells));
	KUNIT_EXPECT_EQ(test, split.cursor, whole.cursor);
	KUNIT_EXPECT_EQ(test, split.display, whole.display);
	KUNIT_EXPECT_MEMEQ(test, split.slots.glyphs, whole.slots.glyphs,
			   whole.slots.count * NJU_GLYPH_ROWS);
}

static void any_split_gives_the_same_screen(struct kunit *test)
{
	KUNIT_ASSERT_NOT_NULL(test, recorder_dev_lcd->write_iter);
	try_seeds(test, 150, compare_a_split_stream);
}

static struct kunit_case dev_lcd_tests[] = {
	KUNIT_CASE_PARAM(shows, text_gen_params),
	KUNIT_CASE(quick_redraws_leave_no_old_text),
	KUNIT_CASE(a_last_rom_code_appears),
	KUNIT_CASE(only_a_later_file_continues_an_escape),
	KUNIT_CASE(an_open_ends_no_message),
	KUNIT_CASE(opens_for_reading_too),
	KUNIT_CASE(a_terminal_shows_and_hides_the_cursor),
	KUNIT_CASE(any_split_gives_the_same_screen),
	{ }
};

static struct kunit_suite dev_lcd_suite = {
	.name = "nju_dev_lcd",
	.test_cases = dev_lcd_tests,
	.init = lcd_add,
	.exit = recorder_exit,
};

kunit_test_suite(dev_lcd_suite);
