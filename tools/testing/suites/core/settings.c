// SPDX-License-Identifier: GPL-2.0
/* What the chips share: icons, LEDs, contrast, the backlight, and silence when idle. */
#include "guest/trace.h"
#include "harness/test.h"

#define SUITE "settings"

#define LEDS	"led@3 { reg = <3>; label = \"bell\"; };" \
		"led@17 { reg = <17>; default-state = \"on\"; };"
#define ICON_ROW "njr,icon-row = \"icons\";"

static const struct rig with_icons[] = {
	{ .chip = NJU6636, .bus = SPI, .node = LEDS },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW, .node = LEDS },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET, .node = ICON_ROW LEDS },
	{ .chip = NJU6436, .bus = SERIAL, .node = LEDS },
};

/* The lit icons as a plain list, such as "1,2,3" */
static const char *lit_icons(const struct rig *rig)
{
	struct picture picture = shown_picture(rig);
	const char *list = "";

	if (rig->chip != NJU6580)
		return state_text(rig, "icons");
	for (int x = 0; x < 96; x++)
		if (dot(&picture, x, 16))
			list = str("%s,%d", list, x);
	return list + !!*list;
}

static int last_icon(const struct rig *rig)
{
	switch (rig->chip) {
	case NJU6636:
		return 79;
	case NJU6467:
		return 23;
	case NJU6580:
		return 95;
	default:
		return 239;
	}
}

TEST(icons, with_icons)
{
	int last = last_icon(rig);

	check_text(lit_icons(rig), "17");
	for (int icon = 0; icon <= last; icon += 1 + last / 24) {
		rig_set(rig, "icons", str("%d\n", icon));
		settle(rig);
		check_text(lit_icons(rig), str("%d", icon));
	}
	rig_set(rig, "icons", str("0,5,%d", last));
	check_equal(refusal(rig, "icons", str("1,%d", last + 1)), ERANGE);
	check_equal(refusal(rig, "icons", "3-1"), EINVAL);
	check_equal(refusal(rig, "icons", "bell"), EINVAL);
	if (rig_has_text(rig))
		lcd("text\f");
	if (rig->chip == NJU6580)
		rig_set(rig, "invert", "1");
	settle(rig);
	check_text(lit_icons(rig), str("0,5,%d", last));
	check_text(rig_get(rig, "icons"), str("0,5,%d\n", last));

	rig_set(rig, "icons", "\n");
	settle(rig);
	check_text(lit_icons(rig), "");
}

TEST(leds, with_icons)
{
	write_file(str("/sys/class/leds/%s::icon-17/brightness", strrchr(rig->folder, '/') + 1),
		   "0");
	write_file("/sys/class/leds/bell/trigger", "timer");
	sleep_ms(250);
	for (int half = 0; half < 4; half++) {
		check_text(lit_icons(rig), half % 2 ? "" : "3");
		sleep_ms(500);
	}
	write_file("/sys/class/leds/bell/trigger", "none");
	settle(rig);
	rig_set(rig, "icons", "3");
	check_text(read_file("/sys/class/leds/bell/brightness", NULL), "1\n");
}

static const struct rig with_contrast[] = {
	{ .chip = NJU6636, .bus = M6800, .node = "njr,contrast = <2>;" },
	{ .chip = NJU6636, .bus = SPI, .wires = EXTERNAL, .node = "njr,contrast = <2>;" },
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET, .node = "njr,contrast = <2>;" },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | EXTERNAL, .node = "njr,contrast = <2>;" },
};

TEST(contrast_and_supply, with_contrast)
{
	int most = rig->chip == NJU6636 ? 7 : 31;

	check_equal(state(rig, "contrast"), 2);
	check_text(rig_get(rig, "max_contrast"), str("%d\n", most));
	for (int contrast = 0; contrast <= most; contrast++) {
		rig_set(rig, "contrast", str("%d\n", contrast));
		sleep_ms(5);
		check_equal(state(rig, "contrast"), contrast);
	}
	check_equal(refusal(rig, "contrast", str("%d", most + 1)), ERANGE);
	check_equal(refusal(rig, "contrast", "-1"), EINVAL);
	check_equal(state(rig, "supply"), !(rig->wires & EXTERNAL));
	check_works(rig);
}

static const struct rig plain[] = {
	{ .chip = NJU6635, .bus = M6800, .wires = RW },
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6467, .bus = SERIAL },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS | IR },
};

TEST(only_the_files_that_apply, plain)
{
	check_equal(exists(rig_path(rig, "icons")), rig->chip != NJU6635 && rig->chip != NJU6580);
	check_equal(exists(rig_path(rig, "contrast")), rig->chip == NJU6636 ||
		    rig->chip == NJU6580);
	check_equal(exists(rig_path(rig, "message")), rig_has_text(rig));
	check(!exists(rig_path(rig, "scroll_speed")) && !exists(rig_path(rig, "scroll_pages")));
	check(!exists(rig_path(rig, "map_seg7")) && !exists(rig_path(rig, "map_seg14")));
}

TEST(idle_is_silent, plain)
{
	trace_start("sched_wakeup nju_bus_write");
	check_works(rig);
	check(trace_stop("nju_bus_write") > 0);
	check(trace_stop("comm=nju6") > 0);

	sleep_ms(5000);
	poke(rig, "mark=1");
	check_equal(count_wake_ups(20000), 0);
	check_equal(state(rig, "edges"), 0);
}

TEST_UNPLUGGED(dimmer, plain)
{
	static const char light[] = "/sys/class/backlight/nju-sim/actual_brightness";

	rig->node = "backlight = <&dimmer>;";
	rig_up(rig);
	write_file("/sys/class/backlight/nju-sim/brightness", "77");
	if (rig_has_text(rig))
		lcd("\x1b[L+");
	settle(rig);
	check_text(read_file(light, NULL), "77\n");
	rig_unbind(rig);
	check_text(read_file(light, NULL), "0\n");
}
