// SPDX-License-Identifier: GPL-2.0
/* Character displays come right after any mixture of use and faults. */
#include "harness/recovery.h"

#define SUITE "recovery-lcd"

static const struct rig chips[] = {
	{ .chip = NJU6635, .bus = M6800, .wires = RW | LIGHT },
	{ .chip = NJU6636, .bus = SPI, .wires = RESET | LIGHT, .model = "khz=90" },
	{ .chip = NJU6467, .bus = SPI, .wires = LIGHT, .model = "khz=25" },
};

/* What has been asked for. After a killed writer, the screen's text is not known. */
static char screen[16], message[40];
static bool screen_is_known = true, dark, lit;

static void write_lcd(const char *text)
{
	lcd(text);
	*message = '\0';
}

static void write_screen(const struct rig *rig)
{
	sprintf(screen, "%ld", random());
	write_lcd(str("\f%s", screen));
	screen_is_known = true;
}

static void write_message(const struct rig *rig)
{
	sprintf(message, "m%ld%s", random(), random() % 2 ? "" : ", which has to scroll");
	rig_set(rig, "scroll_step_ms", str("%ld", 10 + random() % 100));
	rig_set(rig, "message", message);
}

static void blank(const struct rig *rig)
{
	dark = !dark;
	write_lcd(dark ? "\033[Ld" : "\033[LD");
}

static void switch_light(const struct rig *rig)
{
	lit = random() % 2;
	rig_set(rig, "bl_power", lit ? "0" : "4");
}

static void abandon_an_escape(const struct rig *rig)
{
	static const char *const starts[] = { "\033", "\033[", "\033[L", "\033[LG0", "\033[Lx1" };

	lcd(starts[random() % ARRAY_SIZE(starts)]);
}

static void kill_writer(const struct rig *rig)
{
	write_screen(rig);
	kill_a_writer("/dev/lcd", "\033[Lx2y0;K\303\274che\r\n\033[31m\033[LG11f001f001f001f00;\1");
	screen_is_known = false;
}

static void stop_scrolling(const struct rig *rig)
{
	if (strlen(message) > 12) {
		poke(rig, "mark=1");
		sleep_ms(500);
		check(state(rig, "data") > 0);
		*strchr(message, ',') = '\0';
		rig_set(rig, "message", message);
	}
	if (!*message && !screen_is_known)
		write_screen(rig);
}

static void verify(const struct rig *rig)
{
	check_equal(state(rig, "backlight"), lit);
	check_equal(state(rig, "lit"), *message || !dark);
	if (!state(rig, "lit"))
		return;

	check_rows(rig, *message ? message : screen);
	check_contrast(rig);
	if (rig->chip != NJU6635)
		check_text(str("%s\n", state_text(rig, "icons")), rig_get(rig, "icons"));
}

TEST(after_anything, chips)
{
	static action_t *const uses[] = {
		write_screen, write_screen, write_message, blank, switch_light, change_contrast,
		change_icons, suspend, NULL
	};
	static action_t *const faults[] = {
		fail_transfers, fail_transfers, abandon_an_escape, kill_writer, NULL
	};

	write_screen(rig);
	run_rounds(rig, uses, faults, stop_scrolling, verify);
}
