// SPDX-License-Identifier: GPL-2.0
/* nju-lcd keys and map, beside other programs that read the keys */
#include <signal.h>
#include <sys/ioctl.h>

#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "command-keys"

static const struct rig panel[] = { { .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR } };

static void start_keys(const char *options)
{
	write_file("/tmp/keymap.toml", "[[protocols]]\nprotocol = \"nec\"\n"
		   "[protocols.scancodes]\n0x0408 = \"KEY_UP\"\n");
	check_equal(shell("ir-keytable -w /tmp/keymap.toml >/dev/null 2>&1"), 0);
	converse(str("exec nju-lcd keys %s", options));
	sleep_ms(500);
}

/* A repeat frame follows each 108 ms. */
static void hold_button(const struct rig *rig, int repeats)
{
	send_nec(rig, 4, 8);
	while (repeats--)
		send_nec_repeat(rig);
	await_remote(rig);
	sleep_ms(1000);
}

static int count_heard(const char *line)
{
	int count = 0;

	for (const char *at = heard(); (at = strstr(at, line)); at++)
		count++;
	return count;
}

TEST(repeat_while_held, panel)
{
	start_keys("--repeat");
	tap(rig, 0, 0, 200, 1000);
	tap(rig, 0, 1, 2500, 2000);
	hold_button(rig, 0);
	hold_button(rig, 23);
	hang_up(SIGTERM);
	check_equal(count_heard("KEY_PLAYPAUSE\n"), 1);
	/* The press, and eight in each of two seconds. A release is seen up to 233 ms late. */
	check_range(count_heard("KEY_PREVIOUSSONG\n"), 16, 20);
	check_range(count_heard("KEY_UP\n"), 1 + 16, 1 + 20);
}

TEST(long_and_short_presses, panel)
{
	start_keys("--long 1");
	tap(rig, 0, 0, 300, 1500);
	hold_button(rig, 1);
	hold_button(rig, 20);
	press(rig, 0, 0);
	sleep_ms(3000);
	hang_up(SIGTERM);
	check_text(heard(), "KEY_PLAYPAUSE\nKEY_UP\nKEY_UP long\nKEY_PLAYPAUSE long\n");
	check_one_line("nju-lcd keys --long 1 --repeat", 2, "cannot go with");
}

TEST(only_grab_keeps_the_keys_from_others, panel)
{
	int keys = open_events(keys_node(rig)), remote = open_events(ir_node(rig));
	struct input_event event;

	for (int grab = 1; grab >= 0; grab--) {
		start_keys(grab ? "--grab" : "");
		tap(rig, 0, 0, 300, 500);
		hold_button(rig, 0);
		hang_up(SIGTERM);
		check_text(heard(), "KEY_PLAYPAUSE\nKEY_UP\n");
		check_equal(next_event(keys, EV_KEY, &event), !grab);
		check_equal(next_event(remote, EV_KEY, &event), !grab);
	}
}

TEST(another_programs_grab_is_reported, panel)
{
	int remote = open_file(ir_node(rig), O_RDONLY | O_CLOEXEC);

	check(!ioctl(remote, EVIOCGRAB, 1));
	start_keys("");
	tap(rig, 0, 0, 300, 500);
	hang_up(SIGTERM);
	check(strstr(heard(), "has grabbed the remote control") && strstr(heard(), "nju-test"));
	check(strstr(heard(), "\nKEY_PLAYPAUSE\n"));
	check_one_line("nju-lcd keys --grab", 1, "has grabbed the remote control");
	add_firmware("");
	check_one_line("nju-lcd map --remote", 1, "has grabbed the remote control");

	check(!ioctl(open_file(keys_node(rig), O_RDONLY | O_CLOEXEC), EVIOCGRAB, 1));
	check_one_line("cp /released/1.2.0/my-panel.answers . && nju-lcd map >/dev/null", 1,
		       "has grabbed the keys");
}

TEST(map_warns_of_a_power_key, panel)
{
	add_firmware("");
	run_command("cp /released/1.2.0/my-panel.answers . && "
		    "printf 'S1 K1\\npower\\nS1 K2\\nprog1\\nquit\\n' | nju-lcd map");
	check_equal(count_heard("Warning"), 1);
	check(strstr(heard(), "switch the Pi off") && strstr(heard(), "HandlePowerKey=ignore"));
}
