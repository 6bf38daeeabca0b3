// SPDX-License-Identifier: GPL-2.0
/* nju-lcd map, answered by a person who sees only the terminal and the display. */
#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "command-map"

#define SEGMENTS	240
#define COLON		200
#define DISC		77

/* The panel: which segment each part of each digit is */
static int digits, strokes, parts[8][15];
static bool has_extras;
static int answers, keys_pressed;

static void look(const struct rig *rig, bool *lit)
{
	struct picture picture;

	settle(rig);
	picture = shown_picture(rig);
	for (int segment = 0; segment < SEGMENTS; segment++)
		lit[segment] = segment_is_lit(&picture, segment);
}

static unsigned int figure_at(const bool *lit, int digit)
{
	unsigned int figure = 0;

	for (int part = 0; part <= strokes; part++)
		figure |= lit[parts[digit][part]] << part;
	return figure;
}

static const char *name_of_lit(const bool *lit)
{
	for (int digit = 0; digit < digits; digit++)
		for (int part = 0; part <= strokes; part++)
			if (lit[parts[digit][part]])
				return str("%d%c", digit + 1, part == strokes ? '.' : 'a' + part);
	if (has_extras && lit[COLON])
		return "2:";
	return has_extras && lit[DISC] ? "disc" : "";
}

/* The figure in the seven lines above the question, by a row and a column of each stroke */
static unsigned int figure_drawn(const char *said)
{
	static const char *const places[] = { "03 17 47 63 42 12 33 69", "03 1: 4: 63 42 12 33 37 "
					      "14 16 18 54 56 58 6<" };
	const char *lines[7], *line = said + 1, *place = places[strokes == 14];
	unsigned int figure = 0;

	for (int i = 0; i < 7; i++, line = strchr(line, '\n') + 1)
		lines[i] = line;
	for (int part = 0; part <= strokes; part++, place += 3)
		figure |= (lines[place[0] - '0'][place[1] - '0'] != ' ') << part;
	return figure;
}

static bool guess_is_right(const char *said, const bool *lit)
{
	const char *words = strstr(said, "digit") + strlen("digits");
	int first, last;

	if (sscanf(words, "%d to %d", &first, &last) != 2)
		last = first;
	for (int digit = 1; digit <= digits; digit++) {
		bool meant = digit >= first && digit <= last;

		if (figure_at(lit, digit - 1) != (meant ? figure_drawn(said) : 0))
			return false;
	}
	return !has_extras || !(lit[COLON] || lit[DISC]);
}

static const char *press_next_key(const struct rig *rig)
{
	if (keys_pressed == 2)
		return "";
	tap(rig, 4 * keys_pressed++, 1, 300, 500);
	return NULL;
}

static const char *answer_to(const struct rig *rig, const char *said)
{
	bool lit[SEGMENTS];

	look(rig, lit);
	if (strstr(said, "How many digits"))
		return str("%d", digits);
	if (strstr(said, "diagonal"))
		return strokes == 14 ? "y" : "n";
	if (strstr(said, "What is lit?"))
		return name_of_lit(lit);
	if (strstr(said, "Is anything lit?"))
		return *name_of_lit(lit) ? "y" : "n";
	if (strstr(said, "show this"))
		return guess_is_right(said, lit) ? "y" : "n";
	if (strstr(said, "What is it called?"))
		return keys_pressed == 1 ? "playpause" : "KEY_EJECTCD";
	if (strstr(said, "Press a key"))
		return press_next_key(rig);
	if (strstr(said, "config.txt?"))
		return "y";
	die("cannot answer: %s", said);
}

static void answer(const struct rig *rig, int most)
{
	for (const char *said; most-- && (said = hear()); answers++)
		say(answer_to(rig, said));
}

static void check_result(const struct rig *rig)
{
	static const unsigned int wanted[][4] = {
		{ 0x06, 0x5b, 0x4f, 0x66 }, { 0x0406, 0x00db, 0x008f, 0x00e6 },
	};
	struct input_event event;
	bool lit[SEGMENTS];
	int keys;

	check_equal(hang_up(0), 0);
	check_text(read_file("/boot/firmware/config.txt", NULL),
		   "[pi4]\n[all]\ndtoverlay=my-panel\n");
	check_text(read_file("/boot/firmware/config.txt.1.bak", NULL), "[pi4]");
	rig_unbind(rig);
	board_apply("/boot/firmware/overlays/my-panel.dtbo");
	check_equal(rig_bind(rig), 0);

	check_equal(run_command("nju-lcd text 12:34"), 0);
	look(rig, lit);
	for (int digit = 0; digit < 4; digit++)
		check_equal(figure_at(lit, digit),
			    wanted[strokes == 14][digit] | (digit == 1 && !has_extras) << strokes);
	check_equal(lit[COLON], has_extras);
	check_equal(exists("/sys/class/leds/panel::disc"), has_extras);

	keys = open_events(keys_node(rig));
	for (keys_pressed = 0; keys_pressed < 2;) {
		press_next_key(rig);
		check(next_event(keys, EV_KEY, &event) && next_event(keys, EV_KEY, &event));
		check_equal(event.code, keys_pressed == 1 ? KEY_PLAYPAUSE : KEY_EJECTCD);
	}
	rig_unbind(rig);
}

static void start(int count, int each, int first, int step)
{
	static const int order[] = { 4, 5, 6, 3, 2, 0, 1, 7, 14, 12, 10, 8, 9, 11, 13 };

	digits = count;
	strokes = each;
	for (int digit = 0; digit < digits; digit++)
		for (int part = 0; part <= strokes; part++)
			parts[digit][part] = first + digit * step + order[part];
	add_firmware("[pi4]");
	converse("exec nju-lcd map");
}

static const struct rig panels[] = {
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS | DIGITS },
};

static const struct rig serial[] = { { .chip = NJU6436, .bus = SERIAL, .wires = KEYS } };

/* One panel starts at segment 0, and the other runs backwards from the middle. */
TEST(regular_panel, panels)
{
	start(8, 7, rig->bus == SPI ? 156 : 0, rig->bus == SPI ? -8 : 8);
	answer(rig, 1000);
	printf("# %d answers\n", answers);
	check_range(answers, 1, 39);
	check_result(rig);
}

TEST(fourteen_segments, serial)
{
	start(6, 14, 0, 16);
	answer(rig, 1000);
	check_range(answers, 1, 49);
	check_result(rig);
}

TEST(one_digit_breaks_the_pattern, serial)
{
	start(4, 7, 0, 8);
	parts[2][0] = 21;
	parts[2][1] = 20;
	answer(rig, 1000);
	check_result(rig);
}

static void shuffle(void)
{
	bool used[SEGMENTS] = { [COLON] = true, [DISC] = true };

	has_extras = true;
	for (int i = 0; i < digits * 8; i++) {
		int segment;

		do
			segment = random() % SEGMENTS;
		while (used[segment]);
		used[segment] = true;
		parts[i / 8][i % 8] = segment;
	}
}

TEST(shuffled_panel_with_mistakes_and_a_break, serial)
{
	start(4, 7, 0, 8);
	shuffle();
	answer(rig, 2);
	hear();
	say("9a");
	check(strstr(hear(), "The panel has 4 digits"));
	say("wrong");
	hear();
	say("back");
	answer(rig, 30);
	hear();
	say("quit");
	check_equal(hang_up(0), 0);
	check_text(read_file("/boot/firmware/config.txt", NULL), "[pi4]");

	converse("exec nju-lcd map");
	check(strstr(hear(), "after the 32 answers"));
	answer(rig, 1000);
	printf("# %d answers\n", answers);
	check_result(rig);
}

TEST(nothing_is_changed_unasked, serial)
{
	start(0, 7, 0, 0);
	while (!strstr(hear(), "config.txt?"))
		answer(rig, 1);
	say("n");
	check_equal(hang_up(0), 0);
	check_text(read_file("/boot/firmware/config.txt", NULL), "[pi4]");
	check(exists("/tmp/home/my-panel.dtbo") &&
	      !exists("/boot/firmware/overlays/my-panel.dtbo"));

	check_one_line("touch mine.dts; nju-lcd map -o mine", 1, "mine.dts exists already");
	check_one_line("sed -i 2s/0/x/ my-panel.answers; nju-lcd map >/dev/null", 1,
		       "my-panel.answers:2: Give a number");
	converse("exec nju-lcd map -o other");
	hear();
	say(NULL);
	rig_unbind(rig);
	check_one_line(NULL, 1, "has gone");
}

static void map_again(const char *before)
{
	converse(str("%s; exec nju-lcd map", before));
	check(strstr(hear(), "config.txt?"));
	say("y");
	check_equal(hang_up(0), 0);
}

TEST(no_file_is_lost, serial)
{
	start(0, 7, 0, 0);
	answer(rig, 1000);
	check_equal(hang_up(0), 0);
	map_again("echo mine >my-panel.dts.new");
	check(!exists("/tmp/home/my-panel.dts.1.bak"));

	map_again("for file in my-panel.dts my-panel.dtbo /boot/firmware/overlays/my-panel.dtbo; "
		  "do echo mine >$file; done");
	check_equal(run_command("cat my-panel.dts.new *.1.bak /boot/firmware/overlays/*.bak"), 0);
	check_text(heard(), "mine\nmine\nmine\nmine\n");

	check_one_line("cd /boot/firmware/overlays; cp nju6636-spi.dtbo dht11.dtbo; cd /tmp; "
		       "nju-lcd map -o dht11 </dev/null", 2,
		       "the firmware has an overlay called dht11");
}
