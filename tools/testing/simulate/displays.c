// SPDX-License-Identifier: GPL-2.0
#include <sys/stat.h>

#include "displays.h"
#include "guest/wiring.h"

/* For each socket, a link to its device. /dev is the same inside the host's files. */
#define LINKS	"/dev/nju-sim"

struct rig displays[RIG_SOCKETS];
int display_count;

/* The header has too few pins for all five, so this also uses GPIOs that it lacks. */
static char *const five_displays[] = {
	"nju6635-4bit,pin_bl=30",
	"nju6636-spi,pin_rs=31,pin_vlcd=32",
	"nju6467-serial,node=auxdisplay2,pin_sck=33,pin_mosi=34,pin_cs=35,pin_rs=36,pin_rw=37",
	"nju6580-spi,spi0-1,pin_a0=38",
	"nju6436-serial,key00=164",
	NULL
};

/* On a Pi, a controller starts after all lines, and only then takes each chip select's polarity. */
static void restart_spi(void)
{
	shell("cd /sys/bus/platform/drivers/nju-sim-spi && for bus in spi*; do "
	      "[ ! -e $bus ] || { echo $bus >unbind; echo $bus >bind; }; done");
}

/* @lines are what follows "dtoverlay=". Without any, there is one display of each kind. */
void displays_bring_up(char *const *lines)
{
	for (lines = *lines ? lines : five_displays; *lines; lines++)
		wiring_add_line(*lines);
	restart_spi();
	display_count = wiring_plug_all(displays);
	mkdir(LINKS, 0755);

	for (struct rig *display = displays; display < displays + display_count; display++) {
		if (display->chip == NJU6436)
			wiring_map_digits(display);
		if (symlink(display->folder, str(LINKS "/%d", display->socket)))
			die("cannot link to %s: %m", display->folder);
	}
	for (struct rig *display = displays; display < displays + display_count; display++) {
		wiring_bind(display);
		if (!rig_bound(display))
			die("the NJU%d at %s does not bind", display->chip,
			    basename(display->folder));
	}
}

void displays_find(void)
{
	for (; display_count < RIG_SOCKETS; display_count++) {
		struct rig *display = &displays[display_count];

		display->socket = display_count;
		if (readlink(str(LINKS "/%d", display_count), display->folder,
			     sizeof(display->folder) - 1) < 0)
			break;
		display->chip = atoi(state_text(display, "chip") + strlen("nju"));
	}
}

/* @name is a chip's number or a device's name, as for "nju-lcd -d". */
const struct rig *display_called(const char *name)
{
	for (const struct rig *display = displays; display < displays + display_count; display++)
		if (!strcmp(name, str("%d", display->chip)) ||
		    !strcmp(name, basename(display->folder)))
			return display;
	die("no display is called %s", name);
}
