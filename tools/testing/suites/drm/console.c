// SPDX-License-Identifier: GPL-2.0
/* NJU6580: the framebuffer console and the fbdev node. */
#include <linux/fb.h>
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "harness/test.h"

#define SUITE "drm-console"

static const struct rig buses[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | LIGHT },
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET | VDD | LIGHT },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET | RW | CS | LIGHT },
	{ .chip = NJU6580, .bus = M6800, .wires = LIGHT, .model = "start=1" },
	{ .chip = NJU6580, .bus = EXPANDER, .wires = LIGHT, .model = "start=3" },
};

static const struct rig on_spi[] = { { .chip = NJU6580, .bus = SPI, .wires = RESET } };

/* A terminal that comes from HDMI brings its large font along. */
static void use_small_font(const char *tty)
{
	struct console_font_op font = { KD_FONT_OP_SET_DEFAULT, .data = (uint8_t *)"VGA8x8" };
	int fd = open_file(tty, O_RDWR | O_NOCTTY);

	check_equal(ioctl(fd, KDFONTOP, &font), 0);
	close(fd);
}

static void take_console(const struct rig *rig)
{
	static bool taken;

	if (taken || !strcmp(fb_node(rig), "/dev/fb0"))
		return;
	check_equal(shell("con2fbmap 1 %s", fb_node(rig) + strlen("/dev/fb")), 0);
	use_small_font("/dev/tty1");
	taken = true;
}

/* The cursor is hidden, since these tests compare the dots with the font's and count bytes. */
static void console(const struct rig *rig, const char *text)
{
	take_console(rig);
	write_file("/dev/tty1", str("%s\033[?25l", text));
	settle(rig);
}

static void check_console(const struct rig *rig, const char *text)
{
	check_terminal(rig, "/dev/tty1", text);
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

	/* The cursor would be lit dots too. */
	write_file("/dev/tty1", "\033c\033[?25l");
	rig_load_driver(rig);
	overlay = rig_plug(rig);
	record(rig);
	board_apply_source(overlay);
	take_console(rig);
	settle(rig);
	check_equal(state(rig, "lit"), 1);
	for (looks = history(rig, &count); count--; looks++)
		check_equal(lit_dots(looks), 0);
}

/* The background keeps its shade, and the text takes the other one. */
TEST(text_in_another_colour_is_readable, on_spi)
{
	unsigned int letter;
	struct picture seen;

	console(rig, "\033cX");
	seen = shown_picture(rig);
	letter = lit_dots(&seen);
	for (int pair = 0; pair < 16 * 8; pair++) {
		int text = pair % 16, back = pair / 16;

		console(rig, str("\033c\033[%d;3%d;4%dmX\033[m", text / 8, text % 8, back));
		seen = shown_picture(rig);
		if (text == back)
			check_equal(lit_dots(&seen), back ? 64 : 0);
		else
			check_equal(lit_dots(&seen), back ? 64 - letter : letter);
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
	int fd = open_file(fb_node(rig), O_RDWR);
	uint32_t *pixels = mmap(NULL, 96 * 16 * 4, PROT_WRITE, MAP_SHARED, fd, 0);
	struct picture seen, wanted = {};

	/* Beside HDMI the display is off until now, and its bus rests while its supply rises. */
	draw_pattern(rig, 0);
	sleep_ms(200);
	check_works(rig);
	check(pixels != MAP_FAILED);
	memset(pixels, 0, 96 * 16 * 4);
	for (int y = 0; y < 16; y++) {
		pixels[y * 96 + 6 * y] = 0x000080;
		set_dot(&wanted, 6 * y, y, true);
	}
	sleep_ms(300);
	seen = shown_picture(rig);
	check_picture(&seen, &wanted);

	rig_unbind(rig);
	memset(pixels, 0xff, 96 * 16 * 4);
	sleep_ms(300);
	check_equal(state(rig, "asleep"), 1);
}

TEST(blank_and_suspend_save_power, buses)
{
	int fd = open_file(fb_node(rig), O_RDWR);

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

static const struct font {
	const char *name, *text;
} fonts[] = {
	{ "16x2", "192.168.178.100 second line: gjy" },
	{ "19x2", "pi 192.168.178.100 second line: gjpqy_" },
	{ "24x2", "eth0: 192.168.178.100/24a second line, with gjpq" },
	{ "24x3", "eth0: 192.168.178.100/24a second line, with gjpqand a third; of 24 cells" },
};

TEST(shipped_fonts, on_spi)
{
	for (size_t i = 0; i < ARRAY_SIZE(fonts); i++) {
		check_equal(shell("nju-console %s 2", fonts[i].name), 0);
		write_file("/dev/tty2", str("\033[2J\033[H\033[?25l%s", fonts[i].text));
		settle(rig);
		check_terminal(rig, "/dev/tty2", fonts[i].text);
	}
	check_equal(shell("setfont -C /dev/tty2 nju-16x2 && chvt 1"), 0);
	check(shell("nju-console 99x9 2>/tmp/said"));
	check(strstr(read_file("/tmp/said", NULL), "16x2"));
}

static bool cursor_blinks(const struct rig *rig)
{
	size_t looks;

	record(rig);
	sleep_ms(2000);
	history(rig, &looks);
	return looks > 5;
}

TEST(programs_can_have_it_to_themselves, on_spi)
{
	struct picture before, after;

	take_console(rig);
	write_file("/dev/tty1", "\033clogin:");
	check_text(rig_get(rig, "console"), "1\n");
	check(cursor_blinks(rig));

	check_equal(run_command("nju-lcd text Hello"), 0);
	check_text(rig_get(rig, "console"), "0\n");
	check_lines(rig, "Hello");
	before = shown_picture(rig);
	poke(rig, "mark=1");
	write_file("/dev/tty1", "\nscrolls\nand\nclears\033[2J\033[Hlater");
	check_equal(shell("chvt 2 && chvt 1"), 0);
	/* The screen saver, after a minute */
	write_file("/dev/tty1", "\033[9;1]\033[14;1]");
	sleep_ms(130000);
	after = shown_picture(rig);
	write_file("/dev/tty1", "\033[9;0]\033[14;0]\033[13]");
	check_picture(&after, &before);
	check_equal(state(rig, "bytes"), 0);

	check_equal(refusal(rig, "console", "2"), ERANGE);
	rig_set(rig, "console", "1");
	check(cursor_blinks(rig));
	console(rig, "");
	check_console(rig, str("%-24s", "later"));
}

TEST(taking_the_display_ends_only_the_timers_blanking, on_spi)
{
	int fd = open_file(fb_node(rig), O_RDWR);

	console(rig, "\033c\033[9;1]");
	sleep_ms(70000);
	check_equal(state(rig, "lit"), 0);
	draw_pattern(rig, 1);
	sleep_ms(300);
	check(state(rig, "lit") && shows_pattern(rig, 1));

	rig_set(rig, "console", "1");
	console(rig, "\033[9;0]\033[13]");
	check_equal(ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	draw_pattern(rig, 2);
	sleep_ms(300);
	check_equal(state(rig, "lit"), 0);
	check_equal(ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK), 0);
}

#undef SUITE
#define SUITE "fbcon-map"

/* This guest has fbcon=map:01 on its command line, and HDMI. */
TEST(every_second_terminal, on_spi)
{
	check_equal(shell("chvt 2 && setfont -C /dev/tty2 nju-16x2"), 0);
	write_file("/dev/tty2", "\033c\033[?25lon fb1");
	write_file("/dev/tty1", "\033con HDMI");
	settle(rig);
	check_terminal(rig, "/dev/tty2", str("%-32s", "on fb1"));
}

/* This guest's framebuffers also have room for double buffering. */
TEST(text_goes_where_a_panned_node_is_shown, on_spi)
{
	int fb = open_file(fb_node(rig), O_RDWR);
	struct fb_var_screeninfo screen;

	check_equal(shell("nju-lcd clear"), 0);
	check(!ioctl(fb, FBIOGET_VSCREENINFO, &screen));
	screen.yoffset = 16;
	check(!ioctl(fb, FBIOPAN_DISPLAY, &screen));
	check_equal(shell("nju-lcd text seen"), 0);
	check_lines(rig, "seen");
}
