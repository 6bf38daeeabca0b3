// SPDX-License-Identifier: GPL-2.0
/* The NJU6580 comes right after any mixture of use and faults. */
#include "guest/card.h"
#include "harness/recovery.h"

#define SUITE "recovery-drm"

static const struct rig chips[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ | LIGHT },
	{ .chip = NJU6580, .bus = SPI, .wires = LIGHT },
};

static struct card card;
static struct buffer buffer;
static bool dark, inverted, scrolling;

static void draw(const struct rig *rig)
{
	buffer_scribble(&buffer, (drmModeClip) { 0, 0, 96, 16 });
	card_redraw(&card, &buffer);
}

static void blank(const struct rig *rig)
{
	static uint32_t dpms;

	if (!dpms)
		dpms = card_property(&card, card.connector, "DPMS");
	dark = !dark;
	check_equal(drmModeConnectorSetProperty(card.fd, card.connector, dpms,
						dark ? DRM_MODE_DPMS_OFF : DRM_MODE_DPMS_ON), 0);
}

static void invert(const struct rig *rig)
{
	inverted = !inverted;
	rig_set(rig, "invert", inverted ? "1" : "0");
}

static void scroll(const struct rig *rig)
{
	scrolling = rig->wires & DREQ && !scrolling;
	if (rig->wires & DREQ)
		rig_set(rig, "scroll_speed", scrolling ? "4" : "0");
}

static void kill_writer(const struct rig *rig)
{
	kill_a_writer("/dev/tty1", "for the console\r\n");
}

static void stop_scrolling(const struct rig *rig)
{
	if (!scrolling)
		return;
	poke(rig, "mark=1");
	sleep_ms(1500);
	check(dark || state(rig, "data") > 0);
	scroll(rig);
}

static void verify(const struct rig *rig)
{
	struct picture seen = shown_picture(rig), wanted = {};

	check_equal(state(rig, "lit"), !dark);
	check_equal(state(rig, "backlight"), !dark);
	if (dark)
		return;

	for (int i = 0; i < 96 * 16; i++)
		set_dot(&wanted, i % 96, i / 96, buffer_lit(&buffer, i % 96, i / 96) != inverted);
	check_picture(&seen, &wanted);
	check_contrast(rig);
}

static void start(const struct rig *rig)
{
	shut_out_console(rig);
	card = card_open(rig);
	buffer = card_start(&card, DRM_FORMAT_R1, 96);
}

TEST(after_anything, chips)
{
	static action_t *const uses[] = {
		draw, draw, draw, blank, blank, blank, invert, scroll, change_contrast, suspend,
		NULL
	};
	static action_t *const faults[] = {
		fail_transfers, fail_transfers, fail_transfers, lose_an_interrupt, kill_writer, NULL
	};

	start(rig);
	run_rounds(rig, uses, faults, stop_scrolling, verify);
}

TEST(blanking_during_a_retry, chips)
{
	start(rig);
	for (int ms = 0; ms < 150; ms += 10) {
		board("fail %d 0 1 %d", STEP_TRANSFER, EIO);
		draw(rig);
		sleep_ms(ms);
		for (int turn = 0; turn < 2; turn++) {
			blank(rig);
			sleep_ms(1000);
			verify(rig);
		}
	}
	take_bus_errors();
	take_spi_messages();
}
