// SPDX-License-Identifier: GPL-2.0
/* Switched supplies. The models judge the order; these tests see that everything is switched. */
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "harness/test.h"

#define SUITE "power"

#define BOTH	(VDD | VLCD)

static const struct rig switched[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = BOTH | RW | RESET, .model = "khz=270" },
	{ .chip = NJU6635, .bus = M6800, .wires = VLCD, .model = "khz=270" },
	{ .chip = NJU6636, .bus = M6800, .wires = BOTH | RW, .model = "khz=90" },
	{ .chip = NJU6636, .bus = SERIAL, .wires = BOTH | RESET, .model = "khz=90" },
	{ .chip = NJU6636, .bus = SERIAL, .wires = BOTH, .board = PI5 },
	{ .chip = NJU6636, .bus = SPI, .wires = BOTH | EXTERNAL, .model = "khz=90" },
	{ .chip = NJU6467, .bus = SERIAL, .wires = BOTH | RW | RESET, .model = "khz=25" },
	{ .chip = NJU6467, .bus = SPI, .wires = BOTH, .model = "khz=25" },
	{ .chip = NJU6580, .bus = SERIAL, .wires = BOTH | RESET },
	{ .chip = NJU6580, .bus = SPI, .wires = BOTH | RESET | EXTERNAL },
	{ .chip = NJU6580, .bus = I8080, .wires = BOTH | RESET | RW | CS },
	{ .chip = NJU6580, .bus = I8080, .wires = BOTH | RESET | EXTERNAL, .board = PI5 },
	{ .chip = NJU6580, .bus = SERIAL, .wires = BOTH | RESET | RAIL_VOUT },
	{ .chip = NJU6580, .bus = M6800, .wires = VLCD | RESET | CS },
	{ .chip = NJU6436, .bus = SERIAL, .wires = BOTH | RESET | INH | KEYS | IR },
	{ .chip = NJU6436, .bus = SPI, .wires = BOTH | RESET | KEYS },
};

static void blank(const struct rig *rig, bool dark)
{
	int fd;

	if (rig_has_text(rig)) {
		lcd(dark ? "\x1b[Ld" : "\x1b[LD");
	} else {
		fd = open_file(fb_node(rig), O_RDWR);
		check_equal(ioctl(fd, FBIOBLANK, dark ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK), 0);
		close(fd);
	}
	settle(rig);
	check_equal(state(rig, "lit"), !dark);
}

TEST(rails_follow_the_display, switched)
{
	check_works(rig);
	if (rig->chip != NJU6436) {
		blank(rig, true);
		check(state(rig, "powered") && !state(rig, "rail"));
		blank(rig, false);
		check_works(rig);
	}

	board_sleep(1000);
	check(!state_asleep(rig, "rail"));
	check_equal(state_asleep(rig, "powered"), !(rig->wires & VDD));
	check_works(rig);

	rig_unbind(rig);
	check(!state(rig, "rail"));
	check_equal(state(rig, "powered"), !(rig->wires & VDD));
	check_equal(rig_bind(rig), 0);
	check_works(rig);
}

#define SHARED	.node = "vdd-supply = <&supply>;"

/* The node names a supply, but the chip stays powered, as when another device holds that on. */
static const struct rig never_cut[] = {
	{ .chip = NJU6636, .bus = SERIAL, SHARED },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW | RESET, SHARED },
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET, SHARED },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET | CS, SHARED },
};

TEST(parked_pins_do_not_disturb_a_live_chip, never_cut)
{
	board_sleep(1000);
	check_works(rig);
	rig_unbind(rig);
	check_equal(rig_bind(rig), 0);
	check_works(rig);
}

static const struct rig live_rail[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | EXTERNAL },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | RAIL_VOUT },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET | RAIL_V5 },
	{ .chip = NJU6580, .bus = SERIAL, .wires = RAIL_VOUT },
};

TEST(no_power_save_against_a_rail_with_no_switch, live_rail)
{
	blank(rig, true);
	check(!state(rig, "asleep") && !state(rig, "clock"));
	blank(rig, false);
	board_sleep(1000);
	check_works(rig);
}

static const struct rig without_inh[] = { { .chip = NJU6436, .bus = SERIAL, .wires = KEYS } };

TEST(a_panel_without_inh_goes_blank, without_inh)
{
	check_works(rig);
	board_sleep(1000);
	check_text(field(read_file("/sim/0/dozing", NULL), "icons"), "");
	settle(rig);
	check(*state_text(rig, "icons"));
	rig_unbind(rig);
	check_text(state_text(rig, "icons"), "");
}

static const struct rig nju6636[] = {
	{ .chip = NJU6636, .bus = SPI, .model = "khz=90" },
	{ .chip = NJU6636, .bus = M6800, .wires = RW, .node = "njr,refresh-interval-ms = <300>;" },
};

/* No driver is left to do it at the power-off. */
TEST(unbinding_stops_the_doubler, nju6636)
{
	check_works(rig);
	rig_unbind(rig);
	check(!state(rig, "supply") && !state(rig, "lit"));
	check_equal(rig_bind(rig), 0);
	check_works(rig);
}

TEST(display_off_is_power_down, nju6636)
{
	lcd("old\x1b[Ld");
	sleep_ms(200);
	check(state(rig, "asleep") && !state(rig, "supply"));
	poke(rig, "mark=1");
	lcd("\fnew");
	rig_set(rig, "icons", "5");
	rig_set(rig, "contrast", "7");
	sleep_ms(500);
	check_equal(state(rig, "edges"), 0);

	lcd("\x1b[LD");
	check_rows(rig, "new");
	check_text(state_text(rig, "icons"), "5");
	check_equal(state(rig, "contrast"), 7);
}
