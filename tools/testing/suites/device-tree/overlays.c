// SPDX-License-Identifier: GPL-2.0
/* The shipped Raspberry Pi overlays, on chips wired as the manual's tables say. */
#include <glob.h>
#include <sys/reboot.h>

#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "overlays"

#define OVERLAYS	"/overlays"

/* Here a rig's node is the name of its circuit. */
#define WIRED(which, kind, overlay)	{ .chip = which, .bus = kind, .node = overlay }
#define FOR_EVERY_PI(kind, overlay)	\
	WIRED(NJU6580, kind, overlay),	\
	{ .chip = NJU6580, .bus = kind, .node = overlay "-pi5", .board = PI5 }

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
	WIRED(NJU6580, SPI, "nju6580-spi-doubler"),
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
	rig_boot_circuit(rig, socket, rig->node);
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

/* The pages have no circuit for such a module, because theirs would put 10 V on its LCD panel. */
TEST_UNPLUGGED(a_module_with_regon_low_violates_the_datasheet, spi_display)
{
	char *wiring = strdup(read_file("/wiring/nju6636-spi", NULL));
	char *line = strsep(&wiring, "\n"), *strap = strstr(wiring, "REGON=vdd");

	check(strap);
	memcpy(strap, "REGON=gnd", strlen("REGON=gnd"));
	rig_boot(rig, 0, wiring, OVERLAYS, line);
	check(strstr(state_text(rig, "violation"), "VCI"));
	board_unload();
	board("forgive 0");
}

static const struct rig with_led[] = {
	{ .chip = NJU6636, .bus = SPI, .node = "led@0 { reg = <0>; label = \"bell\"; };" },
};

/* The kernel warns and leaks the held node, so the stress kernel unbinds the driver first. */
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

/* Each "optional change" of a circuit's page, such as the one for an audio board */
static void check_changes(struct rig *rig)
{
	glob_t found;

	glob(str("/wiring/%s.*", rig->node), 0, NULL, &found);
	check(found.gl_pathc || rig->bus == BACKPACK ||
	      (rig->chip == NJU6580 && !rig_is_serial(rig)));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		board_choose(rig->board);
		rig_boot_circuit(rig, 0, basename(found.gl_pathv[i]));
		check_works(rig);
		board_unload();
		if (board_count("violations"))
			die("with %s", found.gl_pathv[i]);
		board_clear();
	}
}

TEST_UNPLUGGED(optional_changes_of_a_display, displays)
{
	check_changes(rig);
}

TEST_UNPLUGGED(optional_changes_of_a_panel, panels)
{
	check_changes(rig);
}

static const struct rig eight_bits[] = { WIRED(NJU6636, M6800, "nju6636-8bit") };

TEST_UNPLUGGED(chip_select_that_the_chip_lacks, eight_bits)
{
	rig_boot(rig, 0, released_wiring(rig->node), OVERLAYS, "nju6636-8bit,pin_cs=17");
	check_works(rig);
	check_equal(log_take("cs-gpios is ignored"), 1);
}

static const struct rig chips[] = {
	{ .chip = NJU6635 }, { .chip = NJU6636 }, { .chip = NJU6467 }, { .chip = NJU6580 },
	{ .chip = NJU6436 },
};

static void check_switched(struct rig rig, const char *line, const char *wiring)
{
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
	if (board_count("violations"))
		die("with %s", line);
	board_clear();
}

/* Boards with these circuits exist, though the manual no longer draws them. */
TEST_UNPLUGGED(switched_and_external_supplies, chips)
{
	char *rest = strdup(read_file("/released/1.2.0/wiring", NULL));
	int count = 0;

	while (*rest) {
		char *wiring = strsep(&rest, "\n"), *line = strsep(&wiring, " ");

		if (atoi(line + strlen("nju")) != (int)rig->chip || !strstr(line, "pin_v"))
			continue;
		check_switched(*rig, line, wiring);
		count++;
	}
	check(count);
}

#undef SUITE
#define SUITE "power-off"

/* Each of these tests has a guest to itself, and the host reads the board's report in its log. */
static void shut_down_in_use(struct rig *rig, const char *name, int command)
{
	check_works(rig);
	draw_pattern(rig, 7);
	printf("ok " SUITE ".%s [%s]\n", name, rig->node);
	sleep_ms(20);
	write_file("/dev/kmsg", "nju-job ended with status 0\n");
	reboot(command);
	die("cannot shut down: %m");
}

#define TEST_SHUTDOWN(title, table, command)		\
	TEST_UNPLUGGED(title, table)			\
	{						\
		board_choose(rig->board);		\
		boot(rig, 0);				\
		shut_down_in_use(rig, #title, command);	\
	}

TEST_SHUTDOWN(display, displays, RB_POWER_OFF)
TEST_SHUTDOWN(panel, panels, RB_POWER_OFF)
TEST_SHUTDOWN(display_reboot, displays, RB_AUTOBOOT)
TEST_SHUTDOWN(panel_reboot, panels, RB_AUTOBOOT)
TEST_SHUTDOWN(display_halt, displays, RB_HALT_SYSTEM)
TEST_SHUTDOWN(panel_halt, panels, RB_HALT_SYSTEM)

/* The old NJU6467 circuit's negative rail has a time constant of 94 ms with both its capacitors. */
static const struct rig old_circuits[] = {
	{ .chip = NJU6636, .bus = SPI, .node = "nju6636-spi", .model = "" },
	{ .chip = NJU6467, .bus = SPI, .node = "nju6467-spi", .model = "rail-lag=470000" },
};

/* No driver can prevent the one violation of each, which the changelog of 1.3.0 names. */
TEST_UNPLUGGED(reboot_with_a_circuit_of_1_2_0, old_circuits)
{
	rig_boot(rig, 0, str("%s %s", released_wiring(rig->node), rig->model), OVERLAYS, rig->node);
	board("expect 1");
	shut_down_in_use(rig, "reboot_with_a_circuit_of_1_2_0", RB_AUTOBOOT);
}
