// SPDX-License-Identifier: GPL-2.0
/* What has to hold on the booted system. Each step goes on from the one before. */
#include "system.h"

#define UNITS		"nju-lcd-clock nju-console@24x3"
#define BY_PATH		"/dev/input/by-path/platform-front-panel"

static bool said(const char *text)
{
	return strstr(read_file("/tmp/said", NULL), text);
}

bool shows(int socket, const char *text)
{
	return strstr(shown_text(&rigs[socket]), text);
}

static struct picture dots(void)
{
	return shown_picture(&rigs[LCD_6580]);
}

/* The dots that are lit in the five rows from @top */
static int lit_in_line(int top)
{
	struct picture picture = dots();
	int count = 0;

	for (int i = 0; i < 5 * 96; i++)
		count += dot(&picture, i % 96, top + i / 96);
	return count;
}

static void udev_loads_the_drivers(void)
{
	shell("udevadm settle");
	for (int i = 0; i < RIG_SOCKETS; i++)
		await(rig_bound(&rigs[i]));
	as_pi("nju-lcd doctor");
	expect(!shell("systemctl is-system-running --wait >/tmp/said || systemctl --failed") &&
	       said("running"), "no unit has failed");
}

/* The clock shows, and the user's third line of 24 characters is on the NJU6580. */
static void units_run(void)
{
	await(shows(LCD_6636, "year2"));
	await(!shell("systemctl -q is-active nju-console@24x3"));
	as_pi("printf '\\033[2J\\033[H\\033[?25l\\n\\n%%s' 192.168.178.100/24 >/dev/tty2");
	await(lit_in_line(10) > 80);
	sleep_ms(1000);
	expect(!lit_in_line(0) && !lit_in_line(5), "nothing else is on the terminal");
	expect(shell("systemctl -q is-active getty@tty2"), "there is no login on it");
}

static void units_survive_a_rebind(void)
{
	for (int socket = LCD_6636; socket <= LCD_6580; socket += LCD_6580 - LCD_6636) {
		rig_unbind(&rigs[socket]);
		expect(!rig_bind(&rigs[socket]), "it binds again");
	}
	shell("udevadm settle");
	await(!shell("test -z \"$(systemctl list-jobs --no-legend)\""));
	expect(!shell("chvt 3 && chvt 2"), "the terminals change");
	units_run();
	expect(!shell("systemctl show -p Before nju-console@24x3 | grep -q display-manager"),
	       "a display manager comes later");
}

static void check_hello(const struct rig *rig)
{
	struct picture picture;

	if (rig_has_text(rig))
		expect(shows(rig->socket, "Hello "), "the text is there");
	if (rig->chip == NJU6436)
		expect(!strcmp(state_text(rig, "icons"),
			       "1-2,4-6,8,11-14,19-21,27-29,34-36,38"), state_text(rig, "icons"));
	if (rig->chip == NJU6580) {
		picture = dots();
		expect(!strcmp(cell_rows(&picture, 0, 0), "0012121e12121200"), "an H is there");
		expect(lit_dots(&picture) == 49, str("%u dots are lit", lit_dots(&picture)));
	}
	expect(state(rig, "backlight"), "the backlight is on");
}

static void hello_is_lit_and_undisturbed(void)
{
	shell("systemctl stop " UNITS);
	for (int i = 0; i < RIG_SOCKETS; i++)
		as_pi("nju-lcd -d %d text Hello", rigs[i].chip);
	sleep_ms(1000);
	for (int i = 0; i < RIG_SOCKETS; i++)
		record(&rigs[i]);
	shell("for tty in 1 2; do echo a message >/dev/tty$tty; chvt $tty; done; chvt 1");
	/* That includes a refresh. */
	sleep_ms(11000);
	for (int i = 0; i < RIG_SOCKETS; i++) {
		size_t looks;

		check_hello(&rigs[i]);
		history(&rigs[i], &looks);
		expect(looks == 1, "nothing else draws");
	}
}

static void brightnessctl_works(void)
{
	for (int i = 0; i < RIG_SOCKETS; i++) {
		for (int level = 0; level <= 1; level++) {
			as_pi("brightnessctl -d %s::backlight set %d",
			      strrchr(rigs[i].folder, '/') + 1, level);
			await(state(&rigs[i], "backlight") == level);
		}
	}
}

bool a_key_makes(const char *file)
{
	tap(&rigs[PANEL], 0, 0, 300, 300);
	return exists(file);
}

static void keys_and_remote(void)
{
	as_pi("test $(realpath " BY_PATH "-event) = %s", keys_node(&rigs[PANEL]));
	as_pi("test $(realpath " BY_PATH "-ir-event) = %s", ir_node(&rigs[PANEL]));
	as_pi("udevadm info -q property " BY_PATH "-ir-event");
	expect(said("ID_PATH=platform-front-panel-ir\n"), "the receiver has a path of its own");

	await(a_key_makes("/tmp/pressed"));
	as_pi("ir-keytable -r");
	expect(said("0x0408 = KEY_STOPCD"), "the keymap is loaded");
}

static void lircd_gets_the_first_press(void)
{
	int64_t end;

	rig_unbind(&rigs[PANEL]);
	expect(!rig_bind(&rigs[PANEL]), "it binds again");
	write_file("/tmp/lircd.conf", "begin remote\nname test\nbits 32\n"
		   "flags SPACE_ENC|CONST_LENGTH\neps 30\naeps 100\nheader 9000 4500\n"
		   "one 563 1687\nzero 563 562\nptrail 563\ngap 108000\n"
		   "begin codes\nKEY_OK 0x807F40BF\nend codes\nend remote\n");
	shell("udevadm settle; systemd-run -q -u test-lircd lircd -n -H default -d /dev/%s "
	      "-o /tmp/lircd -P /tmp/lircd.pid /tmp/lircd.conf",
	      basename(find_path(rig_path(&rigs[PANEL], "rc/rc*/lirc*"))));
	await(exists("/tmp/lircd"));
	shell("systemd-run -q -u test-irw sh -c 'exec irw /tmp/lircd >/tmp/said'");
	await(!shell("ls -l /proc/$(cat /tmp/lircd.pid)/fd | grep -q /dev/lirc"));
	sleep_ms(1000);

	/* While this guest idles its clock follows the host's, which would garble the frame. */
	send_nec(&rigs[PANEL], 1, 2);
	end = now_ns() + 150 * MS;
	while (now_ns() < end)
		;
	await(said("KEY_OK"));
	shell("systemctl stop test-irw test-lircd");
}

static void bind_all(void)
{
	for (int i = 0; i < RIG_SOCKETS; i++)
		rig_bind(&rigs[i]);
	shell("udevadm settle");
}

/* The pages' commands name no display, so they get one alone. */
void keep_only(int socket)
{
	for (int i = 0; i < RIG_SOCKETS; i++) {
		if (i != socket && rig_bound(&rigs[i]))
			rig_unbind(&rigs[i]);
		if (i == socket && !rig_bound(&rigs[i]))
			expect(!rig_bind(&rigs[i]), "it binds again");
	}
	shell("udevadm settle");
}

/* The staged installation and this boot stand for the lines that install and reboot. */
static void commands_of_the_manual(void)
{
	char *lines;
	int count = 0;

	shell("cd /manual; "
	      "sed -En 's/ *#.*//; s/^ *((sudo )?nju-lcd .*|echo .* sudo tee .*)/\\1/p' "
	      "README.md getting-started.rst >/tmp/lines; cp /boot/firmware/config.txt /tmp");
	lines = strdup(read_file("/tmp/lines", NULL));
	for (char *line = strtok(lines, "\n"); line; line = strtok(NULL, "\n"), count++) {
		if (strstr(line, " map"))
			keep_only(PANEL);
		else if (!strstr(line, " doctor") && !strstr(line, " tee "))
			keep_only(LCD_6636);
		if (strstr(line, " doctor"))
			bind_all();
		as_pi("udevadm settle; { %s yes; } | { %s; }", strstr(line, " map") ? "echo;" : "",
		      line);
		shell("cp /tmp/config.txt /boot/firmware");
	}
	expect(count >= 6, "the pages have commands");
	expect(exists("/boot/firmware/overlays/my-panel.dtbo"), "map has installed its overlay");
}

/* The host reads in the kernel's log how each ended. */
static void units_start_again(void)
{
	write_file("/tmp/tell.conf", "[Service]\nExecStopPost=+/bin/sh -c 'echo nju-system: a unit "
		   "has stopped with $SERVICE_RESULT >/dev/kmsg'\n");
	shell("udevadm settle; for unit in " UNITS "; do "
	      "install -D -m 644 -t /run/systemd/system/$unit.service.d /tmp/tell.conf; done");
	as_pi("sudo systemctl enable --now " UNITS);
	units_run();
}

static void uninstalling_ends_the_units(void)
{
	bind_all();
	expect(!shell("systemctl start " UNITS " && /usr/share/nju-lcd/units.sh end"), "it runs");
	expect(shell("systemctl -q is-active " UNITS), "neither is running");
	expect(!find_path("/etc/systemd/system/*.wants/nju-[lc]*"), "neither is enabled");
	expect(!exists("/run/nju-console/tty2"), "the terminal may have a login again");
}

#define STEP(name)	{ #name, name }

const struct step steps[] = {
	STEP(udev_loads_the_drivers), STEP(units_run), STEP(keys_and_remote),
	STEP(units_survive_a_rebind), STEP(hello_is_lit_and_undisturbed),
	STEP(brightnessctl_works), STEP(lircd_gets_the_first_press),
	STEP(commands_of_the_manual), STEP(recipes_work),
	STEP(uninstalling_ends_the_units), STEP(units_start_again), { }
};
