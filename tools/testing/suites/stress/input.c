// SPDX-License-Identifier: GPL-2.0
/* Seeded random input to /dev/lcd and to every sysfs file. */
#include "harness/test.h"

#define SUITE "stress-input"

static const struct rig chips[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW | LIGHT, .model = "khz=270" },
	{ .chip = NJU6636, .bus = SPI, .wires = RESET, .model = "khz=90" },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW, .model = "khz=25" },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ, .node = "njr,icon-row = \"icons\";" },
	{ .chip = NJU6436, .bus = SERIAL, .wires = DIGITS },
};

/* Pure noise seldom gets past a parser, so half of this is made of pieces that do. */
static size_t make_noise(char *noise, size_t room)
{
	static const char *const pieces[] = {
		"\x1b[L", "\x1b[LG", "\x1b[Lx", "\x1b[LF", "\x1b[Lf", "\x1b[Ln", "\x1b[LN",
		"\x1b[Lk",
		"\x1b[LL", "\x1b[LC", "y", ";", "0", "1", "3", "7", "1f", "4294967295", "-", ",",
		":", "/",
		"\n", "\r", "\f", "\b", ".", "é", "€", "▄", "\u0308", "\ufeff", "\1", "\5",
		"raw",
	};
	size_t size = 0, wanted = 1 + random() % (random() % 8 ? 4 : room - 16);

	if (random() % 50 == 0)
		wanted = 128;
	while (size < wanted) {
		if (random() % 4)
			size = stpcpy(noise + size, pieces[random() % ARRAY_SIZE(pieces)]) - noise;
		else
			noise[size++] = random();
	}
	return size;
}

TEST(noise_everywhere, chips)
{
	static const char *const files[] = {
		"icons", "message", "scroll_step_ms", "num_chars", "map_seg7", "text", "encoding",
		"contrast", "max_contrast", "invert", "scroll_speed", "scroll_pages",
		"scroll_pause_ms", "console", "bl_power", "lcd_power",
	};
	int taken = 0, refused = 0;
	char noise[4096];

	for (int round = 0; round < 3000; round++) {
		const char *path = rig_path(rig, files[random() % ARRAY_SIZE(files)]);

		if (rig_has_text(rig))
			lcd_write(noise, make_noise(noise, 200));
		if (!exists(path))
			continue;
		if (try_write(path, noise, make_noise(noise, sizeof(noise))))
			refused++;
		else
			taken++;
		read_file(path, NULL);
		sleep_us(random() % 3000);
	}
	check(taken > 20 && refused > 20);
	rig_set(rig, "lcd_power", "0");

	if (rig->chip == NJU6580) {
		rig_set(rig, "scroll_speed", "0");
		rig_set(rig, "invert", "0");
	} else {
		rig_set(rig, "message", "\n");
	}
	if (rig->chip == NJU6436)
		check_equal(try_write(rig_path(rig, "map_seg7"), memset(noise, 0, 128), 128), 0);
	check_works(rig);
}
