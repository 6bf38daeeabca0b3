// SPDX-License-Identifier: GPL-2.0
/* The bytes that the NJU6580 gets. The values are from its table of instructions. */
#include <linux/delay.h>
#include <linux/iosys-map.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>

#include "kunit-compat.h"
#include "drm/nju6580.h"
#include "recorder.h"

#define PITCH	(NJU6580_WIDTH / 8)

/* A framebuffer with one bit for each pixel */
static u8 pixels[NJU6580_HEIGHT][PITCH];

static struct nju6580 *lcd_of(struct kunit *test)
{
	struct recorder *recorder = test->priv;

	return dev_to_nju6580(recorder->dev);
}

/* Do what the probe does, but without a DRM device. */
static int add_chip(struct kunit *test)
{
	static const struct property_entry properties[] = { SERIAL_BUS, { } };
	struct device *dev = recorder_add(test, properties)->dev;
	struct nju6580 *lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, lcd);
	memset(pixels, 0, sizeof(pixels));
	mutex_init(&lcd->rows.lock);
	mutex_init(&lcd->picture.lock);
	nju6580_picture_clear(lcd);
	lcd->mode.vdisplay = NJU6580_HEIGHT;
	lcd->icon_row = NJU6580_ROW_NONE;
	KUNIT_ASSERT_EQ(test, nju_device_init(&lcd->nju, dev, &nju6580_bus, &nju6580_power,
					      nju6580_flush), 0);
	KUNIT_ASSERT_EQ(test, nju_contrast_init(&lcd->nju, NJU6580_MAX_CONTRAST), 0);
	return devm_add_action_or_reset(dev, nju6580_remove, lcd);
}

static struct nju6580 *switch_on(struct kunit *test)
{
	struct nju6580 *lcd = lcd_of(test);

	nju6580_picture_activate(lcd, true);
	nju_worker_resume(&lcd->nju.flush);
	return lcd;
}

static void draw(struct kunit *test)
{
	static const struct drm_format_info format = { .format = DRM_FORMAT_R1 };
	struct drm_framebuffer fb = {
		.format = &format, .pitches = { PITCH }, .width = NJU6580_WIDTH,
	};
	struct iosys_map map = IOSYS_MAP_INIT_VADDR(pixels);
	DECLARE_BITMAP(columns, NJU6580_WIDTH);

	bitmap_fill(columns, NJU6580_WIDTH);
	nju6580_picture_update(lcd_of(test), &(struct drm_plane_state) { .fb = &fb }, &map,
			       columns);
}

static void starts_in_power_save(struct kunit *test)
{
	nju_worker_resume(&lcd_of(test)->nju.flush);
	EXPECT_SENT(test, "ae a4 ee 40 a8 a0 c0 aa 25 40 a8 ae a5");
}

static void starts_and_shows(struct kunit *test)
{
	switch_on(test);
	EXPECT_SENT(test, "ae a4 ee 40 a8 a0 c0 aa 25 ed a6 90 "
		    "b0 10 00 [00*96] b1 10 00 [00*96] af");
}

static void starts_mirrored_with_icons(struct kunit *test)
{
	struct nju6580 *lcd = lcd_of(test);

	lcd->segment_reverse = true;
	lcd->common_reverse = true;
	lcd->icon_row = NJU6580_ROW_ICONS;
	__set_bit(95, lcd->nju.icons);
	switch_on(test);
	EXPECT_SENT(test, "ae a4 ee 40 a8 a1 c8 ab 25 ed a6 90 b0 10 00 [00*96] b1 10 00 [00*96] "
		    "b2 10 00 [00*95 01] af");
}

static void sends_a_change(struct kunit *test)
{
	struct nju6580 *lcd = switch_on(test);

	recorder_take(test->priv);
	pixels[1][0x25 / 8] = 0x80 >> 0x25 % 8;
	draw(test);
	EXPECT_SENT(test, "b0 12 05 [02]");
	lcd->invert = 1;
	lcd->nju.contrast = 31;
	EXPECT_SENT(test, "a7 9f");
}

static void switches_off_and_wakes(struct kunit *test)
{
	struct nju6580 *lcd = switch_on(test);

	recorder_take(test->priv);
	nju6580_picture_activate(lcd, false);
	EXPECT_SENT(test, "40 a8 ae a5");
	nju6580_picture_activate(lcd, true);
	EXPECT_SENT(test, "a4 ed a6 90 af");
}

static void refreshes_without_a_reset(struct kunit *test)
{
	switch_on(test);
	recorder_take(test->priv);
	fsleep(10 * USEC_PER_SEC);
	EXPECT_SENT(test, "40 a8 c0 ee a4 a0 aa af a6 90 b0 10 00 [00*96] b1 10 00 [00*96]");
}

static void starts_and_stops_scrolling(struct kunit *test)
{
	struct nju6580 *lcd = switch_on(test);

	recorder_take(test->priv);
	lcd->scroll_pages = 3;
	lcd->scroll_speed = 1;
	EXPECT_SENT(test, "b0 [00*16] b1 16 00 [00*16] c7 20 43 a9");
	lcd->scroll_speed = 4;
	EXPECT_SENT(test, "c4");
	lcd->scroll_speed = 0;
	EXPECT_SENT(test, "40 a8");
}

static struct kunit_case nju6580_tests[] = {
	KUNIT_CASE(starts_in_power_save),
	KUNIT_CASE(starts_and_shows),
	KUNIT_CASE(starts_mirrored_with_icons),
	KUNIT_CASE(sends_a_change),
	KUNIT_CASE(switches_off_and_wakes),
	KUNIT_CASE(refreshes_without_a_reset),
	KUNIT_CASE(starts_and_stops_scrolling),
	{ }
};

/* A simple copy of the chip's RAM and its address registers */
static u8 ram[16][256], page, column;

static void draw_at_random(struct kunit *test)
{
	struct recorder *recorder = test->priv;
	unsigned int i, wrong = 0;

	for (i = pick(40); i; i--)
		pixels[pick(NJU6580_HEIGHT)][pick(PITCH)] ^= pick(256) & pick(256);
	draw(test);
	recorder_flush(recorder);

	for (i = 0; i < recorder->count; i++) {
		u8 byte = recorder->sent[i];

		if (recorder->sent[i] & SELECTED)
			ram[page][column++] = byte;
		else if (byte >> 4 == 0xb)
			page = byte & 0xf;
		else if (byte >> 4 == 0x1)
			column = byte << 4 | (column & 0xf);
		else if (byte >> 4 == 0x0)
			column = (column & 0xf0) | byte;
	}
	recorder->count = 0;

	for (unsigned int y = 0; y < NJU6580_HEIGHT; y++)
		for (unsigned int x = 0; x < NJU6580_WIDTH; x++)
			wrong += (ram[y / 8][x] >> y % 8 ^ pixels[y][x / 8] >> (7 - x % 8)) & 1;
	KUNIT_EXPECT_EQ(test, wrong, 0);
}

static void ends_as_the_last_picture(struct kunit *test)
{
	memset(ram, 0xa5, sizeof(ram));
	switch_on(test);
	try_seeds(test, 200, draw_at_random);
}

static struct kunit_case ram_tests[] = { KUNIT_CASE(ends_as_the_last_picture), { } };

static struct kunit_suite nju6580_suite = {
	.name = "nju6580",
	.test_cases = nju6580_tests,
	.init = add_chip,
	.exit = recorder_exit,
};

static struct kunit_suite ram_suite = {
	.name = "nju6580_ram",
	.test_cases = ram_tests,
	.init = add_chip,
	.exit = recorder_exit,
};

kunit_test_suites(&nju6580_suite, &ram_suite);
