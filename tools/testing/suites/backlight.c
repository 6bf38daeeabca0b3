// SPDX-License-Identifier: GPL-2.0
/* Who decides whether the backlight is on: the escapes, the LED device and the command. */
#include <signal.h>

#include "test.h"

#define SUITE "backlight"

static const struct rig all[] = {
	{ NJU6635, NIBBLES, LIGHT, .model = NULL },
	{ NJU6635, EXPANDER, LIGHT, .model = NULL },
	{ NJU6635, BACKPACK, LIGHT, .model = NULL },
	{ NJU6636, SPI, LIGHT, .model = NULL },
	{ NJU6467, SERIAL, LIGHT, .model = NULL },
	{ NJU6580, SPI, RESET | LIGHT, .model = NULL },
	{ NJU6436, SERIAL, DIGITS | LIGHT, .model = NULL },
};

static const struct rig characters[] = { { NJU6636, SPI, LIGHT, .model = NULL } };

static const char *brightness(const struct rig *rig)
{
	return str("/sys/class/leds/%s::backlight/brightness", strrchr(rig->folder, '/') + 1);
}

/* The kernel's flash at boot, and any other, is over by then. */
static void check_light(const struct rig *rig, bool lit)
{
	sleep_ms(5000);
	check_equal(state(rig, "backlight"), lit);
	check_equal(atoi(read_file(brightness(rig), NULL)), lit);
	check_equal(atoi(rig_get(rig, "actual_brightness")), lit);
}

TEST(text_lights_it_unless_it_was_switched_off, all)
{
	check_equal(run_command("nju-lcd text 12"), 0);
	check_light(rig, true);
	write_file(brightness(rig), "0");
	check_equal(run_command("nju-lcd text 34"), 0);
	check_light(rig, false);
	check_text(rig_get(rig, "bl_power"), "4\n");
	write_file(brightness(rig), "1");
	check_light(rig, true);
	check_equal(refusal(rig, "bl_power", "5"), ERANGE);
}

TEST(so_does_the_clock, characters)
{
	check_light(rig, false);
	converse("exec nju-lcd clock");
	check_light(rig, true);
	lcd("\033[L-");
	check_light(rig, false);
	hang_up(SIGTERM);
}

/* The charlcd core passes on only those that change its own idea of the light. */
TEST(every_escape_counts, characters)
{
	check_light(rig, false);
	lcd("\033[L-");
	check_equal(run_command("nju-lcd text dark"), 0);
	check_light(rig, false);
	lcd("\033[L+");
	write_file(brightness(rig), "0");
	check_light(rig, false);
	lcd("\033[L+");
	check_light(rig, true);
}

TEST_UNPLUGGED(text_lights_a_dimmer, characters)
{
	rig->wires = 0;
	rig->node = "backlight = <&dimmer>;";
	rig_up(rig);
	check_equal(run_command("nju-lcd text lit"), 0);
	sleep_ms(5000);
	check(atoi(read_file("/sys/class/backlight/nju-sim/actual_brightness", NULL)) > 0);
}
