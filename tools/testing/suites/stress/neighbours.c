// SPDX-License-Identifier: GPL-2.0
/* Every neighbour at once: on the I2C bus, the CPU, /dev/lcd, the backlight and the receiver */
#include <sys/wait.h>

#include "guest/neighbours.h"
#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "stress-neighbours"

#define DIMMER	"/sys/class/backlight/nju-sim/"
#define SECONDS	60

static const struct rig lit_text[] = {
	{ .chip = NJU6636, .bus = SPI, .node = "backlight = <&dimmer>;" },
};

static struct rig backpack = {
	.chip = NJU6635, .bus = BACKPACK,
	.i2c = "clock-frequency = <100000>; nju-sim,retries = <3>;",
};

static struct rig dots = { .chip = NJU6580, .bus = M6800, .wires = RESET };
static struct rig panel = { .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR };
static struct rig hd44780 = {
	.chip = NJU6635, .bus = NIBBLES, .compatible = "hit,hd44780",
	.node = "display-width-chars = <16>; display-height-chars = <2>;",
};

static void use_the_i2c_bus(void)
{
	board("fail %d %ld 1 %d", STEP_BYTE, random() % 500, EAGAIN);
	sensor_longest_wait_us(500);
}

static void use_the_cpu(void)
{
	static struct buffer pages[2];
	static struct card card;

	if (!card.fd) {
		card = card_open(&dots);
		start_two_pages(&card, pages);
	}
	flip_pages(&dots, &card, pages, 500);
}

static void use_dev_lcd(void)
{
	check_equal(shell("modprobe hd44780"), 0);
	check(rig_bound(&hd44780));
	sleep_ms(random() % 2000);
	check_equal(unload_module("hd44780"), 0);
	lcd("\033[L*flash");
	sleep_ms(random() % 2000);
}

static void use_the_dimmer(void)
{
	write_file(DIMMER "brightness", str("%ld", random() % 3 * 20));
	write_file(DIMMER "bl_power", str("%ld", random() % 2 * 4));
	sleep_ms(random() % 300);
}

static void use_the_remote(void)
{
	send_nec(&panel, 1, random());
	await_remote(&panel);
	sleep_ms(500);
}

TEST(all_at_once, lit_text)
{
	static void (*const neighbours[])(void) = {
		use_the_i2c_bus, use_the_cpu, use_dev_lcd, use_the_dimmer, use_the_remote,
	};
	int64_t end;
	int status;

	check_equal(unload_module("hd44780"), 0);
	rig_up(&backpack);
	rig_up(&dots);
	rig_up(&panel);
	board_apply_source(rig_plug(&hd44780));
	rig_set(&backpack, "message", MANY_GLYPHS);

	end = now_ns() + SECONDS * 1000 * MS;
	for (size_t i = 0; i < ARRAY_SIZE(neighbours); i++) {
		if (fork())
			continue;
		while (now_ns() < end)
			neighbours[i]();
		exit(0);
	}
	for (size_t i = 0; i < ARRAY_SIZE(neighbours); i++)
		check(wait(&status) > 0 && !status);

	board("fail 0 0 0 0");
	sleep_ms(2000);
	check(take_bus_errors() > 0);
	check_works(&backpack);
	check_works(&dots);
	check_works(&panel);
	lcd("\fThe end");
	check_rows(rig, "The end");
	write_file(DIMMER "brightness", "50");
	rig_set(rig, "bl_power", "0");
	settle(rig);
	check_text(read_file(DIMMER "actual_brightness", NULL), "50\n");
}
