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

TEST(bad_files_change_nothing, on_spi)
{
	write_bands();
	check_works(rig);
	poke(rig, "mark=1");
	check_one_line("nju-lcd image none", 1, "none: No such file");
	check_one_line("nju-lcd image /tmp", 1, "Is a directory");
	check_one_line("nju-lcd image /dev/zero", 1, "neither a PBM nor a PNG");
	check_one_line("head -c 100 /tmp/bands.png | nju-lcd image -", 1, "damaged");
	check_one_line("echo P1 2 2 101 | nju-lcd image -", 1, "row 2 is not whole");
	check_one_line("echo P1 0 -2 | nju-lcd image -", 1, "no size");
	check_one_line("echo P4 65536 65536 | nju-lcd image -", 1, "too large: 65536x65536");
	check_equal(state(rig, "bytes"), 0);

	card_open(rig);
	check_one_line("nju-lcd image /tmp/bands.png", 1, "another program holds");
}
