// SPDX-License-Identifier: GPL-2.0
/* Who decides whether the backlight is on: the escapes, the LED device and the command. */
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "harness/test.h"

#define SUITE "backlight"

static const struct rig all[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = LIGHT },
	{ .chip = NJU6635, .bus = EXPANDER, .wires = LIGHT },
	{ .chip = NJU6635, .bus = BACKPACK, .wires = LIGHT },
	{ .chip = NJU6636, .bus = SPI, .wires = LIGHT },
	{ .chip = NJU6467, .bus = SERIAL, .wires = LIGHT },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | LIGHT },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS | LIGHT },
};

static const struct rig characters[] = { { .chip = NJU6636, .bus = SPI, .wires = LIGHT } };

static const char *brightness(const struct rig *rig)
{
	return str("/sys/class/leds/%s::backlight/brightness", strrchr(rig->folder, '/') + 1);
}

/* Every flash is over after five seconds. */
static void check_light(const struct rig *rig, bool lit)
{
	sleep_ms(5000);
	check_equal(state(rig, "backlight"), lit);
	check_equal(atoi(read_file(brightness(rig), NULL)), lit);
	check_equal(atoi(rig_get(rig, "actual_brightness")), lit);
}

TEST(it_is_on_until_someone_switches_it_off, all)
{
	check_light(rig, true);
	write_file(brightness(rig), "0");
	check_equal(run_command("nju-lcd text 34"), 0);
	check_light(rig, false);
	check_text(rig_get(rig, "bl_power"), "4\n");
	write_file(brightness(rig), "1");
	check_light(rig, true);
	check_equal(refusal(rig, "bl_power", "5"), ERANGE);
}

TEST(every_escape_counts, characters)
{
	lcd("\033[L-");
	check_equal(run_command("nju-lcd text dark"), 0);
	check_light(rig, false);
	lcd("\033[L+");
	write_file(brightness(rig), "0");
	check_light(rig, false);
	lcd("\033[L+");
	check_light(rig, true);
}

static void check_flash_ends(const struct rig *rig, bool lit)
{
	const char *power = strdup(rig_get(rig, "bl_power"));

	check_light(rig, lit);
	lcd("\033[L*");
	sleep_ms(3000);
	check_equal(state(rig, "backlight"), 1);
	check_light(rig, lit);
	check_text(rig_get(rig, "bl_power"), power);
}

TEST(a_flash_leaves_the_light_as_it_was, characters)
{
	static const char *const escapes[] = { "", "\033[L+", "\033[L-" };

	check_flash_ends(rig, true);
	for (size_t i = 0; i < ARRAY_SIZE(escapes); i++) {
		lcd(escapes[i]);
		rig_set(rig, "bl_power", "0");
		check_flash_ends(rig, true);
		write_file(brightness(rig), "0");
		check_flash_ends(rig, false);
	}

	lcd("\033[L*");
	check_equal(run_command("nju-lcd set backlight off"), 0);
	sleep_ms(100);
	check_equal(state(rig, "backlight"), 0);
}

#define DIMMER	"/sys/class/backlight/nju-sim/"

static const struct rig dimmed[] = {
	{ .chip = NJU6636, .bus = SPI, .node = "backlight = <&dimmer>;" },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET, .node = "backlight = <&dimmer>;" },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS, .node = "backlight = <&dimmer>;" },
};

TEST(a_dimmer_is_on_too, dimmed)
{
	sleep_ms(5000);
	check(atoi(read_file(DIMMER "actual_brightness", NULL)) > 0);
}

/* New content must not switch the light. */
static void check_dimmer(const struct rig *rig, int level)
{
	check_equal(atoi(rig_get(rig, "actual_brightness")), level > 0);
	check_equal(atoi(rig_get(rig, "bl_power")), level ? 0 : 4);
	check_works(rig);
	check_equal(atoi(read_file(DIMMER "actual_brightness", NULL)), level);
}

TEST(another_program_changes_the_dimmer, dimmed)
{
	write_file(DIMMER "brightness", "77");
	rig_set(rig, "bl_power", "0");
	check_dimmer(rig, 77);

	write_file(DIMMER "bl_power", "4");
	check_dimmer(rig, 0);
	board_sleep(1000);
	check_dimmer(rig, 0);
	write_file(DIMMER "bl_power", "0");
	check_dimmer(rig, 77);

	/* Each switch repeats the driver's last one, and nothing has read its files in between. */
	write_file(DIMMER "bl_power", "4");
	rig_set(rig, "bl_power", "0");
	check_dimmer(rig, 77);
	rig_set(rig, "bl_power", "4");
	check_dimmer(rig, 0);
	write_file(DIMMER "bl_power", "0");
	check_equal(atoi(read_file(DIMMER "actual_brightness", NULL)), 77);
	rig_set(rig, "bl_power", "4");
	check_dimmer(rig, 0);

	write_file(DIMMER "brightness", "33");
	rig_set(rig, "bl_power", "0");
	check_dimmer(rig, 33);
	write_file(DIMMER "brightness", "0");
	check_dimmer(rig, 0);
	rig_set(rig, "bl_power", "0");
	check_dimmer(rig, 33);
}

/* Some kernels bind the display again by themselves. */
static void rebind_dimmer(const struct rig *rig)
{
	write_file("/sys/bus/platform/drivers/nju-sim-backlight/unbind", "backlight");
	write_file("/sys/bus/platform/drivers/nju-sim-backlight/bind", "backlight");
	sleep_ms(1000);
	if (!rig_bound(rig))
		check_equal(rig_bind(rig), 0);
}

TEST(the_display_goes_with_its_dimmer, dimmed)
{
	rebind_dimmer(rig);
	check_works(rig);
	check_equal(atoi(read_file(DIMMER "actual_brightness", NULL)), 200);
}

static const struct rig beside_a_screen[] = {
	{ .chip = NJU6636, .bus = SPI, .node = "backlight = <&dimmer>;" },
};

TEST(blanking_another_screen_leaves_the_dimmer_on, beside_a_screen)
{
	struct rig screen = { .chip = NJU6580, .bus = SERIAL, .wires = RESET };
	int fb;

	rig_up(&screen);
	fb = open_file(fb_node(&screen), O_RDWR);
	for (int dimmer_is_newer = 0; dimmer_is_newer <= 1; dimmer_is_newer++) {
		check(!ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK));
		if (dimmer_is_newer)
			rebind_dimmer(rig);
		write_file(DIMMER "brightness", "77");
		check(!ioctl(fb, FBIOBLANK, FB_BLANK_POWERDOWN));
		check_dimmer(rig, 77);
	}
	check(!ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK));
}
