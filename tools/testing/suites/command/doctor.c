// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor names each fault that is set up, and no other. */
#include <linux/fb.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/utsname.h>

#include "guest/card.h"
#include "guest/wiring.h"
#include "harness/test.h"

#define SUITE "command-doctor"

#define TREE	"/sys/firmware/devicetree/base"

static const struct rig characters[] = { { .chip = NJU6636, .bus = SPI, .wires = RESET } };
static const struct rig on_pi4[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ, .board = IDLE_PI4 },
};

static const struct rig dots[] = { { .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ } };

static void check_healthy(void)
{
	if (run_command("nju-lcd doctor") || strstr(heard(), "Problem") ||
	    !strstr(heard(), "Found no problem"))
		die("a healthy system gives: %s", heard());
}

static void check_finds(const char *problem, const char *cure)
{
	if (run_command("nju-lcd doctor") != 1 || strncmp(heard(), "Problem: ", 9) ||
	    strstr(heard(), "\nProblem") || !strstr(heard(), problem) || !strstr(heard(), cure))
		die("\"%s\" and \"%s\" are not the one problem in: %s", problem, cure, heard());
}

/* From here on, this test sees @text in @path. */
static void fake_file(const char *path, const char *text)
{
	static int count;
	const char *fake = str("/tmp/fake%d", count++);

	write_file(fake, text);
	check(!unshare(CLONE_NEWNS) && !mount(fake, path, NULL, MS_BIND, NULL));
}

/* From here on, this test sees a copy of the tree, with that root and a stock Pi's parameters. */
static void be_pi(const char *model, const char *soc)
{
	check(!unshare(CLONE_NEWNS));
	check_equal(shell("rm -rf /tmp/tree && cp -R " TREE " /tmp/tree && cd /tmp/tree && "
			  "printf 'Raspberry Pi %s Rev 1.1\\0' >model && "
			  "printf 'brcm,%s\\0' >compatible && mkdir -p __overrides__ && "
			  "touch __overrides__/audio __overrides__/spi && "
			  "mount --bind /tmp/tree " TREE, model, soc), 0);
}

static void fake_command(const char *name, const char *answer)
{
	check_equal(shell("mkdir -p /tmp/fakes && cd /tmp/fakes && "
			  "printf '#!/bin/sh\\necho %s\\n' >%s && chmod +x %s",
			  answer, name, name), 0);
	setenv("PATH", "/tmp/fakes:/usr/bin:/bin", 1);
}

static void boot(struct rig *rig, const char *overlay)
{
	rig_boot(rig, 0, released_wiring(overlay), "/overlays", overlay);
}

TEST_UNPLUGGED(overlays, characters)
{
	add_firmware("#dtoverlay=nju6636-spi\n");
	check_finds("no overlay describes a display", "config.txt");
	add_firmware("arm_boost=1\r\ndtoverlay=nju6636-spi\r\n");
	check_finds("config.txt:2: the overlay nju6636-spi is not applied", "Reboot");
	add_firmware("[cm5]\ndtoverlay=nju6636-spi\n");
	check_finds("no overlay describes a display", "does not read what stands under [cm5]");
	add_firmware("dtoverlay=nju6580-spi-pi5\n");
	check_finds("is not applied", "for the Pi 5");

	boot(rig, "nju6636-spi");
	add_firmware("dtoverlay=nju6636-spi,contrast=3,spi0-0\n");
	check_healthy();
	add_firmware("dtoverlay=nju6636-spy\n");
	check_finds("no overlay nju6636-spy", "spelling");
	add_firmware("include more.txt\n");
	shell("echo dtoverlay=nju6636-spi,contrst=3 >/boot/firmware/more.txt");
	check_finds("more.txt:1: nju6636-spi has no parameter contrst", "README");
	add_firmware("dtoverlay=nju6636-spi,display_width=16,display_height=2,oscillator=90000,"
		     "contrast=3,spi0-0,refresh=2000\n");
	check_finds("cuts off \"=2000\"", "dtparam=");
}

/* The sections of a stock config.txt, with our lines at its end */
#define STOCK	"# For more options\n#dtparam=spi=on\ndtparam=audio=on\n\n" \
		"dtoverlay=vc4-kms-v3d\nmax_framebuffers=2\n\n[cm4]\notg_mode=1\n\n" \
		"[cm5]\ndtoverlay=dwc2,dr_mode=host\n\n[all]\n"
#define OURS	"dtoverlay=nju6636-spi"

TEST_UNPLUGGED(lines_against_the_running_tree, characters)
{
	static const char *const cases[][2] = {
		{ OURS "\ndtparam=contrast=5\ndtparam=spi=on,i2c_arm=on\n" },
		{ "  " OURS ",pin_rs=20 # the display\r\n" },
		{ OURS "\n[none]\ndtoverlay=nju6467-spi,typo\n[pi4]\ndtoverlay=nju6635-4bit\n" },
		{ OURS "\n[pi5]\ndtoverlay=nju6580-spi-pi5\ndtparam=typo\n" },
		{ OURS "\n[gpio4=1]\ndtoverlay=nju6467-spi\n" },
		{ OURS "\ndtparam=contrst=5\n",
		  "config.txt:16: nju6636-spi has no parameter contrst" },
		{ OURS "\ndtparam=display_width=16,display_height=2,oscillator=90000,contrast=3,"
		  "speed=500000,spi0-0,refresh=20000\n", "cuts off \"20000\"" },
		{ OURS "\ndtoverlay=w1-gpio\ndtparam=contrast=5\n", "does not reach nju6636-spi" },
		{ OURS ",pin_rs=5\n", "GPIO 5 for rs-gpios, and GPIO 20 is in use" },
		{ OURS "\ndtparam=pin_bl=12\n", "GPIO 12 for backlight-gpios, and no pin" },
		{ OURS ",pin_vdd=17\n", "GPIO 17 for vdd-supply" },
		{ OURS " # the display\n", "takes the comment for a part of the name" },
		{ OURS "#1\n", "takes the comment for a part of the name" },
		{ OURS "\ndtoverlay=nju6467-spi\n", "line 15 has the same chip select on spi0" },
		{ OURS ",spi1-1\n", "dtoverlay=spi1-2cs before" },
		{ OURS "\ndtoverlay=nju6635-i2c,i2c3\n", "the bus i2c3 is not enabled" },
		{ OURS ",spi0-1\n", "CE1, and CE0 is in use" },
		{ "dtoverlay=nju6636-8bit\n", "its bus is not SPI" },
	};

	boot(rig, "nju6636-spi");
	be_pi("4 Model B", "bcm2711");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		add_firmware(str(STOCK "%s", cases[i][0]));
		if (cases[i][1])
			check_finds(cases[i][1], "");
		else
			check_healthy();
	}
}

TEST_UNPLUGGED(merged_lines, characters)
{
	struct rig rigs[RIG_SOCKETS];

	wiring_add_line("nju6635-i2c");
	wiring_add_line("nju6635-i2c,addr=0x26,node=auxdisplay2");
	wiring_add_line("spi1-1cs");
	wiring_add_line("nju6580-spi,spi1-0,pin_a0=26,pin_vlcd=25,t1_high");
	wiring_plug_all(rigs);
	wiring_bind(&rigs[0]);
	wiring_bind(&rigs[2]);
	add_firmware("dtoverlay=nju6635-i2c\ndtoverlay=nju6635-i2c,addr=0x26\n");
	check_finds("config.txt:2: the firmware merges this line with line 1",
		    "Write: dtoverlay=nju6635-i2c,addr=0x26,node=auxdisplay2\n");
	add_firmware("dtoverlay=nju6635-i2c\ndtoverlay=nju6635-i2c,addr=0x26,node=auxdisplay2\n"
		     "dtoverlay=nju6580-spi,spi1-0,pin_a0=26,pin_vlcd=25,t1_high\n");
	check_healthy();
	shell("echo dtoverlay=nju6580-serial >>/boot/firmware/config.txt");
	check_finds("line 3 claims the NJU6580's clock pin too", "an overlay of your own");
}

TEST_UNPLUGGED(a_backpack_at_another_address, characters)
{
	struct rig rigs[RIG_SOCKETS];

	wiring_add_line("nju6635-i2c");
	wiring_plug_all(rigs);
	board("expander 0 1 0x3f");
	wiring_bind(&rigs[0]);
	add_firmware("dtoverlay=nju6635-i2c\n");
	check_finds("cannot start the chip", "Give addr=0x3f,");
	log_take("nju6635");
}

TEST_UNPLUGGED(each_filter, characters)
{
	static const char *const pis[][2] = {
		{ "Model B Plus", "pi1" }, { "2 Model B", "pi2" }, { "3 Model B", "pi3" },
		{ "3 Model A Plus", "pi3 pi3+" }, { "4 Model B", "pi4" }, { "400", "pi4 pi400" },
		{ "5 Model B", "pi5" }, { "500", "pi5 pi500" }, { "Zero", "pi0" },
		{ "Zero W", "pi0 pi0w" }, { "Zero 2 W", "pi0 pi0w pi02" },
		{ "Compute Module", "pi1 cm1" }, { "Compute Module 3 Plus", "pi3 cm3 cm3+" },
		{ "Compute Module 4", "pi4 cm4" }, { "Compute Module 4S", "pi4 cm4s" },
		{ "Compute Module 5 Lite", "pi5 cm5" },
	};

	add_firmware(STOCK);
	shell("cd /boot/firmware; for filter in pi0 pi0w pi02 pi1 pi2 pi3 pi3+ pi4 pi400 pi5 pi500 "
	      "cm1 cm3 cm3+ cm4 cm4s cm5 none; do echo dtoverlay=nju6$filter >$filter.txt; "
	      "printf '[%%s]\\r\\ninclude %%s.txt\\r\\n' $filter $filter >>config.txt; done");
	be_pi("", "bcm2711");
	for (size_t i = 0; i < ARRAY_SIZE(pis); i++) {
		write_file("/tmp/tree/model", str("Raspberry Pi %s Rev 1.0", pis[i][0]));
		run_command("echo $(nju-lcd doctor | "
			    "sed -n 's/.*no overlay nju6\\(.*\\), as.*/\\1/p')");
		check_text(heard(), str("%s\n", pis[i][1]));
	}
}

TEST_UNPLUGGED(prefixes, characters)
{
	boot(rig, "nju6636-spi");
	add_firmware("os_prefix=current/\noverlay_prefix=extra/\n" OURS "\n");
	check_finds("as /boot/firmware/extra/nju6636-spi.dtbo", "make install");
	shell("cd /boot/firmware; mv overlays extra; mkdir -p current/extra");
	check_healthy();
	shell("touch /boot/firmware/current/extra/README");
	check_equal(run_command("nju-lcd doctor --overlay-prefix"), 0);
	check_text(heard(), "/boot/firmware/current/extra/\n");
}

static const struct rig panel[] = { { .chip = NJU6436, .bus = SERIAL } };

TEST_UNPLUGGED(map_comes_too_early, panel)
{
	boot(rig, "nju6436-serial");
	add_firmware("dtoverlay=my-panel\ndtoverlay=nju6436-serial\n");
	check_equal(run_command("printf '0\\n\\n\\n\\n\\nn\\nn\\nn\\nn\\nn\\n\\nn\\n' | "
				"nju-lcd map && cp my-panel.dtbo /boot/firmware/overlays"), 0);
	check_finds("config.txt:1: my-panel comes before nju6436-serial", "nju-lcd map");
	check_equal(run_command("echo y | nju-lcd map"), 0);
	check_text(read_file("/boot/firmware/config.txt", NULL),
		   "#dtoverlay=my-panel\ndtoverlay=nju6436-serial\n\n[all]\ndtoverlay=my-panel\n");
	check_healthy();
}

TEST_UNPLUGGED(map_replaces_a_key_code, panel)
{
	boot(rig, "nju6436-serial");
	add_firmware("dtoverlay=nju6436-serial,key12=161\ndtoverlay=my-panel\n");
	check_equal(run_command("cp /released/1.2.0/my-panel.answers . && printf '\\nn\\n' | "
				"nju-lcd map && cp my-panel.dtbo /boot/firmware/overlays"), 0);
	check_finds("my-panel replaces the key code that line 1 gives", "nju-lcd map");
}

static const struct rig plain_dots[] = { { .chip = NJU6580, .bus = SPI } };

TEST_UNPLUGGED(clock_pin_and_source, plain_dots)
{
	boot(rig, "nju6580-spi");
	rig_unbind(rig);
	add_firmware("dtoverlay=nju6580-spi\n");
	check_finds("the kernel's log does not say why", "drivers_probe");
	board_apply_source("&{/} { onewire@0 { gpios = <&gpio 4 0>; }; };");
	check_finds("GPIO 4 is the NJU6580's clock, and 1-Wire", "w1-gpio,gpiopin=");
	board("unload 3");
	be_pi("5 Model B", "bcm2712");
	check_finds("this is a Pi 5", "Add -pi5");
}

TEST(modules, characters)
{
	struct utsname kernel;

	uname(&kernel);
	add_firmware("");
	shell("cd /lib/modules; mkdir 99.0 99.0-other; : >99.0/modules.builtin; "
	      ": >99.0-other/modules.builtin; : >/etc/debian_version");
	check_finds("not built for the kernel of the next boot, 99.0.", "linux-headers-99.0");
	shell("cp /lib/modules/%s/modules.* /lib/modules/99.0", kernel.release);
	check_healthy();
	shell("rm -r /lib/modules/99*");

	check_equal(unload_module("nju6636"), 0);
	check_finds("nju6636 is not loaded", "modprobe nju6636");
	fake_file("/proc/sys/kernel/osrelease", "6.12.25+rpt-rpi-v8\n");
	fake_command("getconf", "32");
	check_finds("not built for the running kernel, 6.12.25+rpt-rpi-v8",
		    "Install the 64-bit Raspberry Pi OS");
	fake_file("/proc/sys/kernel/osrelease", "5.15.84-v8+\n");
	check_finds("not built for the running kernel", "too old");
}

static const struct rig failing[] = {
	{ .chip = NJU6636, .bus = SPI, .node = "njr,contrast = <9>;" },
	{
		.chip = NJU6635, .bus = NIBBLES,
		.node = "vdd-supply = <&late>; }; &{/} { late: late { "
			"compatible = \"no,driver\"; };",
	},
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
	board("unload 5");
	board_apply_source("&gpio { uart: uart { txd { pins = \"gpio12\"; }; }; };\n"
			   "&{/} { serial@1 { pinctrl-0 = <&uart>; }; };");
	check_finds("GPIO 12 is in the NJU6636's rs-gpios, and a serial port holds it", "pin_");
	board("unload 5");
	board_apply_source("&{/} { fan { alarm-gpios = <&gpio 50 0>, <&gpio 12 0>; }; };");
	check_finds("GPIO 12 is in the NJU6636's rs-gpios, and fan holds it", "remove that node");
}

TEST(core_clock, on_pi4)
{
	add_firmware("");
	check_healthy();
	check(strstr(heard(), "Remark: the core clock"));
	add_firmware("core_freq_min=500\n");
	check_healthy();
	check(!strstr(heard(), "Remark"));
}

TEST(a_dark_display_stays_dark, dots)
{
	add_firmware("");
	check_works(rig);
	check_equal(ioctl(open_file(fb_node(rig), O_RDWR), FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	poke(rig, "mark=1");
	check_healthy();
	sleep_ms(500);
	check_equal(state(rig, "edges"), 0);
	/* The console would stay blanked, even on the next test's display. */
	check_equal(ioctl(open_file(fb_node(rig), O_RDWR), FBIOBLANK, FB_BLANK_UNBLANK), 0);
}

TEST(desktop, dots)
{
	add_firmware("");
	check_healthy();
	card_open(rig);
	check_finds("nju-test holds /dev/dri/card", "another card");
	shell("mkdir -p /etc/udev/rules.d; : >/etc/udev/rules.d/72-nju-lcd-seat.rules");
	check_finds("nju-test holds /dev/dri/card", "72-nju-lcd-seat.rules");
	shell("rm -r /etc/udev");
}

/* The test itself has the card open too, as logind would, but is not its master. */
TEST(boot_splash, dots)
{
	const char *card = str("/dev/dri%s", strrchr(find_path(rig_path(rig, "drm/card*")), '/'));

	add_firmware("");
	if (!fork()) {
		prctl(PR_SET_NAME, "plymouthd");
		card_open(rig);
		pause();
	}
	sleep_ms(500);
	open_file(card, O_RDWR);
	check_finds("Problem: plymouthd holds /dev/dri/card", "plymouth quit");
	check(!strstr(heard(), "desktop"));
}

static const struct rig sandboxed[] = {
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS },
};

/* Docker's mounts, and then what the options in nju-lcd.1 make of them */
TEST(in_a_container, sandboxed)
{
	add_firmware("");
	check(!unshare(CLONE_NEWNS) && !mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL));
	check(!mount(NULL, "/sys", NULL, MS_REMOUNT | MS_BIND | MS_RDONLY, NULL));
	check(!mount("none", "/sys/firmware", "tmpfs", MS_RDONLY, NULL));
	check_one_line("nju-lcd text 1", 1, "systempaths=unconfined");
	check_one_line("nju-lcd doctor", 1, "systempaths=unconfined");

	check(!umount("/sys/firmware"));
	check_one_line("nju-lcd text 1", 1, "/sys is read-only");
	check_one_line("nju-lcd set power on", 1, "/sys is read-only");
	check_finds("/sys is read-only", "-v /sys/devices:/sys/devices");

	check(!mount("/sys/devices", "/sys/devices", NULL, MS_BIND, NULL));
	check(!mount(NULL, "/sys/devices", NULL, MS_REMOUNT | MS_BIND, NULL));
	check_equal(run_command("nju-lcd text 1"), 0);
	check_lines(rig, "1");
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
