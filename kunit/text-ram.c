// SPDX-License-Identifier: GPL-2.0
/* Random screens on the character chips, against a simple copy of the chip's RAM */
#include <linux/nls.h>

#include "kunit-compat.h"
#include "charset/charset.h"
#include "recorder.h"

#define HOME	0x02
#define TEXT	0x80

static const struct ram_case {
	const char *name;
	const struct nju_driver *const *driver;
	struct property_entry bus[2];
	unsigned int columns, rows, slots, glyphs;
} ram_cases[] = {
	{ "NJU6635", &copy_nju6635_driver, { DATA_LINES(8) }, 16, 2, 4, 0x40 },
	{ "NJU6636", &copy_nju6636_driver, { SERIAL_BUS }, 16, 2, 8, 0xc0 },
	{ "NJU6467", &copy_nju6467_driver, { SERIAL_BUS }, 12, 1, 4, 0xc0 },
};

KUNIT_ARRAY_PARAM_DESC(ram, ram_cases, name);

/* Indexed by the instruction that sets the address */
static u8 ram[0x100], address;

static void run_recording(struct kunit *test, bool started)
{
	const struct ram_case *chip = test->param_value;
	struct recorder *recorder = test->priv;

	recorder_flush(recorder);
	for (unsigned int i = 0; i < recorder->count; i++) {
		unsigned int slot = (u8)(address - chip->glyphs) / NJU_GLYPH_ROWS;
		u8 byte = recorder->sent[i];

		if (!(recorder->sent[i] & SELECTED)) {
			if (byte == HOME)
				address = TEXT;
			else if (byte >= TEXT || byte >= chip->glyphs)
				address = byte;
			continue;
		}
		if (started && slot < chip->slots && ram[address] != byte)
			KUNIT_EXPECT_NULL_MSG(test,
					      memchr(ram + TEXT, slot, chip->columns * chip->rows),
					      "slot %u changes while it is shown", slot);
		ram[address++] = byte;
	}
	recorder->count = 0;
}

static void show_a_screen(struct kunit *test)
{
	static const u16 drawn[] = u"éèçłńśżБДЖЛ▁▃▅▇";
	const struct ram_case *chip = test->param_value;
	unsigned int first = pick(ARRAY_SIZE(drawn) - chip->slots), len = 0, i;
	u8 shape[NJU_GLYPH_ROWS];
	u16 cells[32];
	char text[128];

	for (i = 0; i < chip->columns * chip->rows; i++) {
		cells[i] = pick(4) ? 'a' + pick(3) : drawn[first + pick(chip->slots)];
		if (i == chip->columns)
			text[len++] = '\n';
		len += utf32_to_utf8(cells[i], text + len, 4);
	}
	text[len] = '\0';
	SET(test, "message", text);
	run_recording(test, true);

	for (i = 0; i < chip->columns * chip->rows; i++) {
		u8 code = ram[TEXT + i];

		if (code >= chip->slots) {
			KUNIT_EXPECT_EQ(test, code, cells[i]);
			continue;
		}
		KUNIT_EXPECT_TRUE(test, nju_font_draw(cells[i], shape));
		KUNIT_EXPECT_MEMEQ(test, ram + chip->glyphs + code * sizeof(shape), shape,
				   sizeof(shape));
	}
}

static void ends_as_the_last_screen_and_keeps_visible_shapes(struct kunit *test)
{
	const struct ram_case *chip = test->param_value;

	recorder_probe(test, *chip->driver, chip->bus);
	run_recording(test, false);
	try_seeds(test, 100, show_a_screen);
}

static struct kunit_case ram_tests[] = {
	KUNIT_CASE_PARAM(ends_as_the_last_screen_and_keeps_visible_shapes, ram_gen_params),
	{ }
};

static struct kunit_suite ram_suite = {
	.name = "nju_char_ram",
	.test_cases = ram_tests,
	.exit = recorder_exit,
};

kunit_test_suite(ram_suite);
