// SPDX-License-Identifier: GPL-2.0
/* Sharing out glyph slots. */
#include <kunit/test.h>
#include <linux/nls.h>

#include "kunit-compat.h"
#include "auxdisplay/glyph-choice.h"

static const struct nju_rom_char block[] = { { 0x2588, 0xff }, { 0x00e4, 0xe1 }, { } };
static const struct nju_rom plain_rom, rich_rom = { block, 0xa1, BIT(0x8) };

/* Parts of big digits: two corners, two bars, both bars, and a corner with two dots more */
static const u8 user[NJU_USER_GLYPHS][NJU_GLYPH_ROWS] = {
	{ 0x07, 0x0f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f },
	{ 0x1c, 0x1e, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f },
	{ 0x1f, 0x1f, 0x1f },
	{ 0, 0, 0, 0, 0, 0x1f, 0x1f, 0x1f },
	{ 0x1f, 0x1f, 0x1f, 0, 0, 0, 0x1f, 0x1f },
	{ 0x1f, 0x0f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f },
};

static const struct slot_case {
	const char *name, *text, *shown;
	unsigned int room, used;
	const struct nju_rom *rom;
} slot_cases[] = {
	{ "ASCII takes none", "plain", "plain", 4, 0, &plain_rom },
	{ "twins take none", "АВЕ сор ΚΑΙ", "АВЕ сор ΚΑΙ", 4, 0, &plain_rom },
	{ "a Russian title", "Кино - Кукушка", "Кино - Кукушка", 4, 4,
	  &plain_rom },
	{ "Greek", "ΑΘΗΝΑ", "ΑΘΗΝΑ", 4, 1, &plain_rom },
	{ "Polish", "Zażółć gęślą", "Zażółć gęślą", 8, 7, &plain_rom },
	{ "the stroke matters most", "Zażółć gęślą", "Zażółć gesla", 4, 4, &plain_rom },
	{ "poor fallbacks come first", "книжная лавка", "kHuжHая лаBkа", 3, 3,
	  &plain_rom },
	{ "so do common letters", "àéééè", "aééée", 1, 1, &plain_rom },
	{ "one shape in two scripts", "ГΓËЁ", "ГΓËЁ", 2, 2, &plain_rom },
	{ "bars", "▁▂▃▄▅▆▇█", "▂▂▄▄▆▆██", 4, 4, &plain_rom },
	{ "bars and the ROM's block", "▂▄▇█ä", "▂▄██ä", 2, 2, &rich_rom },
	{ "no slot left for a bar", "\1▁▇", "\1 \1", 1, 1, &plain_rom },
	{ "big digits", "\x08\1\2\3\4\5\5", "\5\1\2\3\4\5\5", 5, 5, &plain_rom },
	{ "big digits on four", "\x08\1\2\3\4\5\5", "\5\5\2\3\4\5\5", 4, 4, &plain_rom },
	{ "the user's come first", "é\2é\3", "e\2e\3", 2, 2, &plain_rom },
	{ "a gap in the ROM", "\x81", "?", 4, 0, &rich_rom },
	{ "no glyph at all", "中", "?", 4, 0, &plain_rom },
};

KUNIT_ARRAY_PARAM_DESC(slot, slot_cases, name);

static void fill(u16 *cells, const char *text)
{
	memset16(cells, ' ', NJU_CELLS);
	nju_decode_row(text, strlen(text), NJU_UTF8, cells);
}

static void assigns(struct kunit *test)
{
	const struct slot_case *row = test->param_value;
	u16 cells[NJU_CELLS], shown[NJU_CELLS];
	struct nju_slots slots;

	fill(cells, row->text);
	fill(shown, row->shown);
	nju_slots_assign(&slots, row->room, row->rom, user, cells, &(struct nju_choices){ });
	KUNIT_EXPECT_MEMEQ(test, cells, shown, sizeof(cells));
	KUNIT_EXPECT_EQ(test, slots.count, row->used);
}

static void every_cell_ends_up_showable(struct kunit *test)
{
	struct nju_choices last = { };
	struct nju_slots slots;
	u16 cells[NJU_CELLS];

	for (unsigned int first = 0x80; first < 0x2800; first += NJU_CELLS) {
		for (unsigned int i = 0; i < NJU_CELLS; i++)
			cells[i] = first + i;
		nju_slots_assign(&slots, 4, &plain_rom, user, cells, &last);
		for (unsigned int i = 0; i < NJU_CELLS; i++)
			KUNIT_ASSERT_TRUE_MSG(test, nju_rom_code(&plain_rom, cells[i]) >= 0 ||
					      nju_slots_find(&slots, cells[i]) >= 0, "%#x",
					      first + i);
	}
}

static u16 chosen_for(const char *text, struct nju_choices *last)
{
	struct nju_slots slots;
	u16 cells[NJU_CELLS];

	fill(cells, text);
	nju_slots_assign(&slots, 1, &plain_rom, user, cells, last);
	return slots.cells[0];
}

static void the_same_shapes_are_not_searched_again(struct kunit *test)
{
	struct nju_choices last = { };

	KUNIT_EXPECT_EQ(test, chosen_for("ééé è", &last), 0xe9);
	KUNIT_EXPECT_EQ(test, chosen_for("èèè é", &last), 0xe9);
	KUNIT_EXPECT_EQ(test, chosen_for("èèè é ê", &last), 0xe8);
}

static struct kunit_case slot_tests[] = {
	KUNIT_CASE_PARAM(assigns, slot_gen_params),
	KUNIT_CASE(the_same_shapes_are_not_searched_again),
	KUNIT_CASE(every_cell_ends_up_showable),
	{ }
};

static struct kunit_suite slot_suite = { .name = "nju_glyph_choice", .test_cases = slot_tests };
kunit_test_suite(slot_suite);
