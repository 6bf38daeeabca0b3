// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd beside a display of the kernel's hd44780 driver */
#include <sys/wait.h>

#include "harness/test.h"

#define SUITE "lcd-hd44780"

#define SIZE	"display-width-chars = <16>; display-height-chars = <2>;"

static const struct rig ours[] = { { .chip = NJU6636, .bus = SPI, .wires = LIGHT } };
static struct rig other = {
	.chip = NJU6635, .bus = M6800, .compatible = "hit,hd44780", .node = SIZE,
};

static void check_one_node(void)
{
	check_equal(shell("test $(grep -c lcd /proc/misc) = 1 && test -c /dev/lcd"), 0);
}

static void start_hd44780(void)
{
	check_equal(shell("modprobe hd44780"), 0);
	rig_up(&other);
}

static void check_hd44780_has_it(void)
{
	check(rig_bound(&other));
	check_one_node();
	sleep_ms(5000);
	poke(&other, "mark=1");
	lcd("x");
	check(state(&other, "data") > 0);
}

static void check_ours_has_it(const struct rig *rig)
{
	check_text(rig_get(rig, "has_dev_lcd"), "1\n");
	check_one_node();
	lcd("\fHello");
	check_rows(rig, "Hello");
}

static void check_both_work_in_turn(const struct rig *rig)
{
	check_hd44780_has_it();
	check_text(rig_get(rig, "has_dev_lcd"), "0\n");
	check_works(rig);
	check_equal(unload_module("hd44780"), 0);
	check_ours_has_it(rig);
}

TEST(ours_first, ours)
{
	start_hd44780();
	check_both_work_in_turn(rig);
}

TEST_UNPLUGGED(hd44780_first, ours)
{
	start_hd44780();
	rig_up(rig);
	check_equal(log_take("/dev/lcd is taken"), 1);
	sleep_ms(5000);
	check_equal(state(rig, "backlight"), 1);
	check_both_work_in_turn(rig);
}

/* A probe of hd44780 takes about 60 ms, and registers /dev/lcd at its end. */
TEST_UNPLUGGED(both_at_once, ours)
{
	check_equal(unload_module("hd44780"), 0);
	board_apply_source(rig_plug(rig));
	board_apply_source(rig_plug(&other));
	for (int ms = -60; ms <= 120; ms += 15) {
		check_equal(unload_module("nju6636") + unload_module("nju_char"), 0);
		check_equal(shell("{ usleep %d; modprobe hd44780; } & usleep 60000; "
				  "modprobe nju6636; wait", 1000 * (120 - ms)), 0);
		check(rig_bound(rig));
		check_both_work_in_turn(rig);
	}
}

TEST(after_our_overlay_has_gone, ours)
{
	int fd = open_file("/dev/lcd", O_WRONLY);

	board_unload();
	start_hd44780();
	check_hd44780_has_it();
	check(write(fd, "x", 1) < 0 && errno == ENODEV);
}

#define ABSENT(line)	"<&absent " #line " 0>"

TEST(a_probe_that_defers_for_ever, ours)
{
	struct rig panel = { .chip = NJU6436, .bus = SERIAL };
	int fd = open_file("/dev/lcd", O_WRONLY);

	check_equal(shell("modprobe hd44780"), 0);
	check_equal(dprintf(fd, "kept"), 4);
	board_apply_source("&{/} { absent: absent { gpio-controller; #gpio-cells = <2>; };"
			   "leftover { compatible = \"hit,hd44780\"; " SIZE
			   "data-gpios = " ABSENT(4) "," ABSENT(5) "," ABSENT(6) "," ABSENT(7) ";"
			   "enable-gpios = " ABSENT(2) "; rs-gpios = " ABSENT(0) "; }; };");
	/* Each probe that succeeds has the kernel try the deferred probes again. */
	rig_up(&panel);
	sleep_ms(1000);
	check_equal(dprintf(fd, "!"), 1);
	check_rows(rig, "kept!");
}

TEST(hd44780_on_an_expander, ours)
{
	other.bus = EXPANDER;
	start_hd44780();
	check_both_work_in_turn(rig);
}

/*
 * Wire hd44780 to an expander on a bus so slow that its probe takes over half a second to claim
 * the pins. The last pin, the backlight, is on a second expander, which is still disabled.
 */
static void plug_a_slow_hd44780(void)
{
	other.bus = EXPANDER;
	other.i2c = "clock-frequency = <200>;"
		    "late: gpio@48 { reg = <0x48>; compatible = \"nxp,pcf8574\";"
		    "gpio-controller; #gpio-cells = <2>; status = \"disabled\"; };";
	other.node = SIZE "backlight-gpios = <&late 0 0>;";
	check_equal(unload_module("hd44780"), 0);
	board_apply_source(rig_plug(&other));
}

TEST(a_slow_probe_that_defers, ours)
{
	int fd = open_file("/dev/lcd", O_WRONLY);

	plug_a_slow_hd44780();
	check_equal(dprintf(fd, "kept"), 4);
	check_equal(shell("modprobe hd44780"), 0);
	check(!rig_bound(&other));
	check_equal(dprintf(fd, "!"), 1);
	check_rows(rig, "kept!");
}

TEST(a_gpio_controller_appears_during_the_probe, ours)
{
	long before;
	pid_t loader;
	int status;

	plug_a_slow_hd44780();
	before = board_count("i2c-transfers");
	loader = fork();
	if (!loader)
		exit(shell("modprobe hd44780"));
	while (board_count("i2c-transfers") == before)
		sleep_ms(10);
	check_text(rig_get(rig, "has_dev_lcd"), "1\n");

	board_apply_source("&{/i2c/gpio@48} { status = \"okay\"; };");
	check_equal(waitpid(loader, &status, 0), loader);
	check_equal(status, 0);
	check_both_work_in_turn(rig);
}
