// SPDX-License-Identifier: GPL-2.0
/* The flush: starting and repairing the chip, setting its modes and power, and rescheduling */

#include <linux/cleanup.h>

#include "send.h"
#include "send-ram.h"

static int nju_char_set_rows(struct nju_char *lcd, bool one_row)
{
	if (lcd->one_row == one_row)
		return 0;

	lcd->one_row = one_row;
	lcd->address = 0;
	return lcd->chip->set_large ? lcd->chip->set_large(lcd) : lcd->chip->set_one_line(lcd);
}

static int nju_char_set_contrast(struct nju_char *lcd)
{
	u8 contrast = READ_ONCE(lcd->nju.contrast);

	if (lcd->contrast == contrast)
		return 0;

	lcd->contrast = contrast;
	return lcd->chip->set_contrast(lcd);
}

static int nju_char_set_display(struct nju_char *lcd, u8 display)
{
	s64 wait;

	if (lcd->display == display)
		return 0;

	wait = ktime_sub(lcd->supply_ready, ktime_get());
	if (wait > 0 && (display & NJU_DISPLAY_ON))
		nju_bus_hold(&lcd->nju.bus, wait + lcd->chip->write.max_ns);

	lcd->display = display;
	return nju_char_instruct(lcd, display);
}

static int nju_char_blank_and_clear(struct nju_char *lcd)
{
	int ret;

	ret = nju_char_set_display(lcd, NJU_DISPLAY);
	if (ret)
		return ret;

	return nju_char_instruct(lcd, NJU_CLEAR);
}

/* Put every register in a known state, and mark all of the RAM to be sent. */
static int nju_char_repair(struct nju_char *lcd)
{
	const struct nju_char_chip *chip = lcd->chip;
	bool restart = lcd->health == NJU_RESTART;
	int ret;

	/* Waking needs Function Set anyway. */
	if (lcd->dark)
		lcd->health = min(lcd->health, NJU_REPAIR);
	lcd->dark = false;
	lcd->display = 0;
	lcd->contrast = READ_ONCE(lcd->nju.contrast);
	bitmap_fill(lcd->stale, NJU_ADDRESSES);

	if (restart) {
		lcd->one_row = false;
		ret = nju_power_start(&lcd->nju.power);
		if (ret)
			return ret;
	}

	ret = nju_power_rail(&lcd->nju.power, true);
	if (ret)
		return ret;

	if (chip->start && lcd->health != NJU_REFRESH)
		ret = chip->start(lcd);
	else if (chip->set_contrast)
		ret = chip->set_contrast(lcd);
	if (ret)
		return ret;

	if (restart) {
		ret = nju_char_blank_and_clear(lcd);
		if (ret)
			return ret;
	}

	ret = nju_char_instruct(lcd, NJU_ENTRY_INCREMENT);
	if (ret)
		return ret;

	ret = chip->home ? chip->home(lcd) : nju_char_instruct(lcd, NJU_HOME);
	lcd->address = 0;
	return ret;
}

/* Switch off in the datasheets' order: the display, the chip's own LCD supply, then the rail. */
static int nju_char_go_dark(struct nju_char *lcd)
{
	int ret;

	if (lcd->dark)
		return 0;

	ret = nju_char_set_display(lcd, NJU_DISPLAY);
	if (ret)
		return ret;

	if (lcd->chip->sleep) {
		ret = lcd->chip->sleep(lcd);
		if (ret)
			return ret;
	}

	ret = nju_bus_wait(&lcd->nju.bus);
	if (ret)
		return ret;

	lcd->dark = true;
	return nju_power_rail(&lcd->nju.power, false);
}

static int nju_char_wake(struct nju_char *lcd)
{
	int ret;

	if (!lcd->dark)
		return 0;

	lcd->dark = false;
	ret = nju_power_rail(&lcd->nju.power, true);
	if (ret || !lcd->chip->sleep)
		return ret;

	return lcd->chip->start(lcd);
}

static int nju_char_store_all(struct nju_char *lcd, const struct nju_view *view)
{
	int ret;

	/*
	 * Blank the second row before hiding it, so that it shows no stale glyph when it returns.
	 */
	ret = nju_char_set_rows(lcd, lcd->one_row && view->one_row);
	if (ret)
		return ret;

	ret = nju_char_store_view(lcd, view);
	if (ret)
		return ret;

	return nju_char_set_rows(lcd, view->one_row);
}

static int nju_char_show(struct nju_char *lcd, const struct nju_view *view)
{
	int ret;

	ret = nju_char_wake(lcd);
	if (ret)
		return ret;

	ret = nju_char_store_all(lcd, view);
	if (ret)
		return ret;

	ret = nju_char_set_contrast(lcd);
	if (ret)
		return ret;

	ret = nju_char_set_display(lcd, view->display);
	if (ret || view->cursor < 0)
		return ret;

	return nju_char_seek(lcd, NJU_TEXT_ADDRESS + view->cursor);
}

static int nju_char_send(struct nju_char *lcd, const struct nju_view *view)
{
	int ret;

	if (view->display & NJU_DISPLAY_ON)
		ret = nju_char_show(lcd, view);
	else
		ret = nju_char_go_dark(lcd);
	if (ret)
		return ret;

	if (nju_is_switched_off(&lcd->nju))
		ret = nju_light_off(&lcd->nju.light);
	else
		ret = nju_light_follow(&lcd->nju.light);
	if (ret)
		return ret;

	return nju_bus_check(&lcd->nju.bus);
}

static int nju_char_update(struct nju_char *lcd, bool settled)
{
	struct nju_refresh *refresh = &lcd->nju.refresh;
	ktime_t start = ktime_get();
	struct nju_view view;
	ktime_t next_step;
	int ret;

	scoped_guard(mutex, &nju_screen_lock) {
		/* A display that is off needs no refresh until it is switched on again. */
		if (start >= refresh->due && !nju_is_switched_off(&lcd->nju) &&
		    (lcd->screen.on || lcd->message.covered || lcd->message.rows.noticed))
			lcd->health = min(lcd->health, refresh->given ? NJU_REPAIR : NJU_REFRESH);
		if (lcd->reinitialise)
			lcd->health = NJU_RESTART;
		lcd->reinitialise = false;
		next_step = nju_message_advance(&lcd->message, start);
	}

	ret = lcd->health == NJU_HEALTHY ? 0 : nju_char_repair(lcd);
	if (!ret) {
		nju_view_take(lcd, settled ? KTIME_MAX : ktime_get(), &view);
		ret = nju_char_send(lcd, &view);
	}
	if (ret) {
		/* The transfer that failed may have started any instruction. */
		nju_bus_hold(&lcd->nju.bus, lcd->chip->clear.max_ns);
		lcd->health = min(lcd->health, NJU_REPAIR);
		return ret;
	}

	if (lcd->health != NJU_HEALTHY)
		nju_refresh_plan(refresh, start, lcd->chip->power.ready_us);
	lcd->health = NJU_HEALTHY;
	if (!lcd->dark)
		nju_worker_at(&lcd->nju.flush, min3(view.changes, next_step, refresh->due));
	return 0;
}

int nju_char_flush(struct nju_worker *worker)
{
	return nju_char_update(container_of(worker, struct nju_char, nju.flush), false);
}

/* Pause the worker, and send the current text without waiting for further writes. */
int nju_char_settle(struct nju_char *lcd)
{
	nju_worker_pause(&lcd->nju.flush);
	return nju_char_update(lcd, true);
}

/* Power down as far as possible. Call with the worker paused. The next flush restarts the chip. */
void nju_char_power_down(struct nju_char *lcd)
{
	if (lcd->health != NJU_HEALTHY || nju_char_go_dark(lcd))
		dev_warn(lcd->nju.dev, "cannot switch the display off\n");

	nju_power_off(&lcd->nju.power);
	lcd->health = NJU_RESTART;
}
