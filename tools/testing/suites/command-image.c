// SPDX-License-Identifier: GPL-2.0
/* nju-lcd image */
#include <png.h>

#include "guest/card.h"
#include "test.h"

#define SUITE "command-image"

static const struct rig on_spi[] = { { NJU6580, SPI, RESET, .model = NULL } };

static struct picture shown(const struct rig *rig, const char *command)
{
	check_equal(run_command(command), 0);
	check_text(heard(), "");
	sleep_ms(300);
	return glass_picture(rig);
}

/* Four bands, of which the last is black but transparent */
static void write_bands(void)
{
	static const uint8_t bands[][2] = { { 0, 255 }, { 64, 255 }, { 192, 255 }, { 0, 0 } };
	png_image png = {
		.version = PNG_IMAGE_VERSION, .width = 288, .height = 48, .format = PNG_FORMAT_GA,
	};
	static uint8_t pixels[48 * 288][2];

	for (int i = 0; i < 48 * 288; i++)
		memcpy(pixels[i], bands[i % 288 / 72], 2);
	check(png_image_write_to_file(&png, "/tmp/bands.png", 0, pixels, 0, NULL));
}

static int lit_in_band(const struct picture *picture, int band)
{
	int lit = 0;

	for (int i = 0; i < 24 * 16; i++)
		lit += dot(picture, 24 * band + i % 24, i / 24);
	return lit;
}

TEST(threshold_and_dither, on_spi)
{
	static const struct {
		const char *options;
		int quarters[4];
	} cases[] = {
		{ "", { 4, 4, 0, 0 } }, { "-t 80", { 4, 4, 4, 0 } }, { "--dither", { 4, 3, 1, 0 } },
	};

	write_bands();
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct picture seen = shown(rig, str("nju-lcd image %s /tmp/bands.png",
						     cases[i].options));
		int slack = 12 * !strcmp(cases[i].options, "--dither");

		for (int band = 0; band < 4; band++)
			check_range(lit_in_band(&seen, band), 96 * cases[i].quarters[band] - slack,
				    96 * cases[i].quarters[band] + slack);
	}
}

TEST(small_pbm_is_enlarged_and_centred, on_spi)
{
	static const char *const files[] = { "P1\\n# a\\n2 2\\n1 0\\n01", "P4 2 2\\n\\200\\100" };
	struct picture seen, wanted = {};

	for (int i = 0; i < 64; i++) {
		set_dot(&wanted, 40 + i % 8, i / 8, true);
		set_dot(&wanted, 48 + i % 8, 8 + i / 8, true);
	}
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		draw_pattern(rig, 0);
		seen = shown(rig, str("printf '%s' | nju-lcd image -", files[i]));
		check_picture(&seen, &wanted);
	}
}

/* Each picture is 2 by 2 cells, of which the first and the last are the figure. */
static void check_diagonal(const struct rig *rig, const char *command, bool figure)
{
	struct picture seen, wanted = {};

	for (int i = 0; i < 16 * 16; i++)
		set_dot(&wanted, 40 + i % 16, i / 16, (i % 16 / 8 == i / 128) == figure);
	draw_pattern(rig, 0);
	seen = shown(rig, command);
	check_picture(&seen, &wanted);
}

static void write_png(int depth, int interlace, const uint16_t *figure, const uint16_t *ground)
{
	png_struct *png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_info *info = png_create_info_struct(png);
	FILE *file = fopen("/tmp/logo.png", "w");
	static uint8_t pixels[32][32 * 8];
	uint8_t *rows[32];

	for (int y = 0; y < 32; y++) {
		uint8_t *at = pixels[y];

		rows[y] = at;
		for (int i = 0; i < 32 * 4; i++) {
			uint16_t value = (i / 64 == y / 16 ? figure : ground)[i % 4];

			*at++ = value >> 8;
			if (depth == 16)
				*at++ = value;
		}
	}
	png_init_io(png, file);
	png_set_IHDR(png, info, 32, 32, depth, PNG_COLOR_TYPE_RGBA, interlace, 0, 0);
	png_set_rows(png, info, rows);
	png_write_png(png, info, 0, NULL);
	fclose(file);
}

TEST(a_figure_shows, on_spi)
{
	static const uint16_t clear[4], white[] = { 0xffff, 0xffff, 0xffff, 0xffff };
	static const uint16_t orange[] = { 0xffff, 0xa500, 0, 0xffff };
	static const uint16_t sky[] = { 0xad00, 0xd800, 0xe600, 0xffff };
	static const uint16_t grey[] = { 0x4000, 0x4000, 0x4000, 0xffff };
	static const uint16_t black[] = { 0, 0, 0, 0xffff };
	static const struct {
		int depth, interlace;
		const uint16_t *figure, *ground;
	} cases[] = {
		{ 8, 0, white, clear }, { 8, 0, orange, clear }, { 8, 0, sky, clear },
		{ 8, 0, sky, white }, { 8, 0, black, grey }, { 16, 0, grey, white },
		{ 16, PNG_INTERLACE_ADAM7, grey, white },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		write_png(cases[i].depth, cases[i].interlace, cases[i].figure, cases[i].ground);
		check_diagonal(rig, "nju-lcd image /tmp/logo.png", true);
	}
	check_diagonal(rig, "nju-lcd image -t 30 /tmp/logo.png", true);
	check_diagonal(rig, "nju-lcd image --invert /tmp/logo.png", false);
}

TEST(each_format, on_spi)
{
	static const char *const files[] = { "jpg", "gif", "bmp", "xbm", "pgm", "ppm" };

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		check_diagonal(rig, str("nju-lcd image - </pictures/diagonal.%s", files[i]), true);
}

/* Its frames are the diagonal and its opposite, for a second each. */
TEST(an_animation_plays, on_spi)
{
	struct picture seen;

	converse("exec nju-lcd image /pictures/blink.gif");
	while (seen = glass_picture(rig), !dot(&seen, 40, 0))
		sleep_ms(50);
	sleep_ms(500);
	for (int frame = 0; frame < 5; frame++) {
		seen = glass_picture(rig);
		check_equal(lit_dots(&seen), 128);
		check(dot(&seen, 40, 0) == !(frame % 2) && dot(&seen, 48, 0) == frame % 2);
		sleep_ms(1000);
	}
	check_equal(shell("nju-lcd text kept; nju-lcd image --for 1.5 /pictures/blink.gif"), 0);
	check_equal(hang_up(0), 0);
	check_lines(rig, "kept");
}

TEST(bad_files_change_nothing, on_spi)
{
	write_bands();
	check_works(rig);
	poke(rig, "mark=1");
	check_one_line("nju-lcd image none", 1, "none: No such file");
	check_one_line("nju-lcd image /tmp", 1, "Is a directory");
	check_one_line("nju-lcd image /dev/zero", 1, "is not a PNG, JPEG");
	check_one_line("head -c 100 /tmp/bands.png | nju-lcd image -", 1, "damaged");
	check_one_line("echo P1 2 2 101 | nju-lcd image -", 1, "damaged");
	check_one_line("echo P1 0 -2 | nju-lcd image -", 1, "damaged");
	check_one_line("echo P4 65536 65536 | nju-lcd image -", 1, "too large");
	check_equal(state(rig, "bytes"), 0);

	card_open(rig);
	check_one_line("nju-lcd image /tmp/bands.png", 1, "another program holds");
}
