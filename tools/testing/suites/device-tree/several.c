// SPDX-License-Identifier: GPL-2.0
/* Several displays, and other buses, from the shipped overlays alone */
#include "guest/remote.h"
#include "guest/wiring.h"
#include "harness/test.h"

#define SUITE "several"

/* A rig's node has the lines of config.txt. */
#define LINES(text)	{ .node = text }

static struct rig rigs[RIG_SOCKETS];

static int plug(const char *lines)
{
	char *rest = strdup(lines);

	while (rest)
		wiring_add_line(strsep(&rest, " "));
	return wiring_plug_all(rigs);
}

static int boot(const char *lines)
{
	int count = plug(lines);

	for (int i = 0; i < count; i++) {
		wiring_bind(&rigs[i]);
		check(rig_bound(&rigs[i]));
	}
	return count;
}

#define SECOND_6467	"nju6467-serial,node=second,pin_sck=30,pin_mosi=31,pin_cs=32,pin_rs=33"

static const struct rig pairs[] = {
	LINES("nju6635-i2c nju6635-i2c,addr=0x26,node=second"),
	LINES("nju6635-i2c nju6635-i2c,i2c3,node=second"),
	LINES("nju6635-i2c,i2c0 nju6635-i2c,i2c4,node=second"),
	LINES("nju6635-i2c,i2c5 nju6635-i2c,i2c6,node=second"),
	LINES("nju6635-i2c,i2c-path=/i2c3 " SECOND_6467),
	LINES("nju6636-spi,pin_vlcd=12 nju6467-spi,spi0-1,pin_rs=21,pin_vlcd=16"),
	LINES("nju6636-serial,pin_vlcd=12 " SECOND_6467 ",pin_vlcd=16"),
	LINES("spi1-1cs nju6467-spi,spi1-0,pin_rs=26 nju6636-spi,pin_rs=25"),
	LINES("spi1-3cs nju6636-spi,spi1-1,pin_rs=26 nju6580-spi,spi1-2,pin_a0=25,pin_dreq=24"),
};

TEST_UNPLUGGED(each_has_its_own_text, pairs)
{
	check_equal(boot(rig->node), 2);
	for (int i = 0; i < 2; i++)
		check_equal(shell("nju-lcd -d %s text Number %d", rigs[i].folder, i), 0);
	for (int i = 0; i < 2; i++)
		check_lines(&rigs[i], str("Number %d", i));

	rig_set(&rigs[0], "lcd_power", "4");
	sleep_ms(1000);
	check_lines(&rigs[1], "Number 1");
	for (int i = 0; i < 2; i++)
		check(!(rigs[i].wires & VLCD) || state(&rigs[i], "rail") == i);
}

static const struct rig backpacks[] = { LINES("nju6635-i2c nju6635-i2c,addr=0x26,node=second") };

TEST_UNPLUGGED(dev_lcd_moves, backpacks)
{
	int fd;

	boot(rig->node);
	fd = open_file("/dev/lcd", O_WRONLY);
	dprintf(fd, "\fab");
	for (int i = 1; i >= 0; i--) {
		rig_set(&rigs[i], "has_dev_lcd", "1\n");
		dprintf(fd, "%d", i);
		check_lines(&rigs[i], i ? "ab1" : "ab10");
		check_lines(&rigs[!i], "");
		check_text(rig_get(&rigs[!i], "has_dev_lcd"), "0\n");
	}
	check_equal(refusal(&rigs[0], "has_dev_lcd", "0"), EINVAL);
}

/* Switch and bind both chips in a random order. The models judge the supplies. */
static void switch_at_random(void)
{
	srandom(env_number("SEED", 1));
	for (int round = 0; round < env_number("ROUNDS", 60); round++) {
		const struct rig *rig = &rigs[random() % 2];
		int action = random() % 4;

		if (!rig_bound(rig))
			check_equal(rig_bind(rig), 0);
		else if (!action)
			rig_unbind(rig);
		else
			rig_set(rig, "lcd_power", action == 1 ? "0" : "4");
		if (rig_bound(rig))
			draw_pattern(rig, round);
		sleep_ms(random() % 2 ? random() % 20 : 600);
		if (board_count("violations"))
			die("in round %d: %s %s", round, state_text(&rigs[0], "violation"),
			    state_text(&rigs[1], "violation"));
	}
	for (int i = 0; i < 2; i++) {
		rig_bind(&rigs[i]);
		rig_set(&rigs[i], "lcd_power", "0");
		draw_pattern(&rigs[i], 0);
		sleep_ms(1000);
		check_works(&rigs[i]);
	}
}

static const struct rig one_rail[] = {
	LINES("nju6467-serial,pin_vlcd=16 " SECOND_6467 ",pin_vdd=17,pin_vlcd=16"),
	LINES("nju6467-spi,pin_vdd=18,pin_vlcd=16 " SECOND_6467 ",pin_vdd=17,pin_vlcd=16"),
	LINES("nju6467-spi,pin_vdd=17,pin_vlcd=16 " SECOND_6467 ",pin_vdd=17,pin_vlcd=16"),
};

TEST_UNPLUGGED(vdd_outlasts_a_shared_rail, one_rail)
{
	boot(rig->node);
	rig_unbind(&rigs[1]);
	check(state(&rigs[1], "powered"));
	rig_unbind(&rigs[0]);
	check(!state(&rigs[1], "powered") && !state(&rigs[1], "rail"));
	switch_at_random();
	/* debugfs finds two regulators of one name. */
	log_take("regulator");
	log_take("debugfs");
}

static const struct rig dots[] = {
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET | VLCD | EXTERNAL },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET | VLCD | RAIL_VOUT },
	{ .chip = NJU6580, .bus = SERIAL, .wires = RESET },
};

TEST_UNPLUGGED(two_nju6580_share_a_rail_and_a_clock, dots)
{
	const char *source = "";

	rig_load_driver(rig);
	for (int i = 0; i < 2; i++) {
		rigs[i] = *rig;
		source = strdup(str("%s%s", source, rig_plug(&rigs[i])));
	}
	board_apply_source(source);
	switch_at_random();
}

static const struct rig keys_on_spi1[] = { LINES("spi1-1cs nju6436-spi,spi1-0") };

TEST_UNPLUGGED(keys_need_mode_1, keys_on_spi1)
{
	plug(rig->node);
	wiring_bind(&rigs[0]);
	check(!rig_bound(&rigs[0]));
	check_equal(log_take("keys need SPI mode 1"), 1);
	log_take("failed with error");
}

static const struct rig panels[] = {
	LINES("nju6436-serial,node=radio"), LINES("nju6436-spi,spi0-0"), LINES("spi1-1cs"),
};

/* The answers are those for eight digits. SPI1 takes only a panel without keys. */
TEST_UNPLUGGED(map_finds_the_node, panels)
{
	wiring_add_line(rig->node);
	if (!strncmp(rig->node, "spi1", 4))
		board_apply_source("&spi1 { status = \"okay\"; "
				   "spidev@0 { status = \"disabled\"; }; "
				   "panel@0 { compatible = \"njr,nju6436\"; reg = <0>; "
				   "spi-cs-high; mode-gpios = <&gpio 22 0>; }; };");
	wiring_plug_all(rigs);
	wiring_bind(&rigs[0]);
	add_firmware("");
	check_equal(run_command("cp /released/1.2.0/my-panel.answers . && "
				"printf '\\nn\\nn\\n' | nju-lcd map"), 0);
	rig_unbind(&rigs[0]);
	board_apply("/tmp/home/my-panel.dtbo");
	check_equal(rig_bind(&rigs[0]), 0);
	check_text(rig_get(&rigs[0], "num_chars"), "8\n");
	rig_unbind(&rigs[0]);
}

static const struct rig turned[] = {
	LINES("nju6580-spi,icon_row=icons,rotate=180"),
	LINES("nju6580-spi,icon_row=icons,rotate=180,hflip"),
	LINES("nju6580-spi,icon_row=icons,rotate=180,vflip"),
};

/* The picture as the user sees it, who has turned or mirrored the display as the line says */
static struct picture as_seen(const struct rig *rig)
{
	struct picture glass = shown_picture(&rigs[0]), seen = glass;
	bool left = !strstr(rig->node, "hflip"), top = !strstr(rig->node, "vflip");

	for (int y = 0; y < 17; y++)
		for (int x = 0; x < 96; x++)
			set_dot(&seen, x, y,
				dot(&glass, left ? 95 - x : x, top && y < 16 ? 15 - y : y));
	return seen;
}

TEST_UNPLUGGED(rotated, turned)
{
	struct picture seen;

	boot(rig->node);
	check_equal(shell("nju-console 16x2 3"), 0);
	write_file("/dev/tty3", "\033[2J\033[H\033[?25lH");
	rig_set(&rigs[0], "icons", "3");
	sleep_ms(500);
	seen = as_seen(rig);
	check_equal(shell("nju-console off 3"), 0);
	check_text(cell_rows(&seen, 0, 0), "0012121e12121200");
	check(dot(&seen, 3, 16));

	/* A dot at the top right moves to the left. */
	rig_set(&rigs[0], "icons", "\n");
	rig_set(&rigs[0], "rows", "0:000000000000000000000001");
	rig_set(&rigs[0], "scroll_speed", "3");
	sleep_ms(2000);
	seen = as_seen(rig);
	check_equal(lit_dots(&seen), 1);
	check(seen.rows[0][7] || seen.rows[0][8]);
}

/* A rig's model is the label of the bus that the board's own tree has to enable. */
static const struct rig examples[] = {
	{ .node = "nju6635" }, { .node = "nju6467" }, { .node = "nju6436" },
	{ .node = "lcd-backpack", .model = "i2c1" }, { .node = "nju6636", .model = "spi0" },
	{ .node = "nju6580", .model = "spi0" },
};

TEST_UNPLUGGED(the_examples_of_the_bindings, examples)
{
	board_unload_drivers();
	board_apply_source("&spidev0 { status = \"disabled\"; };");
	board_apply(str("/examples/%s.dtbo", rig->node));
	if (rig->model)
		board_apply_source(str("&%s { status = \"okay\"; };", rig->model));
	check_equal(wiring_plug_all(rigs), 1);
	wiring_bind(&rigs[0]);
	check_equal(shell("nju-lcd text 12"), 0);
	check_lines(&rigs[0], "12");
	/* The simulator's kernel has no keymaps. */
	log_take("rc-hauppauge");
}
