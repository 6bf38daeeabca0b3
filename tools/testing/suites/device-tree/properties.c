// SPDX-License-Identifier: GPL-2.0
/* Wrong device trees: each fails the probe with one line that names the property. */
#include "harness/test.h"

#define SUITE "properties"

#define PIN	"<&gpio 60 0>"

/* A node that ends with a comment, which is what the error must say. */
#define WRONG(which, kind, extra, source, says) \
	{ .chip = which, .bus = kind, .wires = extra, .node = source "//" says "\n" }

static const struct rig wrong[] = {
	WRONG(NJU6635, M6800, 0, "display-width-chars = <33>;", "display-width-chars must be"),
	WRONG(NJU6635, M6800, 0, "display-width-chars = <32>; display-height-chars = <2>;",
	      "display-height-chars must be one number from 1 to 1"),
	WRONG(NJU6635, M6800, 0, "data-gpios = " PIN ";",
	      "data-gpios has 1 pins, must have 4 or 8"),
	WRONG(NJU6635, M6800, 0, "/delete-property/ data-gpios;", "needs data-gpios"),
	WRONG(NJU6635, M6800, 0, "/delete-property/ enable-gpios;", "enable-gpios is missing"),
	WRONG(NJU6635, M6800, 0, "led@0 { reg = <0>; };", "led@0: this display has no icons"),
	WRONG(NJU6635, M6800, 0, "clock-frequency = <270>;", "from 67500 to 810000"),
	WRONG(NJU6635, BACKPACK, 0, "njr,backpack-ports = <0 1 2 3>;", "must have eight numbers"),
	WRONG(NJU6635, BACKPACK, 0, "njr,backpack-ports = <0 1 2 3 4 5 6 6>;", "each of 0 to 7"),
	WRONG(NJU6635, BACKPACK, 0, "njr,backpack-ports = <0 1 2 3 4 5 6 39>;", "each of 0 to 7"),
	WRONG(NJU6635, BACKPACK, 0, "njr,backpack = <&gpio>;", "must name an njr,lcd-backpack"),
	WRONG(NJU6635, BACKPACK, VDD, "", "vdd-supply cannot go with njr,backpack"),
	WRONG(NJU6636, NIBBLES, 0, "", "data-gpios has 4 pins, must have 8"),
	WRONG(NJU6636, SPI, 0, "/delete-property/ rs-gpios;", "rs-gpios is missing"),
	WRONG(NJU6636, SPI, 0, "njr,contrast = <8>;",
	      "njr,contrast must be one number from 0 to 7"),
	WRONG(NJU6636, SPI, 0, "display-width-chars;", "display-width-chars must be"),
	WRONG(NJU6636, SPI, 0, "display-height-chars = <0>;", "display-height-chars must be"),
	WRONG(NJU6636, SPI, 0, "njr,refresh-interval-ms = <1>;", "njr,refresh-interval-ms must be"),
	WRONG(NJU6636, SPI, LIGHT, "backlight = <&dimmer>;", "backlight or backlight-gpios"),
	WRONG(NJU6580, SPI, RESET | EXTERNAL, "njr,t1-high;", "or njr,t1-high, not both"),
	WRONG(NJU6467, SERIAL, 0, "led@24 { reg = <24>; };", "led@24: reg must be from 0 to 23"),
	WRONG(NJU6467, SERIAL, 0, "led@1 { reg = <1>; }; led@2 { reg = <1>; };", "used only once"),
	WRONG(NJU6467, SERIAL, 0, "mosi-gpios = " PIN ", <&gpio 61 0>;", "mosi-gpios has 2 pins"),
	WRONG(NJU6467, SERIAL, 0, "reset-gpios = <&gpio 12 0>;", "cannot claim reset-gpios"),
	WRONG(NJU6467, SERIAL, 0, "/delete-property/ sck-gpios;", "needs sck-gpios"),
	WRONG(NJU6580, SPI, 0, "njr,icon-row = \"dots\";", "njr,icon-row must be"),
	WRONG(NJU6580, SPI, 0, "njr,contrast = <32>;", "njr,contrast must be"),
	WRONG(NJU6580, SPI, 0, "njr,power-settle-ms = <0xffffffff>;",
	      "njr,power-settle-ms must be"),
	WRONG(NJU6580, SPI, 0, "width-mm = <1 2>;", "width-mm must be"),
	WRONG(NJU6580, SPI, 0, "clocks = <&clocks 1>;", "cannot get clocks"),
	WRONG(NJU6580, SPI, 0, "njr,fbdev-depth = <24>;", "njr,fbdev-depth must be 16 or 32"),
	WRONG(NJU6580, SPI, VLCD, "", "vlcd-supply needs reset-gpios"),
	WRONG(NJU6580, I8080, 0, "enable-gpios = " PIN ";", "enable-gpios (6800) or wr-gpios"),
	WRONG(NJU6580, EXPANDER, 0, "dreq-gpios = <&expander 7 0>;", "dreq-gpios needs a pin that"),
	WRONG(NJU6436, SPI, 0, "/delete-property/ spi-cs-high;", "spi-cs-high is missing"),
	WRONG(NJU6436, SPI, KEYS, "/delete-property/ linux,keymap;", "req1-gpios and linux,keymap"),
	WRONG(NJU6436, SPI, KEYS, "linux,keymap = <0x06000001>;", "linux,keymap takes rows 0 to 5"),
	WRONG(NJU6436, SPI, KEYS, "linux,keymap = <0x00000300>;", "codes up to 0x2ff"),
	WRONG(NJU6436, SPI, KEYS, "njr,key-word-order = <0 1 2 3 4 5 6 6>;", "njr,key-word-order"),
	WRONG(NJU6436, SPI, KEYS, "njr,key-word-order = <0 1 2 3 4 5 6 99>;", "njr,key-word-order"),
	WRONG(NJU6436, SPI, KEYS, "clock-frequency = <0>;", "clock-frequency must be"),
	WRONG(NJU6436, SERIAL, KEYS, "/delete-property/ miso-gpios;", "miso-gpios is missing"),
	WRONG(NJU6436, SPI, IR, "/delete-property/ miso-gpios;", "IR needs miso-gpios"),
	WRONG(NJU6436, SPI, IR, "linux,rc-map-name;", "linux,rc-map-name must be a string"),
	WRONG(NJU6436, SPI, 0, "wakeup-source;", "wakeup-source needs req1-gpios"),
	WRONG(NJU6436, SPI, DIGITS, "njr,segments-per-digit = <9>;", "njr,segments-per-digit must"),
	WRONG(NJU6436, SPI, DIGITS, "njr,colon-segments = <1>;", "njr,colon-segments must have"),
	WRONG(NJU6436, SPI, DIGITS, "njr,colon-segments = <8 70>;", "takes digits under 8"),
	WRONG(NJU6436, SPI, 0, "njr,colon-segments = <0 70>;", "takes digits under 0"),
	WRONG(NJU6436, SPI, DIGITS, "njr,segments-per-digit = <7>;", "njr,digit-segments must"),
	WRONG(NJU6436, SPI, DIGITS, "njr,digit-segments = <0 1 2 3 4 5 6 240>;",
	      "njr,digit-segments takes numbers from 0 to 239"),
};

TEST_UNPLUGGED(refused, wrong)
{
	const char *comment = strstr(rig->node, "//") + 2;
	const char *says = strndup(comment, strlen(comment) - 1);

	rig_load_driver(rig);
	board_apply_source(rig_plug(rig));
	check(!rig_bound(rig));
	check_equal(log_take(says), 1);
	/* The driver core and the keymap helper have their own say. */
	log_take("failed with error");
	log_take("invalid keymap entry");
}

#define NAME_32	"0123456789abcdef0123456789abcdef"

static const struct rig long_names[] = {
	{
		.chip = NJU6636, .bus = SPI,
		.node = "led@1 { reg = <1>; label = \"" NAME_32 NAME_32 "\"; };",
	},
	{
		.chip = NJU6636, .bus = SPI,
		.node = "led@1 { reg = <1>; function = \"" NAME_32 NAME_32 "\"; };",
	},
};

/* Older kernels cut the name off, and a device tree that works on them must go on working. */
TEST_UNPLUGGED(an_led_name_that_is_too_long, long_names)
{
	rig_load_driver(rig);
	board_apply_source(rig_plug(rig));
	if (rig_bound(rig)) {
		check(find_path("/sys/class/leds/*" NAME_32 "*"));
		return;
	}

	check_equal(log_take("led@1: the LED's name must be under 64 bytes"), 1);
	log_take("failed with error");
}
