// SPDX-License-Identifier: GPL-2.0
/* Several nju-lcd programs on one display, and the settings. */
#include <signal.h>

#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "command-sharing"

#define TITLE	"A title that is too long for the display"

static const struct rig two_rows[] = {
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET, .node = "njr,fbdev-depth = <16>;" },
};

static const struct rig dots[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET },
};

static const struct rig all[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = LIGHT },
	{ .chip = NJU6636, .bus = SPI, .wires = LIGHT },
	{ .chip = NJU6467, .bus = SERIAL, .wires = LIGHT },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | LIGHT },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS | LIGHT },
};

static void run(const char *command)
{
	check_equal(shell("nju-lcd %s", command), 0);
}

static bool is_running(void)
{
	sleep_ms(200);
	return !shell("grep -q 'nju-lcd) [^Z]' /proc/[0-9]*/stat 2>/dev/null");
}

static bool moves(const struct rig *rig)
{
	struct picture before, after;

	sleep_ms(1000);
	before = shown_picture(rig);
	for (int look = 0; look < 4; look++) {
		sleep_ms(300);
		after = shown_picture(rig);
		if (!same_dots(&before, &after))
			return true;
	}
	return false;
}

TEST(a_later_one_takes_over_from_another_user, dots)
{
	static const char *const later[][2] = {
		{ "text next", "next" }, { "clear", "" }, { "image /tmp/white.pbm", "" },
	};

	write_file("/tmp/white.pbm", "P1 1 1 0");
	start_udev();
	check_equal(shell("udevadm trigger -c add && sleep 3"), 0);
	for (size_t i = 0; i < ARRAY_SIZE(later); i++) {
		converse("exec nju-lcd text " TITLE);
		check(moves(rig));
		check_equal(shell_as(44, str("nju-lcd %s", later[i][0])), 0);
		check_equal(hang_up(0), 0);
		check_text(heard(), "");
		check_lines(rig, later[i][1]);
	}
}

TEST(in_the_background, two_rows)
{
	check_equal(shell("x=$(nju-lcd text --background " TITLE ")"), 0);
	check(moves(rig));
	run("text --background --pages 1 'a\nb\nc'");
	check(moves(rig));
	run("text still");
	check(!is_running());
	sleep_ms(2000);
	check_lines(rig, "still");

	run("text --background --pages 1 'a\nb\nc'");
	if (rig_has_text(rig))
		lcd("\fother");
	else
		run("set console on");
	sleep_ms(1100);
	check(!is_running());
}

TEST(two_programs_keep_a_row_each, two_rows)
{
	run("clear");
	check_equal(shell("for row in 1 2; do (for n in $(seq 15); do "
			  "nju-lcd text --row $row row$row-$n; done) & done; wait"), 0);
	check_lines(rig, "row1-15|row2-15");

	run("text --row 1 --background " TITLE);
	run("text --row 2 below");
	check(moves(rig));
	check_text(strchr(lines_on(rig), '|'), "|below");
	run("clear");
}

TEST(a_sensor_and_a_notice_with_a_clock, two_rows)
{
	set_time(12, 0, 0, 0);
	converse("exec nju-lcd clock -T %H.%M.%S");
	sleep_ms(1500);
	run("text --row 2 21 C");
	sleep_ms(2000);
	check_text(strchr(lines_on(rig), '|'), "|21 C");

	run("text --for 3 --background Door");
	for (int look = 0; look < 8; look++)
		check_lines(rig, "Door");
	run("text --row 2 22 C");
	sleep_ms(1000);
	set_time(13, 0, 0, 0);
	check_lines(rig, "13.00.00|22 C");

	run("text --for 2 --background Door");
	check_equal(hang_up(SIGTERM), 128 + SIGTERM);
	check_lines(rig, "Door");
	sleep_ms(2000);
	check_lines(rig, "|22 C");
}

TEST(a_notice_over_text_that_moves, two_rows)
{
	converse("exec nju-lcd text -f");
	say(TITLE);
	check(moves(rig));
	run("text --for 2 --background one");
	run("text --for 2 --background two");
	say("newer");
	check_lines(rig, "two");
	sleep_ms(2000);
	check_text(strchr(lines_on(rig), '|'), "|newer");
	check(moves(rig));

	hang_up(SIGTERM);
	check(!is_running());
}

TEST(a_notice_uncovers_what_was_there, all)
{
	run("text 12");
	run("text --for 0.5 34");
	check_lines(rig, "12");
	if (!rig_has_text(rig))
		return;
	lcd("\f56");
	run("text --for 0.5 34");
	lcd("7");
	check_lines(rig, "567");
}

static void check_get(const char *name, const char *value)
{
	check_equal(run_command(str("nju-lcd get %s", name)), 0);
	check_text(heard(), str("%s\n", value));
}

TEST(settings, all)
{
	bool has_contrast = rig->chip == NJU6636 || rig->chip == NJU6580;

	run("text 12");
	run("set backlight off");
	check_get("backlight", "off");
	check_equal(state(rig, "backlight"), 0);
	run("set backlight on");
	run("set power off");
	run("text 34");
	check_lines(rig, "");
	check_get("power", "off");
	check_equal(state(rig, "backlight"), 0);
	run("set power on");
	check_lines(rig, "34");
	check_get("backlight", "on");

	check_one_line("nju-lcd set colour red", 2, "none of the settings");
	check_one_line("nju-lcd set power maybe", 2, "on or off");
	check_one_line("nju-lcd set contrast 99", has_contrast ? 2 : 1,
		       has_contrast ? "a number from 0 to" : "has no setting contrast");
	if (rig->chip == NJU6636) {
		run("set icons 0-3,17");
		run("set contrast 6");
		check_get("", "contrast 6\nicons 0-3,17\nbacklight on\npower on");
		check_text(state_text(rig, "icons"), "0-3,17");
		check_equal(state(rig, "contrast"), 6);
	}
	if (rig->chip == NJU6580) {
		run("set invert on");
		check_get("", "contrast 16\nbacklight on\ninvert on\npower on\nconsole off");
	}
}

static const struct rig panel[] = { { .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR } };

static void push_button(const struct rig *rig, bool sony)
{
	sleep_ms(300);
	if (sony)
		send_sony(rig, 1, 21);
	else
		send_nec(rig, 4, 8);
	await_remote(rig);
	sleep_ms(300);
}

static void answer(const char *question, const char *words)
{
	check(strstr(hear(), question));
	say(words);
}

TEST(a_remote_is_learnt_and_its_keys_are_named, panel)
{
	add_firmware("");
	shell("mkdir -p /etc/rc_keymaps; echo '* rc-x x.toml' >/etc/rc_maps.cfg; "
	      "echo mine >/etc/rc_keymaps/my-panel.toml");
	converse("exec nju-lcd map --remote");
	for (int sony = 0; sony < 2; sony++) {
		answer("Press a button", NULL);
		push_button(rig, sony);
		answer(sony ? "sony 0x10015" : "nec 0x408", sony ? "power" : "stopcd");
	}
	answer("Press a button", "");
	answer("rc_maps.cfg?", "y");
	check_equal(hang_up(0), 0);
	/* The simulator's kernel has only three of the decoders. */
	log_take("still not available");
	check_text(read_file("/etc/rc_keymaps/my-panel.toml.1.bak", NULL), "mine\n");
	check_text(read_file("/etc/rc_maps.cfg", NULL),
		   "* rc-x x.toml\n\nnju6436 * my-panel.toml\n");

	converse("exec nju-lcd keys");
	push_button(rig, false);
	push_button(rig, true);
	tap(rig, 0, 0, 1000, 0);
	hang_up(SIGTERM);
	check_text(heard(), "KEY_STOPCD\nKEY_POWER\nKEY_PLAYPAUSE\n");
}
