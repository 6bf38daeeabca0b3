// SPDX-License-Identifier: GPL-2.0
/* Each recipe of the manual, as the page has it */
#include "system.h"

/* The bench has no sensor, so a file stands for one. */
static void paste(const char *title)
{
	shell("awk '/^===/ { here = last == \"%s\" } here && sub(/^  /, \"\"); { last = $0 }' "
	      "/manual/recipes.rst | sed 's|/sys/class/thermal/thermal_zone0|/tmp|' >/tmp/recipe",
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
	as_pi("PLAYER_EVENT=track_changed NAME=-273 ARTISTS=Kelvin ./now-playing");
	await(shows(LCD_6636, "-273            \nKelvin "));
	as_pi("PLAYER_EVENT=stopped ./now-playing");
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

static void keys_and_python(void)
{
	write_file("/tmp/mpc", "#!/bin/sh\ntouch /tmp/$1\n");
	shell("install /tmp/mpc /usr/local/bin");
	paste("A key that runs a command");
	await(a_key_makes("/tmp/toggle"));
	end_programs_of_pi();

	paste("The same from Python");
	await(shows(LCD_6636, ":") && shows(LCD_6636, "\n-3.5 "));
	await(key_was_shown());
	await(shows(LCD_6636, ":") && shows(LCD_6636, "\n-3.5 "));
	end_programs_of_pi();
}

void recipes_work(void)
{
	keep_only(LCD_6636);
	address_and_player();
	clock_and_notice();
	expect(!rig_bind(&rigs[PANEL]), "it binds again");
	shell("udevadm settle");
	keys_and_python();
}
