// SPDX-License-Identifier: GPL-2.0
/* Each recipe of the manual, as the page has it */
#include "system.h"

/* A file stands for the sensor, and ten seconds stand for a minute. */
static void paste(const char *title)
{
	shell("awk '/^===/ { here = last == \"%s\" } here && sub(/^  /, \"\"); { last = $0 }' "
	      "/manual/recipes.rst | sed 's|/sys/class/thermal/thermal_zone0|/tmp|; "
	      "s/timeout 60/timeout 10/; s/lcd \\(set\\|bar\\)/lcd -d 6636 \\1/; "
	      "s/-d second/-d spi0.0/' >/tmp/recipe",
	      title);
	expect(*read_file("/tmp/recipe", NULL), title);
	as_pi("sh -e /tmp/recipe");
}

static void end_programs_of_pi(void)
{
	shell("setpriv --reuid pi sh -c 'kill -s TERM -- -1' 2>/dev/null");
	sleep_ms(500);
}

static bool key_was_shown(void)
{
	tap(&rigs[PANEL], 0, 0, 300, 0);
	return shows(LCD_6636, "KEY_PLAYPAUSE");
}

static void address_and_player(void)
{
	paste("The IP address at boot");
	expect(!shell("ip link add eth9 type dummy && ip link set eth9 up && "
		      "ip address add 192.0.2.100/24 dev eth9"), "the network comes up");
	await(shows(LCD_6636, "192.0.2.100 "));

	paste("Now playing");
	as_pi("PLAYER_EVENT=track_changed NAME=-273 ARTISTS=Kelvin now-playing");
	await(shows(LCD_6636, "-273            \nKelvin "));
	as_pi("PLAYER_EVENT=stopped now-playing");
	await(!shows(LCD_6636, "Kelvin"));
}

static void clock_and_notice(void)
{
	write_file("/tmp/temp", "48312\n");
	paste("A sensor under a clock");
	await(shows(LCD_6636, ":") && shows(LCD_6636, "\nCPU 48 "));

	paste("A notice over the clock");
	await(shows(LCD_6636, "    Doorbell    \n                "));
	await(shows(LCD_6636, ":") && shows(LCD_6636, "\nCPU 48 "));
	end_programs_of_pi();
}

static void values_in_turn(void)
{
	paste("Several values in turn");
	await(shows(LCD_6636, "CPU 48 ") && !shows(LCD_6636, ":"));
	write_file("/tmp/temp", "51000\n");
	await(shows(LCD_6636, "Load "));
	await(shows(LCD_6636, "CPU 51 "));
	end_programs_of_pi();
}

/* A script stands for amixer, and counts its steps in a file. */
static void volume_bar(void)
{
	write_file("/tmp/amixer", "#!/bin/sh\necho $4 >>/tmp/steps\n"
		   "echo \"  Mono: Playback 7 [$((2 * $(wc -l </tmp/steps)))%] [on]\"\n");
	shell("install /tmp/amixer /usr/local/bin");
	as_pi("nju-lcd -d 6636 text Title");
	paste("A volume bar on held keys");
	sleep_ms(1000);
	press(&rigs[PANEL], 0, 1);
	await(!shell("test 0$(grep -cs 2%%+ /tmp/steps) -ge 10"));
	await(shows(LCD_6636, "Vol \ufffc\ufffc"));
	release(&rigs[PANEL], 0, 1);
	await(shows(LCD_6636, "Title "));
	end_programs_of_pi();
}

static void backlight_timeout(void)
{
	const struct rig *lcd = &rigs[LCD_6636];

	paste("A backlight that goes off");
	sleep_ms(2000);
	tap(&rigs[PANEL], 0, 0, 300, 0);
	sleep_ms(5000);
	expect(state(lcd, "backlight"), "the backlight is still on");
	await(!state(lcd, "backlight"));
	tap(&rigs[PANEL], 0, 0, 300, 0);
	await(state(lcd, "backlight"));
	end_programs_of_pi();
}

/* The unit has the sandbox of raspotify's, and calls the hook as its player would. */
static void player_in_a_sandbox(int socket)
{
	struct picture before;
	const char *cause;

	keep_only(socket);
	as_pi("nju-lcd clear");
	sleep_ms(500);
	before = shown_picture(&rigs[socket]);
	shell("cd /etc/systemd/system; rm -rf raspotify.service.d; systemctl daemon-reload; "
	      "rm -f /run/raspotify/*; systemctl restart raspotify");
	await(!shell("test -s /run/raspotify/said"));
	cause = shell("grep -q ^ro /run/raspotify/sys") ? "no permission" : "/sys is read-only";
	expect(strstr(read_file("/run/raspotify/said", NULL), cause), cause);

	paste("Now playing, under raspotify");
	await(exists("/run/raspotify/shown"));
	for (int look = 0; look < 2; look++) {
		struct picture now;

		await((now = shown_picture(&rigs[socket]), !same_dots(&now, &before)));
		before = now;
	}
	shell("systemctl stop raspotify");
}

static void keys_and_python(void)
{
	write_file("/tmp/mpc", "#!/bin/sh\ntouch /tmp/$1\n");
	shell("install /tmp/mpc /usr/local/bin");
	paste("A key that runs a command");
	await(a_key_makes("/tmp/toggle"));
	end_programs_of_pi();

	paste("A front panel in Python");
	await(shows(LCD_6636, ":") && shows(LCD_6636, "\n-3.5 "));
	await(key_was_shown());
	await(shows(LCD_6636, ":") && shows(LCD_6636, "\n-3.5 "));
	end_programs_of_pi();
}

/* Stopping the unit stands for the power-off. */
static void greeting_and_goodbye(void)
{
	paste("A text at boot");
	await(shows(LCD_6636, "Welcome "));
	keep_only(LCD_6635);
	paste("A goodbye text at power-off");
	expect(!shell("systemctl stop lcd-goodbye"), "the unit stops");
	await(shows(LCD_6635, "Goodbye "));
	shell("systemctl -q disable lcd-hello lcd-goodbye");
}

/* The board has no free socket for the recipe's backpacks, so two other chips stand in. */
static void two_displays(void)
{
	expect(!rig_bind(&rigs[LCD_6636]), "it binds again");
	shell("udevadm settle");
	paste("Two displays");
	await(shows(LCD_6635, "Left ") && shows(LCD_6636, "Right "));
}

void recipes_work(void)
{
	keep_only(LCD_6636);
	greeting_and_goodbye();
	two_displays();
	keep_only(LCD_6636);
	address_and_player();
	player_in_a_sandbox(LCD_6580);
	player_in_a_sandbox(LCD_6636);
	clock_and_notice();
	values_in_turn();
	expect(!rig_bind(&rigs[PANEL]), "it binds again");
	shell("udevadm settle");
	keys_and_python();
	volume_bar();
	backlight_timeout();
}
