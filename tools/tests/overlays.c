// SPDX-License-Identifier: GPL-2.0
/* The shipped Raspberry Pi overlays, on chips wired as the manual's tables say. */
#include "guest/remote.h"
#include "test.h"

#define SUITE "overlays"

#define HIGH_NIBBLE	"d4=6 d5=13 d6=19 d7=26 rs=20 "
#define EIGHT_BITS	"d0=2 d1=3 d2=5 d3=16 " HIGH_NIBBLE
#define SERIAL_PINS	"bus=2 sck=13 si=6 cs=21 rs=20 "
#define SPI_PINS	"bus=2 sck=11 si=10 cs=8 rs=20 "
#define PANEL_PINS	"rs=22 req1=23 req2=24 so=27 "
#define BACKPACK_PINS	"rs=64 rw=65 e=66 bl=67 d4=68 d5=69 d6=70 d7=71"

/* Here a rig's model has its pins, and its node is the overlay's name. */
#define WIRED(chip, bus, overlay, pins)	{ chip, bus, .model = pins, .node = overlay }
#define FOR_EVERY_PI(bus, overlay, pins) \
	WIRED(NJU6580, bus, overlay, pins), WIRED(NJU6580, bus, overlay "-pi5", pins)

static const struct rig displays[] = {
	WIRED(NJU6635, NIBBLES, "nju6635-4bit", HIGH_NIBBLE "e=21"),
	WIRED(NJU6635, M6800, "nju6635-8bit", EIGHT_BITS "e=21"),
	WIRED(NJU6635, EXPANDER, "nju6635-i2c", BACKPACK_PINS),
	WIRED(NJU6636, M6800, "nju6636-8bit", EIGHT_BITS "e=21"),
	WIRED(NJU6636, SERIAL, "nju6636-serial", SERIAL_PINS),
	WIRED(NJU6636, SPI, "nju6636-spi", SPI_PINS),
	WIRED(NJU6467, SERIAL, "nju6467-serial", SERIAL_PINS),
	WIRED(NJU6467, SPI, "nju6467-spi", SPI_PINS),
	FOR_EVERY_PI(SPI, "nju6580-spi", SPI_PINS "reset=12 req1=16"),
	FOR_EVERY_PI(SERIAL, "nju6580-serial", SERIAL_PINS "reset=12 req1=16"),
	FOR_EVERY_PI(M6800, "nju6580-6800", EIGHT_BITS "e=21 reset=12"),
	FOR_EVERY_PI(I8080, "nju6580-8080", EIGHT_BITS "bus=1 rw=21 reset=12"),
};

static const struct rig panels[] = {
	WIRED(NJU6436, SERIAL, "nju6436-serial", PANEL_PINS "sck=17 si=18 cs=25"),
	WIRED(NJU6436, SPI, "nju6436-spi", PANEL_PINS "sck=11 si=10 so=9 cs=7"),
};

/* Apply the overlay with no driver loaded, and load one as udev would. */
static void boot(struct rig *rig, int socket)
{
	bool panel = rig->chip == NJU6436;
	const char *name = panel ? "front-panel" : rig_has_text(rig) ? "auxdisplay" : "display";

	rig->socket = socket;
	if (rig->bus == SPI)
		sprintf(rig->folder, "/sys/bus/spi/devices/spi0.%d", panel);
	else
		sprintf(rig->folder, "/sys/devices/platform/%s", name);
	check_equal(unload_module(str("nju%d", rig->chip)), 0);
	board("plug %d nju%d %s", socket, rig->chip, rig->model);
	board_apply(str("/overlays/%s.dtbo", rig->node));
	check_equal(shell("modprobe $(cat %s/modalias)", rig->folder), 0);
	check(rig_bound(rig));
}

static void check_panel(const struct rig *panel)
{
	int keys = open_events(keys_node(panel)), remote = open_events(ir_node(panel));
	long inputs = BIT(23) | BIT(24) | BIT(27);
	struct input_event event;

	check_equal(board_count("pulled-up") & inputs, inputs);
	check_works(panel);
	rig_set(panel, str("rc/%s/protocols", ir_name(panel)), "nec");
	press(panel, 5, 4);
	send_nec(panel, 1, 2);
	sleep_ms(200);
	check(next_event(keys, EV_KEY, &event) && event.code == KEY_MACRO30);
	check(next_event(remote, EV_MSC, &event) && event.value == 0x102);
	release(panel, 5, 4);
	close(keys);
	close(remote);
}

static void check_beside(struct rig *display, struct rig panel)
{
	/* The SPI controller learns the polarity of its chip selects as it starts. */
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

static const struct rig spi_display[] = { WIRED(NJU6636, SPI, "nju6636-spi", SPI_PINS) };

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
	check_equal(shell("mkdir -p /run/udev && echo video:x:44: >/etc/group && "
			  "ln -sf /usr/bin/udevadm /tmp/systemd-udevd && "
			  "{ /tmp/systemd-udevd 2>/tmp/said & } && sleep 1"), 0);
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
