// SPDX-License-Identifier: GPL-2.0
/* nju-lcd image */
#include <glob.h>
#include <png.h>
#include <sys/resource.h>

#include "guest/card.h"
#include "harness/test.h"

#define SUITE "command-image"

static const struct rig on_spi[] = { { .chip = NJU6580, .bus = SPI, .wires = RESET } };

static struct picture shown(const struct rig *rig, const char *command)
{
	check_equal(run_command(command), 0);
	check_text(heard(), "");
	sleep_ms(300);
	return shown_picture(rig);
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
	glob_t found;

	check(!glob("/pictures/diagonal*", 0, NULL, &found));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		write_file("/dev/kmsg", str("<6>nju-test: %s\n", found.gl_pathv[i]));
		check_diagonal(rig, str("cat %s | nju-lcd image -", found.gl_pathv[i]), true);
	}
	check_diagonal(rig, "head -c -2 /pictures/diagonal.jpg | nju-lcd image -", true);
}

/* Copy a picture to /tmp/patched, with new bytes at @offset after the first @mark in it. */
static void patch(const char *name, const char *mark, int offset, const void *new, size_t count)
{
	size_t size;
	char *bytes = read_file(str("/pictures/%s", name), &size);
	FILE *file = fopen("/tmp/patched", "w");

	memcpy((char *)memmem(bytes, size, mark, strlen(mark)) + offset, new, count);
	check(fwrite(bytes, size, 1, file) && !fclose(file));
}

/* Each file is 32 by 16 pixels, and its top left 16 by 8 are black. */
TEST(each_orientation, on_spi)
{
	static const struct {
		int left, top, width, height;
	} corners[] = {
		[1] = { 32, 0, 16, 8 }, [2] = { 48, 0, 16, 8 }, [3] = { 48, 8, 16, 8 },
		[4] = { 32, 8, 16, 8 }, [5] = { 44, 0, 4, 8 }, [6] = { 48, 0, 4, 8 },
		[7] = { 48, 8, 4, 8 }, [8] = { 44, 8, 4, 8 },
	};

	for (uint8_t tag = 1; tag <= 8; tag++) {
		struct picture seen, wanted = {};

		for (int i = 0; i < corners[tag].width * corners[tag].height; i++)
			set_dot(&wanted, corners[tag].left + i % corners[tag].width,
				corners[tag].top + i / corners[tag].width, true);
		patch("corner.jpg", "\x01\x12", 9, &tag, 1);
		seen = shown(rig, "nju-lcd image /tmp/patched");
		check_picture(&seen, &wanted);
		patch("corner.png", "orNT", 4, &tag, 1);
		seen = shown(rig, "nju-lcd image /tmp/patched");
		check_picture(&seen, &wanted);
	}
}

/* The header claims this size, so the file is one that is cut short. It takes the same memory. */
static void make_large_jpeg(bool progressive, int width, int height)
{
	uint8_t size[] = { height >> 8, height, width >> 8, width };

	patch(progressive ? "diagonal-progressive.jpg" : "diagonal-colour.jpg",
	      progressive ? "\xff\xc2" : "\xff\xc0", 5, size, sizeof(size));
}

static long peak_megabytes(void)
{
	struct rusage usage;

	check(!getrusage(RUSAGE_CHILDREN, &usage));
	return usage.ru_maxrss / 1024;
}

TEST(photographs_up_to_the_limits, on_spi)
{
	make_large_jpeg(false, 8660, 5774);
	shown(rig, "nju-lcd image /tmp/patched");
	check_range(peak_megabytes(), 1, 20);

	make_large_jpeg(false, 16000, 8000);
	check_one_line("nju-lcd image /tmp/patched", 1, "120 million pixels");
	make_large_jpeg(true, 10000, 6000);
	check_one_line("nju-lcd image /tmp/patched", 1, "progressive JPEG it needs 172 MB");
	check_range(peak_megabytes(), 1, 20);

	make_large_jpeg(true, 6000, 4000);
	shown(rig, "nju-lcd image /tmp/patched");
	check_range(peak_megabytes(), 1, 80);
}

/* Which of the four quarters of a 16 by 16 picture are dark, a bit for each from the top left */
static int dark_quarters(const struct rig *rig)
{
	struct picture seen = shown_picture(rig);
	int quarters = 0;

	for (int i = 0; i < 4; i++)
		quarters |= dot(&seen, 44 + 8 * (i % 2), 4 + 8 * (i / 2)) << i;
	check_equal(lit_dots(&seen), 64 * __builtin_popcount(quarters));
	return quarters;
}

/* pictures/README lists the frames. The loop count is 2. */
TEST(frames_are_disposed_of_as_in_a_browser, on_spi)
{
	static const int frames[] = { 0x1, 0x3, 0x5, 0x9, 0x8 };

	converse("exec nju-lcd image /pictures/disposal.gif");
	sleep_ms(500);
	for (size_t i = 0; i < 2 * ARRAY_SIZE(frames); i++) {
		check_equal(dark_quarters(rig), frames[i % ARRAY_SIZE(frames)]);
		sleep_ms(1000);
	}
	check_equal(hang_up(0), 0);
	check_equal(dark_quarters(rig), 0x8);
}

/* Its frames are the diagonal and its opposite, for a second each. */
TEST(an_animation_plays, on_spi)
{
	struct picture seen;

	converse("exec nju-lcd image /pictures/blink.gif");
	while (seen = shown_picture(rig), !dot(&seen, 40, 0))
		sleep_ms(50);
	sleep_ms(500);
	for (int frame = 0; frame < 5; frame++) {
		seen = shown_picture(rig);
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
	check_one_line("printf 'P7 332\\n1 1 255\\n0' | nju-lcd image -", 1, "xv thumbnail");
	check_one_line("printf 'P7\\nWIDTH 1\\nHEIGHT 1\\nDEPTH 4\\nMAXVAL 255\\nTUPLTYPE CMYK\\n"
		       "ENDHDR\\n0000' | nju-lcd image -", 1, "in CMYK");
	check_equal(state(rig, "bytes"), 0);

	card_open(rig);
	check_one_line("nju-lcd image /tmp/bands.png", 1, "another program holds");
}
