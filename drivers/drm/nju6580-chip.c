// SPDX-License-Identifier: GPL-2.0
/* The NJU6580's timings, and its sequences for reset, display on and display off */

#include <linux/cleanup.h>
#include <linux/clk.h>

#include "nju6580-opcodes.h"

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

static int nju6580_set_appearance(struct nju6580 *lcd, bool force)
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

	return n ? nju_bus_write(&lcd->nju.bus, false, instructions, n) : 0;
}

static bool nju6580_has_external_rail(const struct nju6580 *lcd)
{
	return lcd->external_supply || lcd->t1_high || lcd->nju.power.vlcd.regulator;
}

/*
 * Stop driving the LCD panel. Power save would short an external rail, which another chip may
 * switch on at any time, so hold the chip in reset instead. Without a RES pin, stop its LCD supply.
 * If all the LCD voltages are external, nothing can be stopped, and the clock has to keep
 * running.
 */
static int nju6580_stop_drive(struct nju6580 *lcd)
{
	struct nju_power *power = &lcd->nju.power;
	int ret;

	if (!nju6580_has_external_rail(lcd))
		ret = nju6580_instruct(lcd, NJU6580_ALL_ON | 1);
	else if (power->reset)
		ret = nju_power_on(power);
	else if (lcd->t1_high)
		ret = nju6580_instruct(lcd, NJU6580_SUPPLY);
	else
		return 0;
	if (ret)
		return ret;

	return nju6580_clock(lcd, false);
}

/* The last steps of switching off, which need no bus if the chip has a rail with a switch */
static int nju6580_rest(struct nju6580 *lcd)
{
	int ret;

	lcd->shadow.power = nju6580_has_external_rail(lcd) ? NJU6580_RESTING : NJU6580_SAVING;
	ret = nju_light_off(&lcd->nju.light);
	if (ret)
		return ret;

	ret = nju6580_stop_drive(lcd);
	if (ret)
		return ret;

	return nju_power_rail(&lcd->nju.power, false);
}

static int nju6580_go_dark(struct nju6580 *lcd)
{
	int ret;

	ret = nju6580_stop_scroll(lcd);
	if (ret)
		return ret;

	ret = nju6580_instruct(lcd, NJU6580_DISPLAY);
	if (ret)
		return ret;

	return nju6580_rest(lcd);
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
				NJU6580_SUPPLY | (lcd->external_supply ? 0 : 1));
}

static void nju6580_forget_ram(struct nju6580_shadow *shadow)
{
	shadow->page = -1;
	shadow->column = -1;
	memset(shadow->stale, 0xff, sizeof(shadow->stale));
}

/*
 * Send the registers that can be set without a visible effect, and mark the RAM to be sent. That
 * leaves out the LCD supply, and the scrolling registers while they are in use.
 */
static int nju6580_refresh(struct nju6580 *lcd)
{
	int ret;

	nju6580_forget_ram(&lcd->shadow);
	if (!lcd->shadow.slide.pages) {
		ret = nju6580_stop_scroll(lcd);
		if (!ret)
			ret = nju6580_instruct(lcd, nju6580_set_up(lcd));
		if (ret)
			return ret;
	}

	return nju6580_instruct(lcd, NJU6580_END, NJU6580_ALL_ON,
				NJU6580_ADC | lcd->segment_reverse,
				NJU6580_ICON_ROW | (lcd->icon_row != NJU6580_ROW_NONE),
				NJU6580_DISPLAY | 1);
}

/* An external rail may come on only while RES is low. */
static int nju6580_reset(struct nju6580 *lcd)
{
	int ret;

	nju6580_forget_ram(&lcd->shadow);
	ret = nju_power_on(&lcd->nju.power);
	if (ret)
		return ret;

	ret = nju6580_clock(lcd, true);
	if (ret)
		return ret;

	ret = nju_power_rail(&lcd->nju.power, true);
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
		ret = nju6580_reset(lcd);
	if (ret)
		return ret;

	lcd->shadow.power = NJU6580_SHOWING;
	nju_bus_hold(&lcd->nju.bus, lcd->settle_ms * NSEC_PER_MSEC);
	ret = nju6580_instruct(lcd, NJU6580_VOLTAGE_SET);
	if (ret)
		return ret;

	ret = nju6580_set_appearance(lcd, true);
	if (ret)
		return ret;

	ret = nju6580_draw(lcd, NULL);
	if (ret)
		return ret;

	return nju6580_instruct(lcd, NJU6580_DISPLAY | 1);
}

static int nju6580_show(struct nju6580 *lcd)
{
	struct nju_refresh *refresh = &lcd->nju.refresh;
	ktime_t start = ktime_get();
	bool again = start >= refresh->due;
	int ret;

	nju_worker_at(&lcd->nju.flush, nju6580_picture_take_notice(lcd, start));
	if (lcd->shadow.power != NJU6580_SHOWING) {
		ret = nju6580_wake(lcd);
		if (ret)
			return ret;
	}

	ret = again ? nju6580_refresh(lcd) : 0;
	if (ret)
		return ret;

	ret = nju6580_set_appearance(lcd, again);
	if (ret)
		return ret;

	ret = nju6580_draw_and_scroll(lcd);
	if (ret)
		return ret;

	ret = nju_bus_check(&lcd->nju.bus);
	if (ret)
		return ret;

	if (again)
		nju_refresh_plan(refresh, start, 0);
	nju_worker_at(&lcd->nju.flush, refresh->due);
	return nju_light_follow(&lcd->nju.light);
}

static int nju6580_hide(struct nju6580 *lcd)
{
	int ret;

	/* RES may be high only while this chip holds the rail. */
	if (lcd->shadow.power == NJU6580_UNKNOWN && lcd->nju.power.vlcd.regulator)
		return nju6580_rest(lcd);

	if (lcd->shadow.power == NJU6580_UNKNOWN) {
		ret = nju6580_reset(lcd);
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
		active = lcd->picture.active && !nju_is_switched_off(&lcd->nju);

	ret = active ? nju6580_show(lcd) : nju6580_hide(lcd);
	/* After a broken transfer, the chip may have executed any instruction. */
	if (ret)
		lcd->shadow.power = NJU6580_UNKNOWN;
	return ret;
}

/*
 * Pause the worker, and switch off the display and the supplies. If the bus fails, hold the
 * chip in reset. Without a RES pin, keep the clock running, since the chip may still drive the
 * LCD panel.
 */
void nju6580_power_off(struct nju6580 *lcd)
{
	struct nju_power *power = &lcd->nju.power;

	nju_worker_pause(&lcd->nju.flush);
	if (lcd->shadow.clocked && nju6580_go_dark(lcd)) {
		dev_warn(lcd->nju.dev, "cannot switch the display off\n");
		if (power->reset)
			nju_power_on(power);
	}

	if (power->reset || power->vdd.regulator)
		nju6580_clock(lcd, false);
	nju_power_off(power);
	lcd->shadow.power = NJU6580_UNKNOWN;
}

/* Like nju6580_power_off(), but always release the clock. */
void nju6580_remove(void *data)
{
	struct nju6580 *lcd = data;

	nju6580_power_off(lcd);
	nju6580_clock(lcd, false);
}
