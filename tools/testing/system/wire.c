// SPDX-License-Identifier: GPL-2.0
/* Before the boot: the shipped overlays, on the wiring pages' circuits with some pins moved */
#include "guest/wiring.h"
#include "system.h"

struct rig rigs[RIG_SOCKETS] = {
	{
		.chip = NJU6635, .bus = NIBBLES, .socket = 0,
		.folder = "/sys/devices/platform/auxdisplay",
	},
	{ .chip = NJU6636, .bus = SPI, .socket = 1, .folder = "/sys/bus/spi/devices/spi0.0" },
	{ .chip = NJU6467, .bus = SPI, .socket = 2, .folder = "/sys/bus/spi/devices/spi0.1" },
	{ .chip = NJU6580, .bus = SERIAL, .socket = 3, .folder = "/sys/devices/platform/display" },
	{
		.chip = NJU6436, .bus = SERIAL, .socket = 4,
		.folder = "/sys/devices/platform/front-panel",
	},
};

static const struct {
	const char *overlay, *parameters, *moves;
} lines[RIG_SOCKETS] = {
	{ "nju6635-4bit", "", "" },
	{ "nju6636-spi", ",pin_rs=30,pin_vlcd=36", "s/RS=20/RS=30/; s/VCI=12/VCI=36/" },
	{ "nju6467-spi", ",spi0-1,pin_rs=31", "s/RS=20/RS=31/; s/CS=8/CS=7/" },
	{ "nju6580-serial", ",pin_a0=32,pin_cs=33,pin_mosi=34,pin_sck=35",
	  "s/A0=20/A0=32/; s/CS=21/CS=33/; s/SI=6/SI=34/; s/SCL=13/SCL=35/" },
	{ "nju6436-serial", ",key00=164,key01=115", "" },
};

static void stage(const char *path, const char *text)
{
	write_file("/tmp/text", text);
	expect(!shell("mkdir -p $(dirname /staged%s) && cat /tmp/text >>/staged%s", path, path),
	       path);
}

/* What "nju-lcd map" and the manual's pages have had the owner do */
static void set_up_panel(void)
{
	wiring_map_digits(&rigs[PANEL]);
	stage("/etc/rc_keymaps/panel.toml", "[[protocols]]\nprotocol = \"nec\"\n"
	      "[protocols.scancodes]\n0x0408 = \"KEY_STOPCD\"\n");
	stage("/etc/rc_maps.cfg", "nju6436 * panel.toml\n");
	stage("/etc/triggerhappy/triggers.d/test.conf", "KEY_PLAYPAUSE 1 touch /tmp/pressed\n");
}

void wire_chips(void)
{
	for (int i = 0; i < RIG_SOCKETS; i++) {
		const char *line = str("%s%s,pin_bl=%d", lines[i].overlay, lines[i].parameters,
				       40 + i);

		shell("sed '1d; %s' /wiring/%s >/tmp/wiring", lines[i].moves, lines[i].overlay);
		board("plug %d %s backlight=%d", i, read_file("/tmp/wiring", NULL), 40 + i);
		board_dtoverlay("/staged/boot/firmware/overlays", line);
		stage("/boot/firmware/config.txt", str("dtoverlay=%s\n", line));
	}
	set_up_panel();
	expect(!exists("/sys/module/nju_core"), "no driver is loaded before udev");

	/* Both units start with the system, and tell the kernel's log how they stopped. */
	stage("/etc/default/nju-lcd-clock", "OPTIONS=\"-d 6636 -S -T year%Y\"\n");
	shell("cd /staged/etc/systemd/system/multi-user.target.wants && "
	      "ln -s /usr/lib/systemd/system/nju-lcd-clock.service . && "
	      "ln -s /usr/lib/systemd/system/nju-console@.service nju-console@24x3.service");
}
