// SPDX-License-Identifier: GPL-2.0
/* Text as people save it and as programs print it, through /dev/lcd and message. */
#include "harness/test.h"

#define SUITE "lcd-saved-text"

#define BYTES(text)	text, sizeof(text) - 1
#define CLEAN		"one\ntwo"

static const struct rig chips[] = {
	{ .chip = NJU6635, .bus = M6800, .wires = RW },
	{ .chip = NJU6636, .bus = SERIAL },
};

/* What /dev/lcd and message show; NULL is an error. */
static const struct {
	const char *bytes;
	size_t size;
	const char *lcd, *message;
} saved[] = {
	{ BYTES("one\ntwo"), CLEAN, CLEAN },
	{ BYTES("one\ntwo\n"), CLEAN, CLEAN },
	{ BYTES("\ufeffone\ntwo\n"), CLEAN, CLEAN },
	{ BYTES("one\r\ntwo\r\n"), CLEAN, CLEAN },
	{ BYTES("\ufeffone\r\r\ntwo"), CLEAN, NULL },
	{ BYTES("one  \ntwo\t\n"), CLEAN, CLEAN },
	{ BYTES("\xff\xfeo\0n\0e\0\n\0t\0w\0o\0"), NULL, NULL },
	{ BYTES("\xfe\xff\0o\0n\0e\0\n\0t\0w\0o"), NULL, NULL },
	{ BYTES("o\0n\0e\0\n\0t\0w\0o\0"), NULL, NULL },
	{ BYTES("\xff\xfeo\0\0\0n\0\0\0"), NULL, NULL },
	/* In the charlcd language, CR goes to the row's start and a blank line blanks a row. */
	{ BYTES("one\rtwo\r"), "two", CLEAN },
	{ BYTES("one\ntwo\n\n"), "\ntwo", CLEAN },
	{ BYTES("one\r\ntwo\r\n \t \r\n\r\n"), "", CLEAN },
};

static void check_saved(const struct rig *rig, const char *path, int row, const char *wanted)
{
	int err;

	lcd("\f");
	err = try_write(path, saved[row].bytes, saved[row].size);
	check(wanted ? !err : err == EILSEQ || err == EINVAL);
	check_rows(rig, wanted ?: "");
}

TEST(two_lines, chips)
{
	for (size_t row = 0; row < ARRAY_SIZE(saved); row++) {
		check_saved(rig, "/dev/lcd", row, saved[row].lcd);
		check_saved(rig, rig_path(rig, "message"), row, saved[row].message);
	}
}

TEST(latin1, chips)
{
	rig_set(rig, "encoding", "latin1");
	check_text(rig_get(rig, "encoding"), "latin1\n");
	lcd("K\374che \xc3\xa9");
	check_text(rig_get(rig, "text"), "Küche Ã©        \n                \n");
	rig_set(rig, "message", "21\xb0");
	check_text(rig_get(rig, "text"), "21°             \n                \n");
}

/* A bar graph in ROM codes starts like UTF-16. */
TEST(rom_codes_are_no_byte_order_mark, chips)
{
	lcd_write(BYTES("\xff\xfe\xfe\0"));
	settle(rig);
	check(!strncmp(state_text(rig, "codes"), "fffefe0", 7));
}
