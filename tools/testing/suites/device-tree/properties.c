// SPDX-License-Identifier: GPL-2.0
/* Wrong device trees: each fails the probe with one line that names the property. */
#include "harness/test.h"

#define SUITE "properties"

#define PIN	"<&gpio 60 0>"

/* The node's source ends with a comment, which is what the error must say. */
#define WRONG(source, says)	.node = source "//" says "\n"

static const struct rig wrong[] = {
	{ .chip = NJU6635, .bus = M6800,
	  WRONG("display-width-chars = <33>;", "display-width-chars must be") },
	{ .chip = NJU6635, .bus = M6800,
	  WRONG("display-width-chars = <32>; display-height-chars = <2>;",
		"display-height-chars must be one number from 1 to 1") },
	{ .chip = NJU6635, .bus = M6800,
	  WRONG("data-gpios = " PIN ";", "data-gpios has 1 pins, must have 4 or 8") },
	{ .chip = NJU6635, .bus = M6800,
	  WRONG("/delete-property/ data-gpios;", "needs data-gpios") },
	{ .chip = NJU6635, .bus = M6800,
	  WRONG("/delete-property/ enable-gpios;", "enable-gpios is missing") },
	{ .chip = NJU6635, .bus = M6800,
	  WRONG("led@0 { reg = <0>; };", "led@0: this display has no icons") },
	{ .chip = NJU6635, .bus = M6800,
	  WRONG("clock-frequency = <270>;", "from 67500 to 810000") },
	{ .chip = NJU6635, .bus = BACKPACK,
	  WRONG("njr,backpack-ports = <0 1 2 3>;", "must have eight numbers") },
	{ .chip = NJU6635, .bus = BACKPACK,
	  WRONG("njr,backpack-ports = <0 1 2 3 4 5 6 6>;", "each of 0 to 7") },
	{ .chip = NJU6635, .bus = BACKPACK,
	  WRONG("njr,backpack-ports = <0 1 2 3 4 5 6 39>;", "each of 0 to 7") },
	{ .chip = NJU6635, .bus = BACKPACK,
	  WRONG("njr,backpack = <&gpio>;", "must name an njr,lcd-backpack") },
	{ .chip = NJU6635, .bus = BACKPACK, .wires = VDD,
	  WRONG("", "vdd-supply cannot go with njr,backpack") },
	{ .chip = NJU6636, .bus = NIBBLES, WRONG("", "data-gpios has 4 pins, must have 8") },
	{ .chip = NJU6636, .bus = SPI,
	  WRONG("/delete-property/ rs-gpios;", "rs-gpios is missing") },
	{ .chip = NJU6636, .bus = SPI,
	  WRONG("njr,contrast = <8>;", "njr,contrast must be one number from 0 to 7") },
	{ .chip = NJU6636, .bus = SPI,
	  WRONG("display-width-chars;", "display-width-chars must be") },
	{ .chip = NJU6636, .bus = SPI,
	  WRONG("display-height-chars = <0>;", "display-height-chars must be") },
	{ .chip = NJU6636, .bus = SPI,
	  WRONG("njr,refresh-interval-ms = <1>;", "njr,refresh-interval-ms must be") },
	{ .chip = NJU6636, .bus = SPI, .wires = LIGHT,
	  WRONG("backlight = <&dimmer>;", "backlight or backlight-gpios") },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | EXTERNAL,
	  WRONG("njr,t1-high;", "or njr,t1-high, not both") },
	{ .chip = NJU6467, .bus = SERIAL,
	  WRONG("led@24 { reg = <24>; };", "led@24: reg must be from 0 to 23") },
	{ .chip = NJU6467, .bus = SERIAL,
	  WRONG("led@1 { reg = <1>; }; led@2 { reg = <1>; };", "used only once") },
	{ .chip = NJU6467, .bus = SERIAL,
	  WRONG("mosi-gpios = " PIN ", <&gpio 61 0>;", "mosi-gpios has 2 pins") },
	{ .chip = NJU6467, .bus = SERIAL,
	  WRONG("reset-gpios = <&gpio 12 0>;", "cannot claim reset-gpios") },
	{ .chip = NJU6467, .bus = SERIAL,
	  WRONG("/delete-property/ sck-gpios;", "needs sck-gpios") },
	{ .chip = NJU6580, .bus = SPI, WRONG("njr,icon-row = \"dots\";", "njr,icon-row must be") },
	{ .chip = NJU6580, .bus = SPI, WRONG("njr,contrast = <32>;", "njr,contrast must be") },
	{ .chip = NJU6580, .bus = SPI,
	  WRONG("njr,power-settle-ms = <0xffffffff>;", "njr,power-settle-ms must be") },
	{ .chip = NJU6580, .bus = SPI, WRONG("width-mm = <1 2>;", "width-mm must be") },
	{ .chip = NJU6580, .bus = SPI, WRONG("rotation = <90>;", "rotation must be 0 or 180") },
	{ .chip = NJU6580, .bus = SPI,
	  WRONG("assigned-clock-rates = <19200000>;",
		"19200000 Hz, and CLI needs 200000 to 800000") },
	{ .chip = NJU6580, .bus = SPI, WRONG("assigned-clock-rates = <32768>;", "has 32768 Hz") },
	{ .chip = NJU6580, .bus = SPI, WRONG("clocks = <&clocks 1>;", "cannot get clocks") },
	{ .chip = NJU6580, .bus = SPI,
	  WRONG("njr,fbdev-depth = <24>;", "njr,fbdev-depth must be 16 or 32") },
	{ .chip = NJU6580, .bus = SPI, .wires = VLCD, WRONG("", "vlcd-supply needs reset-gpios") },
	{ .chip = NJU6580, .bus = I8080,
	  WRONG("enable-gpios = " PIN ";", "enable-gpios (6800) or wr-gpios") },
	{ .chip = NJU6580, .bus = EXPANDER,
	  WRONG("dreq-gpios = <&expander 7 0>;", "dreq-gpios needs a pin that") },
	{ .chip = NJU6436, .bus = SPI,
	  WRONG("/delete-property/ spi-cs-high;", "spi-cs-high is missing") },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS,
	  WRONG("/delete-property/ linux,keymap;", "req1-gpios and linux,keymap") },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS,
	  WRONG("linux,keymap = <0x06000001>;", "linux,keymap takes rows 0 to 5") },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS,
	  WRONG("linux,keymap = <0x00000300>;", "codes up to 0x2ff") },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS,
	  WRONG("njr,key-word-order = <0 1 2 3 4 5 6 6>;", "njr,key-word-order") },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS,
	  WRONG("njr,key-word-order = <0 1 2 3 4 5 6 99>;", "njr,key-word-order") },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS,
	  WRONG("clock-frequency = <0>;", "clock-frequency must be") },
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS,
	  WRONG("/delete-property/ miso-gpios;", "miso-gpios is missing") },
	{ .chip = NJU6436, .bus = SPI, .wires = IR,
	  WRONG("/delete-property/ miso-gpios;", "IR needs miso-gpios") },
	{ .chip = NJU6436, .bus = SPI, .wires = IR,
	  WRONG("linux,rc-map-name;", "linux,rc-map-name must be a string") },
	{ .chip = NJU6436, .bus = SPI, WRONG("wakeup-source;", "wakeup-source needs req1-gpios") },
	{ .chip = NJU6436, .bus = SPI, .wires = DIGITS,
	  WRONG("njr,segments-per-digit = <9>;", "njr,segments-per-digit must") },
	{ .chip = NJU6436, .bus = SPI, .wires = DIGITS,
	  WRONG("njr,colon-segments = <1>;", "njr,colon-segments must have") },
	{ .chip = NJU6436, .bus = SPI, .wires = DIGITS,
	  WRONG("njr,colon-segments = <8 70>;", "takes digits under 8") },
	{ .chip = NJU6436, .bus = SPI,
	  WRONG("njr,colon-segments = <0 70>;", "takes digits under 0") },
	{ .chip = NJU6436, .bus = SPI, .wires = DIGITS,
	  WRONG("njr,segments-per-digit = <7>;", "njr,digit-segments must") },
	{ .chip = NJU6436, .bus = SPI, .wires = DIGITS,
	  WRONG("njr,digit-segments = <0 1 2 3 4 5 6 240>;",
		"njr,digit-segments takes numbers from 0 to 239") },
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
