// SPDX-License-Identifier: GPL-2.0
/* nju-lcd bring-up, on models that take each reading. The answers come from the display. */
#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "command-bring-up"

static const struct rig chips[] = {
	{ .chip = NJU6635, .bus = NIBBLES },
	{ .chip = NJU6636, .bus = SPI, .wires = RESET },
	{ .chip = NJU6467, .bus = SERIAL },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ, .model = "reverse-page=1" },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ, .model = "invert-scroll-pages=1" },
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR },
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS, .model = "reverse-word=1" },
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS, .model = "reverse-code=1" },
};

static bool half_moves(const struct rig *rig, int half)
{
	struct picture before = shown_picture(rig), after;

	sleep_ms(200);
	after = shown_picture(rig);
	return memcmp(before.rows[8 * half + 7], after.rows[8 * half + 7], sizeof(*before.rows));
}

/* Drawn shapes read as U+FFFC on the model, so only its other cells are compared. */
static bool text_agrees(const char *said, const char *display)
{
	for (; *display; display++, said++) {
		if (!strncmp(display, "\ufffc", 3))
			display += 2;
		else if (*display != *said)
			return false;
	}
	return true;
}

static bool holds(const struct rig *rig, const char *said)
{
	struct picture display;

	sleep_ms(400);
	display = shown_picture(rig);
	if (strstr(said, "show this?"))
		return text_agrees(said + 1, shown_text(rig));
	if (strstr(said, "all the pixels"))
		return lit_dots(&display) == 96 * 16;
	if (strstr(said, "near an edge"))
		return lit_dots(&display) == 96 && dot(&display, 0, 1);
	if (strstr(said, "upper halves"))
		return half_moves(rig, 0) && !half_moves(rig, 1);
	if (strstr(said, "pixel by pixel"))
		return half_moves(rig, 0) && half_moves(rig, 1);
	if (strstr(said, "every segment"))
		return !strcmp(state_text(rig, "icons"), "0-239");
	if (strstr(said, "modprobe.d"))
		return true;
	die("cannot answer: %s", said);
}

static const char *answer_to(const struct rig *rig, const char *said)
{
	if (strstr(said, "each key once")) {
		for (int row = 0; row < 3; row++)
			tap(rig, row, row, 300, 700);
		return "3";
	}
	if (strstr(said, "press Enter here")) {
		if (strstr(said, "remote"))
			send_nec(rig, 1, 2);
		sleep_ms(500);
		tap(rig, 1, 3, 2000, 700);
		return "";
	}
	return holds(rig, said) ? "y" : "n";
}

static void reset_parameters(void)
{
	shell("for file in /sys/module/nju6[45]*/parameters/*; do "
	      "[ ! -e $file ] || echo N >$file; done; rm -f /etc/modprobe.d/*");
}

TEST(each_reading_is_found, chips)
{
	static const char *const found[][2] = {
		{ "reverse-page=1", "nju6580 reverse_page=1 invert_scroll_pages=0" },
		{ "invert-scroll-pages=1", "nju6580 reverse_page=0 invert_scroll_pages=1" },
		{ "reverse-word=1", "nju6436 reverse_mode_code=0 reverse_key_word=1" },
		{ "reverse-code=1", "nju6436 reverse_mode_code=1 reverse_key_word=0" },
	};
	const char *options = strdup(str("/etc/modprobe.d/nju-lcd-%d.conf", rig->chip)), *report;

	add_firmware("");
	atexit(reset_parameters);
	shell("echo '# mine' >%s", options);
	converse("exec nju-lcd bring-up");
	for (const char *said; (said = hear());)
		say(answer_to(rig, said));
	check_equal(hang_up(0), 0);

	report = read_file(str("/tmp/home/nju%d-report-1.txt", rig->chip), NULL);
	check(strstr(report, ": confirmed\n"));
	check_equal(!!strstr(report, "refuted, and the chip works with"), !!rig->model);
	check_text(read_file(rig->model ? str("%s.1.bak", options) : options, NULL), "# mine\n");
	for (size_t i = 0; rig->model && i < ARRAY_SIZE(found); i++)
		if (!strcmp(rig->model, found[i][0]))
			check_text(read_file(options, NULL), str("options %s\n", found[i][1]));

	/* Until the other order was tried, the chip heard other codes than were meant. */
	if (rig->model && strstr(rig->model, "code"))
		board("forgive %d", rig->socket);
	check_works(rig);
}

static const struct rig parallel[] = { { .chip = NJU6636, .bus = M6800 } };

TEST(serial_times_need_a_serial_bus, parallel)
{
	add_firmware("");
	check_equal(run_command("yes | nju-lcd bring-up -o report"), 0);
	check(strstr(read_file("/tmp/home/report", NULL), "Assumption 7: not tried\n"));
}

static const struct rig dots[] = { { .chip = NJU6580, .bus = SPI, .wires = RESET } };

TEST(a_chip_that_fits_neither_reading, dots)
{
	add_firmware("");
	converse("echo earlier >report; exec nju-lcd bring-up -o report");
	for (const char *said; (said = hear());)
		say(strstr(said, "instead") ? "only stripes" : "n");
	check_equal(hang_up(0), 1);
	check(strstr(read_file("/tmp/home/report", NULL),
		     "Assumption 8: refuted\n  Seen: only stripes\nAssumption 10: not tried\n"));
	check_text(read_file("/tmp/home/report.1.bak", NULL), "earlier\n");
	check_text(read_file("/sys/module/nju6580/parameters/reverse_page", NULL), "N\n");
	check_works(rig);
}
