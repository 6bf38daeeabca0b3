// SPDX-License-Identifier: GPL-2.0
/* The NJU6580's instructions and sequences: bringing the chip into line with the picture */

#include <linux/cleanup.h>
#include <linux/clk.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "nju6580.h"

#define NJU6580_COLUMN_LOW	0x00
#define NJU6580_COLUMN_HIGH	0x10
#define NJU6580_REQUEST_RESET	0x20
#define NJU6580_SUPPLY		0x24
#define NJU6580_SCROLL_PAGES	0x40	/* assumed: a 1 scrolls */
#define NJU6580_EVR		0x80
#define NJU6580_ADC		0xa0
#define NJU6580_ALL_ON		0xa4
#define NJU6580_INVERSE		0xa6
#define NJU6580_SCROLL		0xa8
#define NJU6580_ICON_ROW	0xaa
#define NJU6580_DISPLAY		0xae
#define NJU6580_PAGE		0xb0
#define NJU6580_SET_UP		0xc0
#define  NJU6580_COM_REVERSE	BIT(3)	/* A3 */
#define  NJU6580_SLIDE_16	BIT(2)	/* M */
#define NJU6580_VOLTAGE_SET	0xed
#define NJU6580_END		0xee

/* A gap no longer than a column address is sent rather than skipped. */
#define NJU6580_ADDRESS_BYTES	2
/* While scrolling, DREQ is looked at after this many bytes of drawing. */
#define NJU6580_CHUNK		4U

/* All three timings are those for a supply of 2.7 V. */
static const struct nju_parallel_timing nju6580_6800 = {
	.t_cs = 450,
	.t_as = 25,
	.t_ah = 25,
	.t_ds = 120,
	.t_dh = 40,
	.pw_write = 200,
	.t_cyc = 450,
};

static const struct nju_parallel_timing nju6580_8080 = {
	.t_cs = 25,
	.t_as = 25,
	.t_ah = 25,
	.t_ds = 120,
	.t_dh = 35,
	.pw_write = 50,
	.pw_idle = 220,
	.t_cyc = 400,
};

static const struct nju_serial_timing nju6580_serial = {
	.t_high = 300,
	.t_low = 300,
	.t_cyc = 1000,
	.t_ds = 250,
	.t_dh = 100,
	.t_as = 250,
	.t_ah = 400,
	.t_css = 60,
	.t_csh = 800,
};

const struct nju_bus_spec nju6580_bus = {
	.select = "a0",
	.m6800 = &nju6580_6800,
	.i8080 = &nju6580_8080,
	.serial = &nju6580_serial,
	.parallel_cs = true,
};

const struct nju_power_timing nju6580_power = { .reset_us = 10, .ready_us = 1 };

static int nju6580_send(struct nju6580 *lcd, const u8 *instructions, size_t len)
{
	return len ? nju_bus_write(&lcd->nju.bus, false, instructions, len) : 0;
}

#define nju6580_instruct(lcd, ...) \
	nju6580_send(lcd, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

static int nju6580_clock(struct nju6580 *lcd, bool on)
{
	int ret = 0;

	if (on && !lcd->shadow.clocked)
		ret = clk_prepare_enable(lcd->clk);
	if (!on && lcd->shadow.clocked)
		clk_disable_unprepare(lcd->clk);
	lcd->shadow.clocked = on && !ret;

	return ret;
}

static int nju6580_store(struct nju6580 *lcd, int page, int column, const u8 *bytes, size_t len)
{
	struct nju6580_shadow *shadow = &lcd->shadow;
	u8 address[1 + NJU6580_ADDRESS_BYTES];
	size_t n = 0;

	if (shadow->page != page)
		address[n++] = NJU6580_PAGE | page;
	if (shadow->column != column) {
		address[n++] = NJU6580_COLUMN_HIGH | column >> 4;
		address[n++] = NJU6580_COLUMN_LOW | (column & 0xf);
	}

	/* After an error the chip is reset, and none of this is believed. */
	shadow->page = page;
	shadow->column = column + len;
	memcpy(&shadow->ram[page][column], bytes, len);
	bitmap_clear(shadow->stale[page], column, len);

	return nju6580_send(lcd, address, n) ?: nju_bus_write(&lcd->nju.bus, true, bytes, len);
}

/* Returns 1 if the chip has ended a slide and wants the next, 0, or an error. */
static int nju6580_requested(struct nju6580 *lcd)
{
	return gpiod_get_value_cansleep(lcd->dreq);
}

/* Send what differs in columns @from to @to - 1. With @yield, stop with 1 at a request. */
static int nju6580_draw_page(struct nju6580 *lcd, unsigned int page, unsigned int from,
			     unsigned int to, bool yield)
{
	struct nju6580_shadow *shadow = &lcd->shadow;
	DECLARE_BITMAP(changed, NJU6580_COLUMNS);
	unsigned int x, end, next;
	u8 bytes[NJU6580_COLUMNS];
	int ret;

	nju6580_picture_read(lcd, page, shadow->scrolling & BIT(page) ? shadow->scrolled : 0,
			     bytes);
	bitmap_copy(changed, shadow->stale[page], NJU6580_COLUMNS);
	for (x = from; x < to; x++)
		if (bytes[x] != shadow->ram[page][x])
			__set_bit(x, changed);

	for (x = find_next_bit(changed, to, from); x < to; x = find_next_bit(changed, to, end)) {
		next = x;
		do {
			end = find_next_zero_bit(changed, to, next);
			next = find_next_bit(changed, to, end);
		} while (next < to && next - end <= NJU6580_ADDRESS_BYTES);

		if (yield)
			end = min(end, x + NJU6580_CHUNK);
		ret = (yield ? nju6580_requested(lcd) : 0) ?:
		      nju6580_store(lcd, page, x, bytes + x, end - x);
		if (ret)
			return ret;
	}

	return 0;
}

/* What is on the glass goes first, then the columns that the slide will bring in. */
static int nju6580_draw(struct nju6580 *lcd, bool yield)
{
	unsigned long scrolling = lcd->shadow.scrolling;
	unsigned int page, pages = NJU6580_PAGES - (lcd->icon_row == NJU6580_ROW_NONE);
	int ret = 0;

	for (page = 0; !ret && page < pages; page++)
		ret = nju6580_draw_page(lcd, page, 0, NJU6580_WIDTH, yield);
	for_each_set_bit(page, &scrolling, NJU6580_ICON_PAGE)
		ret = ret ?: nju6580_draw_page(lcd, page, NJU6580_WIDTH, NJU6580_COLUMNS, yield);

	return ret;
}

/* Slides of 16 dots wake us half as often, but the chip allows them only for both pages. */
static unsigned int nju6580_slide(const struct nju6580_shadow *shadow)
{
	return shadow->scrolling == NJU6580_BOTH_PAGES ? 16 : 8;
}

/*
 * Assumed: at a request the chip falls back to no shift, so the RAM has to move
 * on by a slide before the next frame starts. Drawing gives way to that.
 */
static int nju6580_draw_and_refill(struct nju6580 *lcd)
{
	struct nju6580_shadow *shadow = &lcd->shadow;
	int ret;

	if (!shadow->scrolling)
		return nju6580_draw(lcd, false);

	ret = nju6580_requested(lcd) ?: nju6580_draw(lcd, true);
	if (ret <= 0)
		return ret;

	scoped_guard(mutex, &lcd->picture.lock)
		shadow->scrolled = (shadow->scrolled + nju6580_slide(shadow)) % lcd->picture.width;

	return nju6580_draw(lcd, false) ?: nju6580_instruct(lcd, NJU6580_REQUEST_RESET);
}

static u8 nju6580_set_up(const struct nju6580 *lcd)
{
	const struct nju6580_shadow *shadow = &lcd->shadow;

	return NJU6580_SET_UP | (lcd->common_reverse ? NJU6580_COM_REVERSE : 0) |
	       (nju6580_slide(shadow) == 16 ? NJU6580_SLIDE_16 : 0) |
	       (shadow->speed ? NJU6580_MAX_SPEED - shadow->speed : 0);
}

/* Scroll Off waits for the end of the slide; taking the pages out of it does not. */
static int nju6580_stop_scroll(struct nju6580 *lcd)
{
	lcd->shadow.scrolling = 0;
	lcd->shadow.scrolled = 0;
	lcd->shadow.speed = 0;
	return nju6580_instruct(lcd, NJU6580_SCROLL_PAGES, NJU6580_SCROLL);
}

static int nju6580_set_scroll(struct nju6580 *lcd)
{
	struct nju6580_shadow *shadow = &lcd->shadow;
	u8 speed = READ_ONCE(lcd->scroll_speed);
	u8 pages = speed ? READ_ONCE(lcd->scroll_pages) : 0;
	int ret;

	if (shadow->scrolling && shadow->scrolling != pages) {
		ret = nju6580_stop_scroll(lcd);
		if (ret)
			return ret;
	}
	if (!pages || shadow->speed == speed)
		return 0;

	shadow->speed = speed;
	if (shadow->scrolling)
		return nju6580_instruct(lcd, nju6580_set_up(lcd));

	shadow->scrolling = pages;
	return nju6580_draw(lcd, false) ?:
	       nju6580_instruct(lcd, nju6580_set_up(lcd), NJU6580_REQUEST_RESET,
				NJU6580_SCROLL_PAGES | pages, NJU6580_SCROLL | 1);
}

static int nju6580_set_looks(struct nju6580 *lcd, bool force)
{
	struct nju6580_shadow *shadow = &lcd->shadow;
	u8 contrast = READ_ONCE(lcd->nju.contrast);
	bool invert = READ_ONCE(lcd->invert);
	u8 instructions[2];
	size_t n = 0;

	if (force || shadow->invert != invert)
		instructions[n++] = NJU6580_INVERSE | invert;
	if (force || shadow->contrast != contrast)
		instructions[n++] = NJU6580_EVR | contrast;
	shadow->invert = invert;
	shadow->contrast = contrast;

	return nju6580_send(lcd, instructions, n);
}

static bool nju6580_has_outside_rail(const struct nju6580 *lcd)
{
	return lcd->external_supply || lcd->nju.power.vlcd;
}

/*
 * Stop driving the glass. Power save would short a rail that is still live, so
 * then the chip is held in reset instead; with no RES, it keeps its clock.
 */
static int nju6580_stop_drive(struct nju6580 *lcd)
{
	struct nju_power *power = &lcd->nju.power;
	bool live = power->vlcd ? nju_power_rail_is_live(power) : lcd->external_supply;
	int ret;

	if (live && !power->reset)
		return 0;

	ret = live ? nju_power_on(power) : nju6580_instruct(lcd, NJU6580_ALL_ON | 1);
	if (ret)
		return ret;

	return nju6580_clock(lcd, false);
}

static int nju6580_go_dark(struct nju6580 *lcd)
{
	int ret;

	lcd->shadow.power = nju6580_has_outside_rail(lcd) ? NJU6580_RESTING : NJU6580_SAVING;
	ret = nju_power_light(&lcd->nju.power, false);
	if (ret)
		return ret;

	ret = nju6580_stop_scroll(lcd);
	if (ret)
		return ret;

	ret = nju6580_instruct(lcd, NJU6580_DISPLAY);
	if (ret)
		return ret;

	ret = nju_power_rail(&lcd->nju.power, false);
	if (ret)
		return ret;

	return nju6580_stop_drive(lcd);
}

/* Every register is set, since without a reset pin the chip may be in any state. */
static int nju6580_set_registers(struct nju6580 *lcd)
{
	int ret;

	ret = nju6580_instruct(lcd, NJU6580_DISPLAY, NJU6580_ALL_ON, NJU6580_END);
	if (ret)
		return ret;

	ret = nju6580_stop_scroll(lcd);
	if (ret)
		return ret;

	return nju6580_instruct(lcd, NJU6580_ADC | lcd->segment_reverse, nju6580_set_up(lcd),
				NJU6580_ICON_ROW | (lcd->icon_row != NJU6580_ROW_NONE),
				NJU6580_SUPPLY | !lcd->external_supply);
}

/* An outside rail may come on only while RES is low, so @rail says whether it will be needed. */
static int nju6580_reset(struct nju6580 *lcd, bool rail)
{
	struct nju6580_shadow *shadow = &lcd->shadow;
	int ret;

	shadow->page = -1;
	shadow->column = -1;
	memset(shadow->stale, 0xff, sizeof(shadow->stale));

	ret = nju_power_on(&lcd->nju.power);
	if (ret)
		return ret;

	ret = nju6580_clock(lcd, true);
	if (ret)
		return ret;

	ret = nju_power_rail(&lcd->nju.power, rail);
	if (ret)
		return ret;

	ret = nju_power_start(&lcd->nju.power);
	if (ret)
		return ret;

	return nju6580_set_registers(lcd);
}

static int nju6580_leave_power_save(struct nju6580 *lcd)
{
	int ret;

	ret = nju6580_clock(lcd, true);
	if (ret)
		return ret;

	return nju6580_instruct(lcd, NJU6580_ALL_ON);
}

/* The order is assumed. The display goes on last, so that no noise from the RAM is seen. */
static int nju6580_wake(struct nju6580 *lcd)
{
	int ret;

	if (lcd->shadow.power == NJU6580_SAVING)
		ret = nju6580_leave_power_save(lcd);
	else
		ret = nju6580_reset(lcd, true);
	if (ret)
		return ret;

	lcd->shadow.power = NJU6580_SHOWING;
	nju_bus_hold(&lcd->nju.bus, lcd->settle_ms * NSEC_PER_MSEC);
	ret = nju6580_instruct(lcd, NJU6580_VOLTAGE_SET);
	if (ret)
		return ret;

	ret = nju6580_set_looks(lcd, true);
	if (ret)
		return ret;

	ret = nju6580_draw(lcd, false);
	if (ret)
		return ret;

	return nju6580_instruct(lcd, NJU6580_DISPLAY | 1);
}

static int nju6580_show(struct nju6580 *lcd)
{
	int ret;

	if (lcd->shadow.power != NJU6580_SHOWING) {
		ret = nju6580_wake(lcd);
		if (ret)
			return ret;
	}

	ret = nju6580_set_looks(lcd, false);
	if (ret)
		return ret;

	ret = nju6580_set_scroll(lcd);
	if (ret)
		return ret;

	ret = nju6580_draw_and_refill(lcd);
	if (ret)
		return ret;

	return nju_power_light(&lcd->nju.power, true);
}

static int nju6580_hide(struct nju6580 *lcd)
{
	int ret;

	if (lcd->shadow.power == NJU6580_UNKNOWN) {
		ret = nju6580_reset(lcd, false);
		if (ret)
			return ret;
	} else if (lcd->shadow.power != NJU6580_SHOWING) {
		return 0;
	}

	return nju6580_go_dark(lcd);
}

int nju6580_flush(struct nju_worker *worker)
{
	struct nju6580 *lcd = container_of(worker, struct nju6580, nju.flush);
	bool active;
	int ret;

	scoped_guard(mutex, &lcd->picture.lock)
		active = lcd->picture.active;

	ret = active ? nju6580_show(lcd) : nju6580_hide(lcd);
	/* Half a byte can be taken for any instruction. */
	if (ret)
		lcd->shadow.power = NJU6580_UNKNOWN;
	return ret;
}

/* Pause the worker, go dark and take the supplies away. */
void nju6580_power_off(struct nju6580 *lcd)
{
	nju_worker_pause(&lcd->nju.flush);
	if (lcd->shadow.clocked && nju6580_go_dark(lcd))
		dev_warn(lcd->nju.dev, "cannot switch the display off\n");

	nju6580_clock(lcd, false);
	nju_power_off(&lcd->nju.power);
	lcd->shadow.power = NJU6580_UNKNOWN;
}
