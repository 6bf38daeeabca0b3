// SPDX-License-Identifier: GPL-2.0
/*
 * Hardware scrolling. Assumed: the chip slides the picture by 7 or 15 pixels, raises DREQ as it
 * latches the last line of a frame, and then returns to no shift. By then, the driver must have
 * refilled the RAM with the picture advanced by a whole slide of 8 or 16 pixels.
 */

#include <linux/cleanup.h>
#include <linux/clk.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>

#include "nju6580-opcodes.h"

#define NJU6580_CLI_HZ		400000
#define NJU6580_LINE_CLOCKS	384
/* The chip does not read the first page during a frame's last eight lines. One line is margin. */
#define NJU6580_EARLY_LINES	7
/* Below this, SPI on an idle Raspberry Pi 4 needs more than those lines for a page. */
#define NJU6580_MIN_SPI_HZ	350000
#define NJU6580_WATCHDOG_PIXELS	128

/* Slides of 16 pixels halve the wake-ups, but the chip allows them only if both pages scroll. */
static unsigned int nju6580_slide_pixels(const struct nju6580_slide *slide)
{
	return slide->pages == NJU6580_BOTH_PAGES ? 16 : 8;
}

static u64 nju6580_lines_ns(const struct nju6580 *lcd, unsigned int lines)
{
	return div_u64((u64)lines * NJU6580_LINE_CLOCKS * NSEC_PER_SEC,
		       lcd->shadow.slide.clock_hz ? lcd->shadow.slide.clock_hz : NJU6580_CLI_HZ);
}

static u64 nju6580_frames_ns(const struct nju6580 *lcd, unsigned int frames)
{
	unsigned int lines = NJU6580_HEIGHT + (lcd->icon_row != NJU6580_ROW_NONE);

	return nju6580_lines_ns(lcd, frames * lines);
}

static u64 nju6580_pixels_ns(const struct nju6580 *lcd, unsigned int pixels)
{
	unsigned int speed = lcd->shadow.slide.speed;

	return nju6580_frames_ns(lcd, pixels * (2 << (NJU6580_MAX_SPEED - speed)));
}

u8 nju6580_set_up(const struct nju6580 *lcd)
{
	const struct nju6580_slide *slide = &lcd->shadow.slide;
	u8 instruction = NJU6580_SET_UP;

	if (lcd->common_reverse)
		instruction |= NJU6580_COM_REVERSE;
	if (nju6580_slide_pixels(slide) == 16)
		instruction |= NJU6580_SLIDE_16;
	if (slide->speed)
		instruction |= NJU6580_MAX_SPEED - slide->speed;

	return instruction;
}

static u8 nju6580_choose_pages(const struct nju6580 *lcd, u8 pages)
{
	return NJU6580_SCROLL_PAGES | (lcd->zero_scrolls ? pages ^ NJU6580_BOTH_PAGES : pages);
}

/* Scroll Off waits for the end of the slide, so first deselect the pages, which acts at once. */
int nju6580_stop_scroll(struct nju6580 *lcd)
{
	lcd->shadow.slide = (struct nju6580_slide){ .early_at = KTIME_MAX };
	return nju6580_instruct(lcd, nju6580_choose_pages(lcd, 0), NJU6580_SCROLL);
}

static int nju6580_start_scroll(struct nju6580 *lcd, u8 pages, u8 speed)
{
	struct nju6580_slide *slide = &lcd->shadow.slide;
	int ret;
	u32 hz;

	slide->pages = pages;
	slide->speed = speed;
	slide->clock_hz = clk_get_rate(lcd->clk);
	slide->moved_at = ktime_get();
	if (!nju6580_slides(lcd))
		return 0;

	ret = nju6580_draw(lcd, NULL);
	if (ret)
		return ret;

	hz = nju_bus_clock_hz(&lcd->nju.bus);
	if (hz && hz < NJU6580_MIN_SPI_HZ)
		dev_warn_ratelimited(lcd->nju.dev, "SPI gives %u Hz, so scrolling may tear\n", hz);

	return nju6580_instruct(lcd, nju6580_set_up(lcd), NJU6580_REQUEST_RESET,
				nju6580_choose_pages(lcd, pages), NJU6580_SCROLL | 1);
}

static int nju6580_follow_settings(struct nju6580 *lcd)
{
	struct nju6580_slide *slide = &lcd->shadow.slide;
	u8 speed = READ_ONCE(lcd->scroll_speed);
	/* The chip would move a notice too. */
	u8 pages = speed && !lcd->shadow.noticed ? READ_ONCE(lcd->scroll_pages) : 0;
	int ret;

	if (slide->pages && slide->pages != pages) {
		ret = nju6580_stop_scroll(lcd);
		if (ret)
			return ret;
	}
	if (!pages || slide->speed == speed)
		return 0;
	if (!slide->pages)
		return nju6580_start_scroll(lcd, pages, speed);

	slide->speed = speed;
	slide->early_at = KTIME_MAX;
	return nju6580_instruct(lcd, nju6580_set_up(lcd));
}

static void nju6580_move(struct nju6580 *lcd, unsigned long pages, unsigned int pixels)
{
	unsigned int *moved = lcd->shadow.slide.moved;
	unsigned int page;

	guard(mutex)(&lcd->picture.lock);
	for_each_set_bit(page, &pages, NJU6580_ICON_PAGE)
		moved[page] = (moved[page] + pixels) % lcd->picture.width;
}

/*
 * After DREQ, the chip needs the first page within one scan line, which only a fast bus can
 * manage. DREQ follows the CLI clock, however. If its frequency is known, predict the next DREQ
 * and send the first page just before it.
 */
static void nju6580_predict_request(struct nju6580 *lcd, ktime_t request)
{
	struct nju6580_slide *slide = &lcd->shadow.slide;

	slide->early_at = KTIME_MAX;
	if (slide->pages & BIT(0) && slide->clock_hz && nju_bus_is_serial(&lcd->nju.bus))
		slide->early_at = request + nju6580_pixels_ns(lcd, nju6580_slide_pixels(slide)) -
				  nju6580_lines_ns(lcd, NJU6580_EARLY_LINES);
}

static int nju6580_refill_early(struct nju6580 *lcd)
{
	struct nju6580_slide *slide = &lcd->shadow.slide;

	nju6580_move(lcd, BIT(0), nju6580_slide_pixels(slide));
	slide->ahead = BIT(0);
	slide->early_at = KTIME_MAX;
	return nju6580_draw(lcd, NULL);
}

/* The datasheet gives two DREQ times for an 8-pixel slide, so DREQ may come twice for one slide. */
static int nju6580_refill(struct nju6580 *lcd)
{
	struct nju6580_slide *slide = &lcd->shadow.slide;
	ktime_t request = ktime_get();
	int ret;

	if (!slide->requested || request - slide->moved_at > nju6580_frames_ns(lcd, 2)) {
		nju6580_move(lcd, slide->pages & ~slide->ahead, nju6580_slide_pixels(slide));
		slide->ahead = 0;
		slide->requested = true;
		slide->moved_at = request;
		nju6580_predict_request(lcd, request);
	}

	ret = nju6580_draw(lcd, NULL);
	if (ret)
		return ret;

	return nju6580_instruct(lcd, NJU6580_REQUEST_RESET);
}

static int nju6580_slide(struct nju6580 *lcd)
{
	struct nju6580_slide *slide = &lcd->shadow.slide;
	bool interrupted;
	int ret;

	do {
		ret = gpiod_get_value_cansleep(lcd->dreq);
		if (ret < 0)
			return ret;
		if (ret)
			return nju6580_refill(lcd);
		if (ktime_get() >= slide->early_at)
			return nju6580_refill_early(lcd);

		interrupted = false;
		ret = nju6580_draw(lcd, &interrupted);
	} while (!ret && interrupted);

	return ret;
}

static int nju6580_step(struct nju6580 *lcd)
{
	struct nju6580_slide *slide = &lcd->shadow.slide;
	u64 step_ns = nju6580_pixels_ns(lcd, 1);
	ktime_t now = ktime_get();

	if (now >= slide->moved_at + step_ns) {
		nju6580_move(lcd, slide->pages, 1);
		slide->moved_at = max_t(ktime_t, slide->moved_at + step_ns, now - step_ns / 2);
	}

	nju_worker_at(&lcd->nju.flush, slide->moved_at + step_ns);
	return nju6580_draw(lcd, NULL);
}

int nju6580_draw_and_scroll(struct nju6580 *lcd)
{
	int ret;

	ret = nju6580_follow_settings(lcd);
	if (ret)
		return ret;

	if (!lcd->shadow.slide.pages)
		return nju6580_draw(lcd, NULL);
	if (!nju6580_slides(lcd))
		return nju6580_step(lcd);

	ret = nju6580_slide(lcd);
	nju_worker_at(&lcd->nju.flush, lcd->shadow.slide.early_at);
	/* DREQ stays high until it is served, so check again later in case its edge was lost. */
	nju_worker_at(&lcd->nju.flush,
		      ktime_get() + nju6580_pixels_ns(lcd, NJU6580_WATCHDOG_PIXELS));
	return ret;
}
