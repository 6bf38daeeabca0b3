// SPDX-License-Identifier: GPL-2.0
/* What was written against a release still works. Only an upgrade step takes a line out. */
#include <sys/stat.h>

#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "released"

#define OLD(which, kind, overlay)	{ .chip = which, .bus = kind, .node = overlay }
#define OLD_PI5(kind, overlay) \
	{ .chip = NJU6580, .bus = kind, .node = overlay "-pi5", .board = PI5 }

static const struct rig overlays[] = {
	OLD(NJU6635, NIBBLES, "nju6635-4bit"), OLD(NJU6635, M6800, "nju6635-8bit"),
	OLD(NJU6635, EXPANDER, "nju6635-i2c"), OLD(NJU6636, M6800, "nju6636-8bit"),
	OLD(NJU6636, SERIAL, "nju6636-serial"), OLD(NJU6636, SPI, "nju6636-spi"),
	OLD(NJU6467, SERIAL, "nju6467-serial"), OLD(NJU6467, SPI, "nju6467-spi"),
	OLD(NJU6580, SPI, "nju6580-spi"), OLD_PI5(SPI, "nju6580-spi"),
	OLD(NJU6580, SERIAL, "nju6580-serial"), OLD_PI5(SERIAL, "nju6580-serial"),
	OLD(NJU6580, M6800, "nju6580-6800"), OLD_PI5(M6800, "nju6580-6800"),
	OLD(NJU6580, I8080, "nju6580-8080"), OLD_PI5(I8080, "nju6580-8080"),
	OLD(NJU6436, SERIAL, "nju6436-serial"), OLD(NJU6436, SPI, "nju6436-spi"),
};

TEST_UNPLUGGED(old_overlays, overlays)
{
	board_choose(rig->board);
	rig_boot(rig, 0, released_wiring(rig->node), "/released", rig->node);
	check_works(rig);
}

TEST_UNPLUGGED(overlays_of_1_1_0, overlays)
{
	board_choose(rig->board);
	rig_boot(rig, 0, released_wiring(rig->node), "/released/1.1.0", rig->node);
	check_works(rig);
}

static void check_circuit(struct rig rig, const char *folder, const char *line, const char *wiring)
{
	board_choose(rig.board);
	rig_boot(&rig, 0, wiring, folder, line);
	check_works(&rig);
	board_unload();
	if (board_count("violations"))
		die("with %s from %s", line, folder);
	board_clear();
}

/* Each circuit runs with the overlay of its own release, and with today's. */
static void check_circuits(const struct rig *rig, const char *folder)
{
	char *rest = strdup(read_file(str("%s/wiring", folder), NULL));
	int count = 0;

	while (*rest) {
		char *wiring = strsep(&rest, "\n"), *line = strsep(&wiring, " ");

		if (strcmp(str("%.*s", (int)strcspn(line, ","), line), rig->node))
			continue;
		check_circuit(*rig, folder, line, wiring);
		check_circuit(*rig, "/overlays", line, wiring);
		count++;
	}
	check(count);
}

TEST_UNPLUGGED(circuits_of_1_2_0, overlays)
{
	check_circuits(rig, "/released/1.2.0");
}

TEST_UNPLUGGED(circuits_of_1_3_0, overlays)
{
	check_circuits(rig, "/released/1.3.0");
}

TEST_UNPLUGGED(parameters_do_as_they_did, overlays)
{
	board_choose(rig->board);
	check_equal(shell("rmmod nju%d 2>/dev/null || :", rig->chip), 0);
	check_parameters("/released", "/released", rig->node);
	check_parameters("/released", "/overlays", rig->node);
	check_parameters("/released/1.1.0", "/overlays", rig->node);
	check_parameters("/released/1.2.0", "/overlays", rig->node);
	check_parameters("/released/1.3.0", "/overlays", rig->node);
	check_parameters("/overlays", "/overlays", rig->node);
}

#define LED	"led@1 { reg = <1>; label = \"old\"; };"

/* After each comment mark come the files; a '+' marks one that can be written. */
static const struct rig trees[] = {
	{
		.chip = NJU6635, .bus = NIBBLES, .wires = RW | RESET | LIGHT | VDD,
		.node = "display-width-chars = <16>; display-height-chars = <2>; njr,pad-mode-b;"
			"njr,refresh-interval-ms = <9000>;"
			"// +message +scroll_step_ms num_chars text +encoding\n",
		.model = "mode-b=1",
	},
	{
		.chip = NJU6636, .bus = SPI, .wires = EXTERNAL,
		.node = "njr,contrast = <3>; backlight = <&dimmer>;" LED
			"// +message +icons +contrast max_contrast\n",
	},
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW, .node = LED "// +message +icons\n" },
	{
		.chip = NJU6580, .bus = I8080, .wires = RESET | RW | CS | DREQ,
		.node = "njr,contrast = <9>; njr,icon-row = \"icons\"; njr,power-settle-ms = <120>;"
			"width-mm = <60>; height-mm = <10>;" LED
			"// +icons +contrast max_contrast +invert +scroll_speed +scroll_pages\n",
	},
	{
		.chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR | INH | DIGITS,
		.node = "autorepeat; wakeup-source; clock-frequency = <130000>;"
			"linux,rc-map-name = \"rc-empty\";"
			"njr,key-word-order = <0 1 2 3 4 5 6 7>;" LED
			"// +icons +message +scroll_step_ms num_chars +map_seg7\n",
	},
	{
		.chip = NJU6436, .bus = SPI,
		.node = "njr,segments-per-digit = <14>;"
			"njr,digit-segments = <0 1 2 3 4 5 6 7 8 9 10 11 12 13>;"
			"// +map_seg14\n",
	},
	{
		.chip = NJU6636, .bus = SERIAL, .wires = VDD | VLCD,
		.node = "clock-frequency = <90000>; // +scroll_pause_ms glyph_slots +has_dev_lcd\n",
	},
	{
		.chip = NJU6580, .bus = SPI, .wires = RESET,
		.node = "njr,fbdev-depth = <32>; // +invert\n",
	},
	{
		.chip = NJU6436, .bus = SERIAL, .wires = DIGITS,
		.node = "njr,colon-segments = <1 200>; // +scroll_pause_ms\n",
	},
	{
		.chip = NJU6580, .bus = SPI, .wires = RESET | LIGHT | RAIL_VOUT,
		.node = "// +console +lcd_power +bl_power actual_brightness\n",
	},
	{
		.chip = NJU6635, .bus = BACKPACK,
		.node = "// +message +lcd_power +bl_power actual_brightness\n",
	},
};

TEST(properties_and_files, trees)
{
	char *names = strdup(strstr(rig->node, "//") + 2);

	for (char *name = strtok(names, " \n"); name; name = strtok(NULL, " \n")) {
		const char *path = rig_path(rig, name + (*name == '+'));
		struct stat file;
		size_t size;
		const char *value = read_file(path, &size);

		check(!stat(path, &file));
		check_equal(file.st_mode & 0777, *name == '+' ? 0644 : 0444);
		if (*name == '+')
			check_equal(try_write(path, value, size), 0);
	}
	check_equal(exists("/sys/class/leds/old"), !!strstr(rig->node, "led@"));
	check_works(rig);
}

static const struct rig two_rows[] = {
	{ .chip = NJU6635, .bus = M6800, .wires = LIGHT },
	{ .chip = NJU6636, .bus = SERIAL, .wires = LIGHT },
};

TEST(escapes, two_rows)
{
	static const struct {
		const char *written, *rows, *state;
		int value, chip;
	} steps[] = {
		{ "\fab\tc\nde\bf", "ab c\ndf" },
		{ "\rX\x1b[HY\x1b[Lx3y1;Z", "Yb c\nXf Z" },
		{ "\x1b[Lx1;\x1b[Lk\x1b[Lr\x1b[Lr\x1b[Ll-", "Yb c\nX -" },
		{ "\x1b[LR\x1b[LR\x1b[LL", " Yb c\n X -" },
		{ "\x1b[2J\x1b[LG11f1f;\1", "\ufffc" },
		{ "\f\x1b[LC", "", "cursor", 1 }, { "\x1b[Lc", "", "cursor", 0 },
		{ "\x1b[LB", "", "blink", 1 }, { "\x1b[Lb", "", "blink", 0 },
		{ "\x1b[Ld", "", "lit", 0 }, { "\x1b[LD", "", "lit", 1 },
		{ "\x1b[L+", "", "backlight", 1 },
		{ "\x1b[LF", "", "tall", 1, NJU6635 }, { "\x1b[Lf", "", "tall", 0, NJU6635 },
		{ "\x1b[Ln", "", "lines", 1, NJU6636 }, { "\x1b[LN", "", "lines", 2, NJU6636 },
		{ "\x1b[L-", "", "backlight", 0 }, { "\x1b[L*", "", "backlight", 1 },
		{ "old\x1b[LI", "", "cursor", 1 },
	};

	sleep_ms(5000);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		if (steps[i].chip && steps[i].chip != (int)rig->chip)
			continue;
		lcd(steps[i].written);
		check_rows(rig, steps[i].rows);
		if (steps[i].state)
			check_equal(state(rig, steps[i].state), steps[i].value);
	}
}

static const struct rig dots[] = { { .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ } };
static const struct rig panel[] = { { .chip = NJU6436, .bus = SERIAL, .wires = KEYS } };

TEST(module_parameters, dots)
{
	static const char *const names[] = {
		"nju6580/parameters/reverse_page", "nju6580/parameters/invert_scroll_pages",
		"nju6436/parameters/reverse_mode_code", "nju6436/parameters/reverse_key_word",
	};

	load_module("nju6436");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		check_text(read_file(str("/sys/module/%s", names[i]), NULL), "N\n");
		write_file(str("/sys/module/%s", names[i]), "N");
	}
}

/* The status is 143 for one that runs until it is stopped. */
TEST(command_lines, dots)
{
	static const struct {
		const char *line;
		int status;
	} lines[] = {
		{ "-h" }, { "--help" }, { "-V" }, { "--version" }, { "text --help" }, { "list -V" },
		{ "list" }, { "list -j" }, { "--json list" }, { "doctor" },
		{ "-d 6635 text a" }, { "text a b --display=nju6635" }, { "-ld6635 text a" },
		{ "text -d lcd1 --large a" }, { "--disp /dev/lcd text -- -a" },
		{ "-e latin1 text -d 6635 a" }, { "text -d 6635 --encoding latin1 -f </dev/null" },
		{ "--follow -d 6635 text </dev/null" }, { "-F 24x3 -s 1 -d 6580 text a" },
		{ "text -d 6580 a --font 19x2 --speed 4" }, { "-d 6580 -t 1 -D image dot.pbm" },
		{ "image dot.pbm -d 6580 --threshold 100 --dither" },
		{ "image -d 6580 - <dot.pbm" },
		{ "-d 6635 -lST %M clock", 143 },
		{ "clock -d 6580 --format %M --steady -F 24x2", 143 },
		{ "bring-up -d 6635 -o report </dev/null", 1 }, { "--output x map", 1 },
		{ "", 2 }, { "text a", 2 }, { "frob", 2 }, { "list extra", 2 }, { "text -s 0", 2 },
		/* Since 1.2.0 */
		{ "-d 6635 text --row 2 --align right -3.5" }, { "-d 6635 text --wrap --for .1 a" },
		{ "-d 6635 text --pages 1 --background a" }, { "-d 6580 clear --row 1 -F 24x3" },
		{ "-d 6580 image --invert --for 0,1 --background dot.pbm" }, { "-d 6580 get" },
		{ "get contrast" }, { "set contrast 3" }, { "-d 6635 set power on" },
		{ "set console on" }, { "doctor --overlay-prefix" }, { "keys", 1 },
		{ "map --remote", 1 }, { "-d 6635 clock --row 1 --align center", 143 },
		/* Since 1.3.0 */
		{ "-d 6635 bar 7.5% --row 2 --for 1 --background Vol" }, { "keys --long 1", 1 },
		{ "-d 6635 text --pause 0 -s 2 --escapes 'a\\nb'" }, { "-d 6580 clock --for .1" },
	};
	struct rig second = { .chip = NJU6635, .bus = M6800 };

	rig_up(&second);
	add_firmware("");
	run_command("echo P1 1 1 1 >dot.pbm");
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		if (run_command(str("timeout 5 nju-lcd %s", lines[i].line)) != lines[i].status)
			die("nju-lcd %s does not give %d: %s", lines[i].line, lines[i].status,
			    heard());
}

TEST(list_as_json, dots)
{
	struct rig second = { .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR | DIGITS };

	rig_up(&second);
	check_equal(run_command("nju-lcd list --json | sed 's/[0-9]*\"\\([],]\\)/\"\\1/g'"), 0);
	check_text(heard(),
		   "[{\"name\": \"lcd\", \"chip\": \"nju\", \"bus\": \"serial\", \"width\": 8, "
		   "\"height\": 1, \"unit\": \"digits\", \"sysfs\": \"/sys/devices/platform/lcd\", "
		   "\"nodes\": [\"/dev/input/event\", \"/dev/input/event\", \"/dev/lirc\"]},\n"
		   " {\"name\": \"spi0.\", \"chip\": \"nju\", \"bus\": \"spi\", \"width\": 96, "
		   "\"height\": 16, \"unit\": \"dots\", "
		   "\"sysfs\": \"/sys/devices/platform/spi/spi_master/spi0/spi0.\", "
		   "\"nodes\": [\"/dev/dri/card\", \"/dev/fb\"]}]\n");
}

/* The file has all the segments, and the first key with its name. */
static void check_answers(const char *version)
{
	const char *source;

	add_firmware("");
	check_equal(run_command(str("cp /released/%s/my-panel.answers . && "
				    "printf 'S4 K1\\nejectcd\\n\\nn\\n' | nju-lcd map",
				    version)), 0);
	source = read_file("/tmp/home/my-panel.dts", NULL);
	check(strstr(source, "<4 5 6 3 2 0 1 7>,\n\t\t<12 13 14 11 10 8 9 15>,"));
	check(strstr(source, "<60 61 62 59 58 56 57 63>;"));
	check(strstr(source, "0x000100a4") && strstr(source, "0x040100a1"));
}

TEST(answers_of_1_1_0, panel)
{
	check_answers("1.1.0");
}

static const struct rig panel_with_ir[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR },
};

TEST(answers_of_1_2_0, panel_with_ir)
{
	const char *keymap;

	check_answers("1.2.0");
	check_equal(run_command("cp /released/1.2.0/my-panel-remote.answers . && "
				"printf 'sony 0x10015\\nplay\\n\\nn\\n' | "
				"nju-lcd map --remote"), 0);
	/* The simulator's kernel has only three of the decoders. */
	log_take("still not available");
	keymap = read_file("/tmp/home/my-panel.toml", NULL);
	check(strstr(keymap, "0x408 = \"KEY_STOPCD\"") && strstr(keymap, "0x10015 = \"KEY_PLAY\""));
}
