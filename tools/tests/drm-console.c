// SPDX-License-Identifier: GPL-2.0
/* NJU6580: the framebuffer console and the fbdev node. */
#include <linux/fb.h>
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "test.h"

#define SUITE "drm-console"

static const struct rig buses[] = {
	{ NJU6580, SPI, RESET | LIGHT, .model = NULL },
	{ NJU6580, SERIAL, RESET | VDD | LIGHT, .model = NULL },
	{ NJU6580, I8080, RESET | RW | CS | LIGHT, .model = NULL },
	{ NJU6580, M6800, LIGHT, .model = "start=1" },
	{ NJU6580, EXPANDER, LIGHT, .model = "start=3" },
};

static const struct rig on_spi[] = { { NJU6580, SPI, RESET, .model = NULL } };

static void console(const struct rig *rig, const char *text)
{
	write_file("/dev/tty1", text);
	settle(rig);
}

/* @text has 24 characters, which should be drawn in the console's own font. */
static void check_console(const struct rig *rig, const char *text)
{
	static uint8_t glyphs[512][32];
	struct console_font_op font = { KD_FONT_OP_GET, 0, 8, 32, 512, *glyphs };
	struct picture seen = glass_picture(rig), wanted = {};
	int tty = open_file("/dev/tty1", O_RDWR | O_NOCTTY);

	check_equal(ioctl(tty, KDFONTOP, &font), 0);
	check_equal(font.height, 8);
	close(tty);
	for (int cell = 0; cell < 24; cell++)
		for (int y = 0; y < 8; y++)
			wanted.rows[cell / 12 * 8 + y][cell % 12] = glyphs[(int)text[cell]][y];
	check_picture(&seen, &wanted);
}

TEST(text_appears_and_scrolls, buses)
{
	console(rig, "\033cHello, world\nsecond");
	check_console(rig, "Hello, worldsecond      ");
	console(rig, "\nthird {|}");
	check_console(rig, "second      third {|}   ");
}

TEST_UNPLUGGED(power_on_noise_is_never_seen, buses)
{
	const struct picture *looks;
	const char *overlay;
	size_t count;

	write_file("/dev/tty1", "\033c");
	rig_load_driver(rig);
	overlay = rig_plug(rig);
	record(rig);
	board_apply_source(overlay);
	settle(rig);
	check_equal(state(rig, "lit"), 1);
	for (looks = history(rig, &count); count--; looks++)
		check_equal(lit_dots(looks), 0);
}

TEST(every_colour_but_the_dark_ones, on_spi)
{
	for (int colour = 0; colour < 16; colour++) {
		console(rig, str("\033c\x1b[%d;3%dmX\x1b[m", colour / 8, colour % 8));
		check_console(rig, str("%-24s", colour % 8 ? "X" : ""));
	}
}

TEST(bus_bytes, on_spi)
{
	console(rig, "\033c12");
	poke(rig, "mark=1");
	console(rig, ":");
	check_range(state(rig, "bytes"), 1, 8);
	poke(rig, "mark=1");
	console(rig, "\r12:");
	check_equal(state(rig, "bytes"), 0);
	draw_pattern(rig, 0);
	settle(rig);
	poke(rig, "mark=1");
	draw_pattern(rig, 1);
	settle(rig);
	check_range(state(rig, "bytes"), 192, 198);
}

TEST(fbdev_write_and_mmap, on_spi)
{
	int fd = open_file("/dev/fb0", O_RDWR);
	uint32_t *pixels = mmap(NULL, 96 * 16 * 4, PROT_WRITE, MAP_SHARED, fd, 0);
	struct picture seen, wanted = {};

	check_works(rig);
	check(pixels != MAP_FAILED);
	memset(pixels, 0, 96 * 16 * 4);
	for (int y = 0; y < 16; y++) {
		pixels[y * 96 + 6 * y] = 0x000080;
		set_dot(&wanted, 6 * y, y, true);
	}
	sleep_ms(300);
	seen = glass_picture(rig);
	check_picture(&seen, &wanted);

	rig_unbind(rig);
	memset(pixels, 0xff, 96 * 16 * 4);
	sleep_ms(300);
	check_equal(state(rig, "asleep"), 1);
}

TEST(blank_and_suspend_save_power, buses)
{
	int fd = open_file("/dev/fb0", O_RDWR);

	console(rig, "\033ckept");
	check_equal(ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	settle(rig);
	check(state(rig, "asleep") && !state(rig, "clock") && !state(rig, "backlight"));
	check_equal(ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK), 0);
	settle(rig);
	check_console(rig, str("%-24s", "kept"));

	board_sleep(1000);
	check(rig->wires & VDD || state_asleep(rig, "asleep"));
	check(!state_asleep(rig, "backlight"));
	check_equal(state_asleep(rig, "powered"), !(rig->wires & VDD));
	sleep_ms(500);
	settle(rig);
	check_console(rig, str("%-24s", "kept"));
	check_equal(state(rig, "backlight"), 1);
}
