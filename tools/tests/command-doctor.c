// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor names each fault that is set up, and no other. */
#include <sys/utsname.h>

#include "guest/card.h"
#include "test.h"

#define SUITE "command-doctor"

static const struct rig characters[] = { { NJU6636, SPI, RESET, .model = NULL } };
static const struct rig on_pi4[] = { { NJU6580, SPI, RESET | DREQ, .board = IDLE_PI4 } };
static const struct rig dots[] = { { NJU6580, SPI, RESET | DREQ, .model = NULL } };

static void check_healthy(void)
{
	if (run_command("nju-lcd doctor") || strncmp(heard(), "Found no problem", 16))
		die("a healthy system gives: %s", heard());
}

static void check_finds(const char *problem, const char *cure)
{
	if (run_command("nju-lcd doctor") != 1 || strncmp(heard(), "Problem: ", 9) ||
	    strstr(heard(), "\nProblem") || !strstr(heard(), problem) || !strstr(heard(), cure))
		die("\"%s\" and \"%s\" are not the one problem in: %s", problem, cure, heard());
}

TEST_UNPLUGGED(overlays, characters)
{
	add_firmware("#dtoverlay=nju6636-spi\n");
	check_finds("no overlay describes a display", "config.txt");
	add_firmware("dtparam=audio=on\r\ndtoverlay=nju6636-spi\r\n");
	check_finds("config.txt:2: the overlay nju6636-spi is not applied", "Reboot");
	add_firmware("[cm5]\ndtoverlay=nju6636-spi\n");
	check_finds("is not applied", "under [cm5]");
	add_firmware("dtoverlay=nju6580-spi-pi5\n");
	check_finds("is not applied", "for the Pi 5");

	rig_up(rig);
	add_firmware("dtoverlay=nju6636-spi,contrast=3,spi0-0\n");
	check_healthy();
	add_firmware("dtoverlay=nju6636-spy\n");
	check_finds("no overlay nju6636-spy", "spelling");
	add_firmware("include more.txt\n");
	shell("echo dtoverlay=nju6636-spi,contrst=3 >/boot/firmware/more.txt");
	check_finds("more.txt:1: nju6636-spi has no parameter contrst", "README");
	add_firmware("dtoverlay=nju6636-spi,display_width=16,display_height=2,pin_reset=12,"
		     "pin_rs=20,pin_bl=18,refresh=2000\n");
	check_finds("cuts off \"000\"", "dtparam=");
}

TEST(modules, characters)
{
	struct utsname kernel;

	uname(&kernel);
	add_firmware("");
	shell("cd /lib/modules; mkdir 99.0 99.0-other; : >99.0/modules.builtin; "
	      ": >99.0-other/modules.builtin");
	check_finds("not built for the kernel of the next boot, 99.0.", "linux-headers-99.0");
	shell("echo updates/dkms/nju6636.ko.xz: >/lib/modules/99.0/modules.dep");
	check_healthy();
	shell("rm -r /lib/modules/99*");

	check_equal(unload_module("nju6636"), 0);
	check_finds("nju6636 is not loaded", "modprobe nju6636");
	shell("cd /lib/modules/*/ && mv modules.dep kept");
	run_command("nju-lcd doctor; cd /lib/modules/*/ && mv kept modules.dep");
	check(strstr(heard(), str("not built for the running kernel, %s", kernel.release)));
}

static const struct rig failing[] = {
	{ NJU6636, SPI, 0, .node = "njr,contrast = <9>;" },
	{ NJU6635, NIBBLES, 0, .node = "vdd-supply = <&late>; }; &{/} { late: late { "
				       "compatible = \"no,driver\"; };" },
};

TEST_UNPLUGGED(probes, failing)
{
	add_firmware("");
	rig_load_driver(rig);
	board_apply_source(rig_plug(rig));
	if (rig->bus == SPI)
		check_finds("probe of spi0.0 failed",
			    "njr,contrast must be one number from 0 to 7");
	else
		check_finds("probe of lcd0 is deferred", "supply");
	log_take("nju663");
}

/* The rig's first two lines are 12 and 13, for RS and RESET. */
TEST(pins, characters)
{
	add_firmware("");
	board_apply_source("&gpio { far: far { brcm,pins = <2 3>; }; };\n"
			   "&{/} { i2c@1 { pinctrl-0 = <&far>; }; };");
	board_apply_source("&gpio { off: off { brcm,pins = <12>; }; };\n"
			   "&{/} { i2s@1 { pinctrl-0 = <&off>; status = \"disabled\"; }; };");
	check_healthy();
	board_apply_source("&gpio { near: near { brcm,pins = <3 12>; }; };\n"
			   "&{/} { i2c@2 { pinctrl-0 = <&near>; }; };");
	check_finds("GPIO 12 is in the NJU6636's rs-gpios, and I2C holds it", "pin_");
	board("unload 5");
	board_apply_source("&gpio { named: named { pins = \"gpio18\", \"gpio13\"; }; };\n"
			   "&{/} { i2s@2 { pinctrl-0 = <&named>; }; };");
	check_finds("GPIO 13 is in the NJU6636's reset-gpios, and I2S holds it", "audio board");
}

TEST(core_clock, on_pi4)
{
	add_firmware("");
	check_finds("core clock", "core_freq");
	add_firmware("core_freq_min=500\n");
	check_healthy();
}

TEST(desktop, dots)
{
	add_firmware("");
	check_healthy();
	card_open(rig);
	check_finds("nju-test holds /dev/dri/card", "72-nju-lcd-seat.rules");
}

static const char *doctor_as(gid_t group)
{
	shell_as(group, "nju-lcd doctor >/tmp/home/said");
	return read_file("/tmp/home/said", NULL);
}

TEST(group, characters)
{
	add_firmware("");
	start_udev();
	shell("mkdir -m 777 /tmp/home");
	check(strstr(doctor_as(44), "udev has not given"));
	check_equal(shell("udevadm trigger -c add && sleep 3"), 0);
	check(strstr(doctor_as(44), "Found no problem"));
	check(strstr(doctor_as(100), "sudo adduser $USER video"));
}
