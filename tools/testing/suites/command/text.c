// SPDX-License-Identifier: GPL-2.0
/* nju-lcd list, text and clock, and the command line. */
#include <signal.h>

#include "guest/trace.h"
#include "harness/test.h"

#define SUITE "command-text"

static const struct rig characters[] = { { .chip = NJU6636, .bus = SPI, .wires = RESET } };
static const struct rig ticker[] = { { .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ } };

static const struct rig all[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW },
	{ .chip = NJU6636, .bus = SPI, .wires = RESET },
	{ .chip = NJU6467, .bus = SERIAL },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET, .node = "njr,fbdev-depth = <16>;" },
	{
		.chip = NJU6436, .bus = SERIAL, .wires = DIGITS,
		.node = "njr,colon-segments = <1 200>;",
	},
};

static void check_shown(const struct rig *rig, const char *text, const char *segments)
{
	if (rig->chip == NJU6580) {
		check_dots(rig, text);
	} else if (rig->chip == NJU6436) {
		settle(rig);
		check_text(state_text(rig, "icons"), segments);
	} else {
		check_rows(rig, text);
	}
}

TEST(no_root_is_needed, all)
{
	start_udev();
	check_equal(shell("udevadm trigger -c add && sleep 3"), 0);
	check_equal(shell_as(44, "nju-lcd text 1 7"), 0);
	check_shown(rig, "1 7", "1-2,16-18");
}

TEST_UNPLUGGED(several_displays, characters)
{
	struct rig second = {
		.chip = NJU6635, .bus = M6800, .node = "display-height-chars = <1>;",
	};
	struct rig panel = { .chip = NJU6436, .bus = SERIAL, .wires = KEYS };

	check_one_line("nju-lcd text a", 1, "found no display");
	check_equal(run_command("nju-lcd list --json"), 0);
	check_text(heard(), "[]\n");
	rig_up(rig);
	rig_up(&second);
	check_equal(run_command("nju-lcd list --json | sed 's|/sys/devices/[^\"]*/||'"), 0);
	check_text(heard(),
		   "[{\"name\": \"lcd1\", \"chip\": \"nju6635\", \"bus\": \"8-bit\", \"width\": 16, "
		   "\"height\": 1, \"unit\": \"characters\", \"sysfs\": \"lcd1\", \"nodes\": []},\n"
		   " {\"name\": \"spi0.0\", \"chip\": \"nju6636\", \"bus\": \"spi\", \"width\": 16, "
		   "\"height\": 2, \"unit\": \"characters\", \"sysfs\": \"spi0.0\", "
		   "\"nodes\": [\"/dev/lcd\"]}]\n");

	rig_up(&panel);
	check_equal(run_command("nju-lcd list"), 0);
	check(strstr(heard(), "lcd2: NJU6436, serial, no digits mapped\n"
			      "  /sys/devices/platform/lcd2\n  /dev/input/event"));
	check_one_line("nju-lcd text a", 2, "-d: lcd1 (NJU6635), spi0.0 (NJU6636)");
	check_one_line("nju-lcd -d 6436 text a", 1, "nju-lcd map");
	check_one_line("nju-lcd -d lcd9 text a", 1, "no display is called lcd9");
	check_one_line("nju-lcd -d lcd1 image a", 1, "needs an NJU6580");
	check_equal(run_command("nju-lcd -d /dev/lcd text one && nju-lcd text -d NJU6635 two"), 0);
	check_rows(rig, "one");
	check_rows(&second, "two");

	check_equal(run_command("export NJU_LCD_DISPLAY=6635; nju-lcd text 3 && "
				"nju-lcd -d 6636 text 4 && nju-lcd list | grep -q 6436"), 0);
	check_rows(rig, "4");
	check_rows(&second, "3");
}

TEST(mistakes, characters)
{
	check_one_line("nju-lcd", 2, "name a command");
	check_one_line("nju-lcd frob", 2, "unknown command frob");
	check_one_line("nju-lcd text --frob", 2, "unknown option --frob");
	check_one_line("nju-lcd text -xf", 2, "unknown option -x");
	check_one_line("nju-lcd text -d", 2, "-d needs a value");
	check_one_line("nju-lcd text --json", 2, "unknown option --json; see: nju-lcd text --help");
	check_one_line("nju-lcd text -s 5", 2, "from 1 to 4");
	check_one_line("nju-lcd text -l a", 2, "NJU6635");
	check_one_line("nju-lcd image", 2, "needs FILE");
	check_one_line("nju-lcd list >/dev/full", 1, "No space");
	check_equal(run_command("nju-lcd --help"), 0);
	check(strstr(heard(), "bring-up"));
	check_equal(run_command("nju-lcd clock --help"), 0);
	check(strstr(heard(), "--steady") && !strstr(heard(), "--follow"));
	check_equal(run_command("nju-lcd -d 6636 list"), 0);

	rig_set(rig, "message", "kept");
	check_one_line("nju-lcd text --row 3 a", 2, "has no row 3");
	check_one_line("nju-lcd text --align middle a", 2, "left|center|right");
	check_one_line("nju-lcd text --for soon a", 2, "takes seconds");
	check_one_line("printf '\\377\\376a\\0b' | nju-lcd text", 1, "--encoding UTF-16");
	check_one_line("echo a | nju-lcd text -e klingon", 1, "unknown encoding klingon");
	check_one_line("nju-lcd text </dev/zero", 1, "longer than");
	check_rows(rig, "kept");
}

TEST(text_as_people_save_it, characters)
{
	static const char *const commands[] = {
		"printf 'Tür\\nzu' | nju-lcd text",
		"printf '\\357\\273\\277Tu\\314\\210r\\r\\nzu\\r\\n \\r\\n\\r\\n' | nju-lcd text",
		"printf '\\033[1;31mTür\\033[m\\rzu\\r' | nju-lcd text",
		"printf '\\377\\376T\\0\\374\\0r\\0\\r\\0\\n\\0z\\0u\\0' | nju-lcd text -e UTF-16",
		"printf '\\376\\377\\0T\\0\\374\\0r\\0\\n\\0z\\0u\\0\\n' | nju-lcd text -e UTF-16",
		"printf 'T\\0\\374\\0r\\0\\n\\0z\\0u\\0' | nju-lcd text -e UTF-16",
		"printf 'Tür\\nzu' | LC_ALL=latin1 nju-lcd text",
		"printf 'T\\374r\\nzu' | nju-lcd text -e ISO-8859-1",
		"nju-lcd text -e latin1 \"$(printf 'T\\374r\\nzu')\"",
	};

	rig_set(rig, "encoding", "raw");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		rig_set(rig, "message", "\n");
		check_equal(run_command(commands[i]), 0);
		check_text(rig_get(rig, "text"), "Tür             \nzu              \n");
	}
	check_text(rig_get(rig, "encoding"), "raw\n");
}

TEST(follow, characters)
{
	converse("exec nju-lcd text -f");
	sleep_ms(500);
	say("one");
	sleep_ms(1000);
	check_rows(rig, "one");
	say("two\nthree");
	sleep_ms(500);
	check_rows(rig, "two\nthree");
	rig_unbind(rig);
	check_one_line(NULL, 1, "the display spi0.0 has gone");
}

TEST(scripts_on_dots, ticker)
{
	check_equal(run_command("nju-lcd text 'Кино ΑΘΗΝΑ\nZaz\u0307o\u0301łć'"), 0);
	check_text(heard(), "");
	check_dots(rig, "Кино ΑΘΗΝΑ\nZażółć");
	check_one_line("nju-lcd text 𐌀", 0, "has no U+10300");
	check_one_line("nju-lcd text -F /init a", 1, "not a console font");
	check_one_line("nju-lcd text -F nothing a", 1, "cannot open the font nothing");
	check_equal(run_command("printf 'a\\nb\\nc' | nju-lcd text"), 0);
}

static void check_font(const struct rig *rig, const char *font, const char *text)
{
	check_equal(run_command(str("nju-lcd text -F %s '%s'", font, text)), 0);
	check_text(heard(), "");
	check_equal(shell("zcat /usr/share/consolefonts/%s.psf.gz >/tmp/font.psf", font), 0);
	check_dots_in(rig, "setfont -C /dev/tty3 /tmp/font.psf", text);
}

/* These are packed, and in the older of the two formats, with 256 and 512 glyphs. */
TEST(fonts_of_the_distribution, ticker)
{
	check_font(rig, "Lat15-Terminus16", "Tür 5 €");
	check_font(rig, "Uni2-VGA8", "Кино ΑΘΗΝΑ\nZażółć");
}

static const struct rig long_text[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET },
};

TEST(long_text_moves_and_the_rest_stands, long_text)
{
	struct picture before, after;

	converse("exec nju-lcd text 'A title that is too long for the display\n12:34'");
	sleep_ms(2000);
	before = shown_picture(rig);
	sleep_ms(1000);
	after = shown_picture(rig);
	check(memcmp(before.rows, after.rows, 8 * sizeof(*before.rows)));
	check(!memcmp(before.rows[8], after.rows[8], 8 * sizeof(*before.rows)));
	check_equal(state(rig, "requests"), 0);
	hang_up(SIGTERM);
}

TEST(scrolling_ends_cleanly, ticker)
{
	converse("exec nju-lcd text A title that is too long for the display");
	sleep_ms(2000);
	check_text(lines_or_motion(rig), "~");
	check_equal(hang_up(SIGTERM), 128 + SIGTERM);
	check_text(rig_get(rig, "scroll_speed"), "0\n");
	check_dots(rig, "A title that is ");

	converse("exec nju-lcd text A title that is too long for the display");
	sleep_ms(2000);
	rig_unbind(rig);
	check_one_line(NULL, 1, "has gone");
}

TEST(clock, all)
{
	set_time(9, 0, 0, 0);
	converse(rig->chip == NJU6580 ? "exec nju-lcd clock -S" : "exec nju-lcd clock");
	sleep_ms(2000);
	set_time(17, 11, 0, 0);
	sleep_ms(300);
	check_shown(rig, "17:11", "1-2,8-10,17-18,25-26,200");
	if (rig->chip != NJU6580) {
		set_time(17, 11, 0, 900);
		sleep_ms(400);
		check_shown(rig, "17 11", "1-2,8-10,17-18,25-26");
	}
	check_equal(hang_up(SIGINT), 128 + SIGINT);
}

TEST(steady_clock_wakes_once_a_minute, characters)
{
	set_time(23, 58, 30, 0);
	converse("exec nju-lcd clock --steady --format '%H:%M%n%a'");
	sleep_ms(2000);
	trace_start("sched_wakeup");
	sleep_ms(120000);
	check_equal(trace_stop("comm=nju-lcd"), 2);
	check_rows(rig, "00:00\nSat");
	hang_up(SIGINT);
}
