// SPDX-License-Identifier: GPL-2.0
/* The shipped Raspberry Pi overlays, on chips wired as the manual's tables say. */
#include <glob.h>
#include <sys/reboot.h>

#include "guest/remote.h"
#include "test.h"

#define SUITE "overlays"

#define OVERLAYS	"/overlays"

/* Here a rig's node is what follows "dtoverlay=". */
#define WIRED(chip, bus, overlay)	{ chip, bus, .node = overlay }
#define FOR_EVERY_PI(bus, overlay) \
	WIRED(NJU6580, bus, overlay), { NJU6580, bus, .node = overlay "-pi5", .board = PI5 }

static const struct rig displays[] = {
	WIRED(NJU6635, NIBBLES, "nju6635-4bit"),
	WIRED(NJU6635, M6800, "nju6635-8bit"),
	WIRED(NJU6635, BACKPACK, "nju6635-i2c"),
	WIRED(NJU6636, M6800, "nju6636-8bit"),
	WIRED(NJU6636, SERIAL, "nju6636-serial"),
	WIRED(NJU6636, SPI, "nju6636-spi"),
	WIRED(NJU6467, SERIAL, "nju6467-serial"),
	WIRED(NJU6467, SPI, "nju6467-spi"),
	FOR_EVERY_PI(SPI, "nju6580-spi"),
	FOR_EVERY_PI(SERIAL, "nju6580-serial"),
	FOR_EVERY_PI(M6800, "nju6580-6800"),
	FOR_EVERY_PI(I8080, "nju6580-8080"),
};

static const struct rig panels[] = {
	WIRED(NJU6436, SERIAL, "nju6436-serial"),
	WIRED(NJU6436, SPI, "nju6436-spi"),
};

static void boot(struct rig *rig, int socket)
{
	rig_boot(rig, socket, wiring_of(rig->node), OVERLAYS, rig->node);
}

static void check_panel(const struct rig *panel)
{
	int keys = open_events(keys_node(panel)), remote = open_nec(panel);
	long inputs = BIT(23) | BIT(24) | BIT(27);
	struct input_event event;

	check_equal(board_count("pulled-up") & inputs, inputs);
	check_works(panel);
	press(panel, 5, 4);
	sleep_ms(200);
	check(next_event(keys, EV_KEY, &event) && event.code == KEY_MACRO30);
	release(panel, 5, 4);
	check_equal(decode_nec(panel, remote, 1, 2), 0x102);
	close(keys);
	close(remote);
}

static void check_beside(struct rig *display, struct rig panel)
{
	/* The SPI controller learns the polarity of its chip selects as it starts. */
	board_choose(display->board);
	boot(&panel, 1);
	boot(display, 0);
	check_panel(&panel);
	check_works(display);
	if (!rig_has_text(display))
		return;
	lcd("\fHello");
	check_rows(display, "Hello");
	check(exists(rig_path(display, "of_node/display-width-chars")));
}

TEST_UNPLUGGED(beside_a_serial_panel, displays)
{
	check_beside(rig, panels[0]);
}

TEST_UNPLUGGED(beside_an_spi_panel, displays)
{
	check_beside(rig, panels[1]);
}

static const struct rig spi_display[] = { WIRED(NJU6636, SPI, "nju6636-spi") };

TEST_UNPLUGGED(panel_added_to_a_running_spi_bus, spi_display)
{
	boot(rig, 0);
	load_module("nju6436");
	board_apply("/overlays/nju6436-spi.dtbo");
	check(!exists("/sys/bus/spi/devices/spi0.1/driver"));
	check_equal(log_take("chip select is still active low"), 1);
	log_take("failed with error");
}

static const struct rig with_led[] = {
	{ NJU6636, SPI, 0, .node = "led@0 { reg = <0>; label = \"bell\"; };" },
};

/* The kernel then says so, and leaks the node. That would fail the stress kernel's leak check. */
TEST(an_led_holds_its_node, with_led)
{
	rig_unbind(rig);
	board_apply_source("&{/spi/lcd@0} { led@1 { reg = <1>; label = \"late\"; }; };");
	check_equal(rig_bind(rig), 0);
	check(exists("/sys/class/leds/late"));
	if (!at_full_speed())
		rig_unbind(rig);
	board("unload 3");
	check_equal(log_take("expected refcount 1 instead of 2"), at_full_speed());
	board_unload();
	log_take("memory leak before free overlay changeset");
}

/* Write to @path as a user whose only group is @group. */
static int write_as(gid_t group, const char *path, const char *text)
{
	int err;

	check(!setegid(group) && !seteuid(1000));
	err = try_write(path, text, strlen(text));
	check(!seteuid(0) && !setegid(0));
	return err;
}

TEST_UNPLUGGED(udev_rule_lets_the_group_write, with_led)
{
	start_udev();
	rig_up(rig);
	sleep_ms(2000);
	check_equal(write_as(100, "/dev/lcd", "x"), EACCES);
	check_equal(write_as(100, rig_path(rig, "message"), "x"), EACCES);
	check_equal(write_as(44, rig_path(rig, "driver_override"), "x"), EACCES);
	check_equal(write_as(44, rig_path(rig, "contrast"), "1"), 0);
	check_equal(write_as(44, "/sys/class/leds/bell/brightness", "1"), 0);
	check_equal(write_as(44, "/dev/lcd", "no root"), 0);
	check_rows(rig, "no root");
}

TEST_UNPLUGGED(panel_alone, panels)
{
	boot(rig, 0);
	check_panel(rig);
}

/* The wiring pages' line for an audio board, on the pins that they give for it */
static void check_beside_audio(struct rig *rig)
{
	const char *line = wiring_of(str("%s.audio-line", rig->node));

	board_choose(rig->board);
	check_range(strlen("dtoverlay=") + strlen(line), 0, 98);
	rig_boot(rig, 0, wiring_of(str("%s.audio", rig->node)), OVERLAYS, line);
	check_works(rig);
}

TEST_UNPLUGGED(display_beside_an_audio_board, displays)
{
	check_beside_audio(rig);
}

TEST_UNPLUGGED(panel_beside_an_audio_board, panels)
{
	check_beside_audio(rig);
}

static const struct rig eight_bits[] = { WIRED(NJU6636, M6800, "nju6636-8bit") };

TEST_UNPLUGGED(chip_select_that_the_chip_lacks, eight_bits)
{
	rig_boot(rig, 0, wiring_of(rig->node), OVERLAYS, "nju6636-8bit,pin_cs=17");
	check_works(rig);
	check_equal(log_take("cs-gpios is ignored"), 1);
}

static const struct rig chips[] = {
	{ .chip = NJU6635 }, { .chip = NJU6636 }, { .chip = NJU6467 }, { .chip = NJU6580 },
	{ .chip = NJU6436 },
};

/* The file has the variant's "dtoverlay=" line, and then its connections. */
static void check_variant(struct rig rig, const char *path)
{
	char *wiring = strdup(read_file(path, NULL)), *line = strsep(&wiring, "\n");

	rig.bus = strstr(line, "-spi") ? SPI : SERIAL;
	rig_boot(&rig, 0, wiring, OVERLAYS, line);
	check_works(&rig);
	board_sleep(1000);
	sleep_ms(500);
	check_works(&rig);

	rig_unbind(&rig);
	check_equal(state(&rig, "powered"), !strstr(line, "pin_vdd"));
	check(!strstr(line, "pin_vlcd") || !state(&rig, "rail"));
	check_equal(rig_bind(&rig), 0);
	check_works(&rig);

	board_unload();
	if (board_count("breaches"))
		die("with %s", line);
	board_clear();
}

TEST_UNPLUGGED(every_variant_of_the_wiring_pages, chips)
{
	glob_t found;

	check(!glob(str("/wiring/nju%d-*.variant", rig->chip), 0, NULL, &found));
	for (size_t i = 0; i < found.gl_pathc; i++)
		check_variant(*rig, found.gl_pathv[i]);
}

#undef SUITE
#define SUITE "power-off"

/* Each of these has a guest to itself, and the host reads the count of breaches in its log. */
static void power_off_in_use(struct rig *rig)
{
	board_choose(rig->board);
	boot(rig, 0);
	check_works(rig);
	draw_pattern(rig, 7);
	printf("ok " SUITE ".reached [%s]\n", rig->node);
	sleep_ms(20);
	write_file("/dev/kmsg", "nju-job ended with status 0\n");
	reboot(RB_POWER_OFF);
	die("cannot power off: %m");
}

TEST_UNPLUGGED(display, displays)
{
	power_off_in_use(rig);
}

TEST_UNPLUGGED(panel, panels)
{
	power_off_in_use(rig);
}

#undef SUITE
#define SUITE "pi3"

/* QEMU's Pi 3 has no SPI or I2C controller, and its GPIOs cannot be inputs. */
static const struct rig on_gpios[] = {
	WIRED(NJU6635, NIBBLES, "nju6635-4bit"),
	WIRED(NJU6635, M6800, "nju6635-8bit"),
	WIRED(NJU6636, M6800, "nju6636-8bit"),
	WIRED(NJU6636, SERIAL, "nju6636-serial"),
	WIRED(NJU6467, SERIAL, "nju6467-serial"),
};

TEST_UNPLUGGED(pinctrl_bcm2835_drives_the_pins, on_gpios)
{
	boot(rig, 0);
	check_works(rig);
	lcd("\fHello");
	check_rows(rig, "Hello");
}
