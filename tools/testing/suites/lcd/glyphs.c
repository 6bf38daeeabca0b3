// SPDX-License-Identifier: GPL-2.0
/* Character displays: UTF-8, and glyphs in too few slots. */
#include "harness/test.h"

#define SUITE "lcd-glyphs"

#define GLYPH		"\ufffc"

static const struct rig chips[] = {
	{ .chip = NJU6635, .bus = M6800 },
	{ .chip = NJU6636, .bus = SERIAL },
	{ .chip = NJU6467, .bus = SPI },
};

static int slots(const struct rig *rig)
{
	return rig->chip == NJU6636 ? 8 : 4;
}

static struct picture picture_of(const struct rig *rig, const char *text)
{
	lcd(str("\f%s", text));
	settle(rig);
	return shown_picture(rig);
}

TEST(kitchen, chips)
{
	struct picture picture = picture_of(rig, "Küche 21.5°C");

	check(!strncmp(rig_get(rig, "text"), "Küche 21.5°C", strlen("Küche 21.5°C")));
	if (rig->chip == NJU6467) {
		check_rows(rig, "Küche 21.5°C");
		return;
	}
	check_rows(rig, "K" GLYPH "che 21.5" GLYPH "C");
	check_text(cell_rows(&picture, 1, 0), "0a00111111130d00");
	check_text(cell_rows(&picture, 10, 0), "0c12120c00000000");
}

TEST(all_spellings_look_alike, chips)
{
	static const char *const spellings[] = {
		"\ufeffÉté à Ås", "E\u0301te\u0301 a\u0300 A\u030as",
		"\ufeffE\u0301té a\u0300\u00a0\u212bs",
	};
	struct picture composed = picture_of(rig, "Été à Ås"), other;

	check_rows(rig, GLYPH "t" GLYPH " " GLYPH " " GLYPH "s");
	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++) {
		picture_of(rig, "something else");
		other = picture_of(rig, spellings[i]);
		check_picture(&other, &composed);
		rig_set(rig, "message", spellings[i]);
		settle(rig);
		other = shown_picture(rig);
		check_picture(&other, &composed);
	}
}

TEST(split_in_the_last_column, chips)
{
	static const char *const endings[] = { "€x", "e\u0301x" };
	static const char *const rows[] = { "07081e081e080700", "02040e111f100e00" };
	int last = shown_picture(rig).width / 5 - 1;
	struct picture picture;

	for (int ending = 0; ending < 2; ending++) {
		lcd(str("\f\x1b[Lx%d;", last));
		for (const char *byte = endings[ending]; *byte; byte++) {
			lcd_write(byte, 1);
			sleep_ms(100);
		}
		check_rows(rig, str("%*s" GLYPH, last, ""));
		picture = shown_picture(rig);
		check_text(cell_rows(&picture, last, 0), rows[ending]);
	}
}

TEST(fallbacks, chips)
{
	lcd("“a”–‘b’\u00a0ế中😀!");
	check_rows(rig, "\"a\"-'b' e?!");
	lcd("\fàáâãèéêëìí");
	check_rows(rig, slots(rig) == 4 ? GLYPH GLYPH GLYPH GLYPH "eeeeii" :
			GLYPH GLYPH GLYPH GLYPH GLYPH GLYPH GLYPH GLYPH "ii");
}

TEST(bytes_go_to_the_rom, chips)
{
	lcd("21\337C\337");
	settle(rig);
	check(!strncmp(state_text(rig, "codes"), "3231df43df20", 12));

	check_text(rig_get(rig, "encoding"), "utf-8\n");
	check_equal(refusal(rig, "encoding", "utf-16"), EINVAL);
	rig_set(rig, "encoding", "raw\n");
	lcd("\fü\\~");
	settle(rig);
	check(!strncmp(state_text(rig, "codes"), "c3bc5c7e20", 10));
}

/* Glyph n has row n filled. */
static const char *shape(int glyph)
{
	return str("%.*s1f%.*s", 2 * glyph, "00000000000000", 14 - 2 * glyph, "00000000000000");
}

static void define_glyphs(void)
{
	for (int glyph = 0; glyph < 8; glyph++)
		lcd(str("\x1b[LG%d%s;", glyph, shape(glyph)));
}

TEST(users_glyphs_come_first, chips)
{
	struct picture picture;

	define_glyphs();
	lcd_write("é\7\6\5\4\3\2\1\0", 10);
	check_rows(rig, slots(rig) == 4 ? "e" GLYPH GLYPH GLYPH GLYPH :
			"e" GLYPH GLYPH GLYPH GLYPH GLYPH GLYPH GLYPH GLYPH);
	picture = shown_picture(rig);
	for (int i = 0; i < slots(rig); i++)
		check_text(cell_rows(&picture, 1 + i, 0), shape(7 - i));
	check_text(rig_get(rig, "glyph_slots"), str("%d\n", slots(rig)));

	lcd("\r\x1b[Lkx\1\2\3é");
	check_rows(rig, "x" GLYPH GLYPH GLYPH GLYPH);
	picture = shown_picture(rig);
	check_text(cell_rows(&picture, 3, 0), shape(3));
}

TEST(no_wrong_glyph_even_for_a_moment, chips)
{
	static const char *const pool[] = {
		"\1", "\2", "\3", "\4", "\5", "\6", "\7", "é", "à", "€", "▄", "↑", "x", " ",
	};
	struct picture before, after;

	define_glyphs();
	for (int round = 0; round < 12; round++) {
		const char *text = "";
		const struct picture *looks;
		size_t count;

		for (int i = 0; i < 12; i++)
			text = str("%s%s", text, pool[random() % ARRAY_SIZE(pool)]);
		settle(rig);
		before = shown_picture(rig);
		record(rig);
		/* A message arrives whole, so no half-written text comes between. */
		rig_set(rig, "message", text);
		settle(rig);
		after = shown_picture(rig);

		/* A cell shows its old dots, its new ones, or for a moment none. */
		for (looks = history(rig, &count); count--; looks++) {
			for (int x = 0; x < 12; x++) {
				const char *rows = cell_rows(looks, x, 0);

				check(!strcmp(rows, cell_rows(&before, x, 0)) ||
				      !strcmp(rows, cell_rows(&after, x, 0)) ||
				      !strcmp(rows, "0000000000000000"));
			}
		}
	}
}

static const struct rig rom_with_gaps[] = { { .chip = NJU6467, .bus = SPI } };

TEST(codes_that_the_rom_lacks, rom_with_gaps)
{
	lcd("a\x10\x1f\x80\x9fz");
	check_rows(rig, "a????z");
}

TEST(katakana, rom_with_gaps)
{
	lcd("ｶﾀｶﾅ ガム円");
	check_rows(rig, "ｶﾀｶﾅ ｶﾞﾑ円");
	check(!strncmp(state_text(rig, "codes"), "b6c0b6c520b6ded1fc", 18));
	check_text(rig_get(rig, "text"), shown_text(rig));
}

TEST(titles_in_their_own_language, chips)
{
	struct picture picture = picture_of(rig, "Кино Кукушка");

	check_rows(rig, "K" GLYPH GLYPH "o Ky" GLYPH "y" GLYPH GLYPH "a");
	check_text(cell_rows(&picture, 1, 0), "0000111315191100");
	check_text(cell_rows(&picture, 9, 0), "0000151515151f00");
	check(!strncmp(rig_get(rig, "text"), "Кино Кукушка",
		       strlen("Кино Кукушка")));

	picture = picture_of(rig, "ΑΘΗΝΑ ГΓ ż♪");
	check_rows(rig, "A" GLYPH "HNA " GLYPH GLYPH " " GLYPH GLYPH);
	check_text(cell_rows(&picture, 7, 0), "1f10101010101000");
	check_text(cell_rows(&picture, 9, 0), "04001f0204081f00");
}

TEST(bars_rise_on_any_number_of_slots, chips)
{
	struct picture picture = picture_of(rig, "▁▂▃▄▅▆▇█");

	for (int x = 0; x < 8; x++) {
		int blank_rows = strspn(cell_rows(&picture, x, 0), "0") / 2;

		check_range(8 - blank_rows, x + (slots(rig) == 8), x + 1 + (slots(rig) == 4));
	}
}
