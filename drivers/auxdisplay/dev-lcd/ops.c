// SPDX-License-Identifier: GPL-2.0
/*
 * The screen of /dev/lcd, and the operations with which the charlcd core edits it. The core
 * oopses if it is unregistered while a file is open, so the screen and the registration belong
 * to this module and not to a device. The display that has /dev/lcd gets a copy of the screen
 * after each write.
 */

#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "core-file.h"
#include "ops.h"
#include "file.h"

/* Protects the next three variables. Take it before nju_screen_lock. */
static DEFINE_MUTEX(nju_lcd_lock);
static struct charlcd *nju_core;
static bool nju_hd44780_has_dev_lcd;
/* The display that gets /dev/lcd when hd44780 releases it */
static struct nju_char *nju_next_owner;
/* The display that has /dev/lcd. Change it only with both locks held. */
static struct nju_char *nju_owner;

/* Protected by nju_screen_lock */
static struct nju_screen nju_draft;
static bool nju_in_write, nju_edited, nju_reinitialise;
/* What the write in progress has last asked of the backlight, or -1 */
static int nju_light = -1;
/* The draft still has the kernel's greeting. */
static bool nju_greeting;
/* The column in which the text ended before the last CR */
static unsigned int nju_text_end;

static void nju_lcd_publish(void)
{
	if (nju_in_write)
		return;

	nju_screen_end_write(&nju_draft);
	/* Cleared text lingers only if it was on the display. */
	if (!nju_owner || nju_owner->message.covered)
		nju_screen_stop_lingering(&nju_draft);
	if (nju_owner) {
		if (nju_edited)
			nju_message_end(&nju_owner->message);
		if (nju_light >= 0)
			nju_light_request(&nju_owner->nju.light, nju_light);
		nju_owner->screen = nju_draft;
		nju_owner->reinitialise |= nju_reinitialise;
		nju_worker_kick(&nju_owner->nju.flush);
	}
	nju_edited = false;
	nju_reinitialise = false;
	nju_light = -1;
}

/* Ends each operation. The core's texts at boot and shutdown are no write, and end no message. */
static int nju_lcd_edited(void)
{
	nju_edited = nju_in_write;
	nju_lcd_publish();
	return 0;
}

static void nju_lcd_clear_greeting(void)
{
	if (!nju_greeting)
		return;

	nju_greeting = false;
	nju_screen_clear(&nju_draft, ktime_get());
	nju_lcd_publish();
}

static void nju_lcd_opened(void)
{
	guard(mutex)(&nju_screen_lock);
	nju_lcd_clear_greeting();
}

/* A file may be older than the greeting, so a write clears that too. */
static void nju_lcd_set_in_write(bool in_write)
{
	guard(mutex)(&nju_screen_lock);
	nju_in_write = in_write;
	nju_lcd_clear_greeting();
	nju_lcd_publish();
}

static int nju_lcd_sync(void)
{
	int ret;

	ret = mutex_lock_killable(&nju_lcd_lock);
	if (ret)
		return ret;

	ret = -ENODEV;
	if (nju_owner) {
		scoped_guard(mutex, &nju_screen_lock) {
			nju_screen_stop_lingering(&nju_draft);
			nju_screen_stop_lingering(&nju_owner->screen);
		}
		ret = nju_worker_sync(&nju_owner->nju.flush, NJU_SYNC_INSIST);
	}
	mutex_unlock(&nju_lcd_lock);
	return ret;
}

/* A terminal's moves stop at the edges. */
static void nju_lcd_move(struct nju_edit edit)
{
	int right = nju_draft.width - 1, bottom = nju_draft.height - 1;
	int x = min_t(int, nju_draft.x, right), y = min_t(int, nju_draft.y, bottom);

	if (edit.action == NJU_EDIT_MOVE_BY) {
		x += edit.x;
		y += edit.y;
	} else {
		x = edit.x < 0 ? x : edit.x;
		y = edit.y < 0 ? y : edit.y;
	}
	nju_draft.x = clamp(x, 0, right);
	nju_draft.y = clamp(y, 0, bottom);
}

static void nju_lcd_edit(struct nju_edit edit)
{
	guard(mutex)(&nju_screen_lock);
	if (edit.action == NJU_EDIT_LIGHT)
		nju_light = edit.x;
	if (edit.action == NJU_EDIT_FLASH && nju_owner)
		nju_light_flash(&nju_owner->nju.light);
	if (edit.action <= NJU_EDIT_FLASH)
		return;

	nju_screen_end_text(&nju_draft);
	if (edit.action == NJU_EDIT_MARK)
		nju_text_end = nju_draft.x;
	else if (edit.action == NJU_EDIT_RESUME)
		nju_draft.x = nju_text_end;
	else if (edit.action == NJU_EDIT_ERASE_ROW)
		nju_screen_erase_row(&nju_draft, edit.x);
	else if (edit.action == NJU_EDIT_ERASE_SCREEN)
		nju_screen_erase(&nju_draft, edit.x, ktime_get());
	else
		nju_lcd_move(edit);

	nju_core->addr.x = nju_draft.x;
	nju_core->addr.y = nju_draft.y;
	nju_lcd_edited();
}

static const struct nju_file_hooks nju_lcd_hooks = {
	.opened = nju_lcd_opened,
	.in_write = nju_lcd_set_in_write,
	.edit = nju_lcd_edit,
	.sync = nju_lcd_sync,
};

/*
 * The core advances one column per byte, and drops bytes past the last column. So we tell the
 * core of one extra column, and correct its position here. The rest of a UTF-8 sequence, or a
 * combining accent, then still arrives at the end of a row.
 */
static int nju_lcd_print(struct charlcd *core, int byte)
{
	guard(mutex)(&nju_screen_lock);
	nju_screen_print(&nju_draft, byte, nju_owner ? nju_owner->reading : NJU_UTF8);
	core->addr.x = nju_screen_column(&nju_draft);
	nju_lcd_edited();
	return 1;
}

static int nju_lcd_gotoxy(struct charlcd *core, unsigned int x, unsigned int y)
{
	guard(mutex)(&nju_screen_lock);
	nju_screen_end_text(&nju_draft);
	/* Keep the position within an int, for the moves that count from it. */
	nju_draft.x = min_t(unsigned long, core->addr.x, INT_MAX);
	nju_draft.y = min_t(unsigned long, core->addr.y, INT_MAX);
	core->addr.x = nju_draft.x;
	core->addr.y = nju_draft.y;
	return nju_lcd_edited();
}

static int nju_lcd_home(struct charlcd *core)
{
	guard(mutex)(&nju_screen_lock);
	nju_screen_end_text(&nju_draft);
	nju_draft.x = 0;
	nju_draft.y = 0;
	nju_draft.shift = 0;
	return nju_lcd_edited();
}

static int nju_lcd_clear(struct charlcd *core)
{
	guard(mutex)(&nju_screen_lock);
	nju_screen_end_text(&nju_draft);
	nju_screen_clear(&nju_draft, ktime_get());
	return nju_lcd_edited();
}

static int nju_lcd_shift_cursor(struct charlcd *core, enum charlcd_shift_dir way)
{
	bool left = way == CHARLCD_SHIFT_LEFT;

	guard(mutex)(&nju_screen_lock);
	nju_screen_end_text(&nju_draft);
	nju_lcd_edited();
	if (left ? !nju_draft.x : nju_draft.x >= nju_draft.width)
		return -ERANGE;

	nju_draft.x += left ? -1 : 1;
	return nju_lcd_edited();
}

/* Shift in software, because the chips' own shift moves text from one row into the other. */
static int nju_lcd_shift_display(struct charlcd *core, enum charlcd_shift_dir way)
{
	guard(mutex)(&nju_screen_lock);
	nju_screen_end_text(&nju_draft);
	nju_draft.shift += way == CHARLCD_SHIFT_LEFT ? 1 : nju_draft.width - 1;
	nju_draft.shift %= nju_draft.width;
	return nju_lcd_edited();
}

static int nju_lcd_set(bool *mode, bool on)
{
	guard(mutex)(&nju_screen_lock);
	nju_screen_end_text(&nju_draft);
	*mode = on;
	return nju_lcd_edited();
}

static int nju_lcd_display(struct charlcd *core, enum charlcd_onoff state)
{
	return nju_lcd_set(&nju_draft.on, state);
}

static int nju_lcd_cursor(struct charlcd *core, enum charlcd_onoff state)
{
	return nju_lcd_set(&nju_draft.cursor, state);
}

static int nju_lcd_blink(struct charlcd *core, enum charlcd_onoff state)
{
	return nju_lcd_set(&nju_draft.blink, state);
}

static int nju_lcd_fontsize(struct charlcd *core, enum charlcd_fontsize font)
{
	return nju_lcd_set(&nju_draft.large, font == CHARLCD_FONTSIZE_LARGE);
}

static int nju_lcd_lines(struct charlcd *core, enum charlcd_lines count)
{
	return nju_lcd_set(&nju_draft.one_line, count == CHARLCD_LINES_1);
}

static int nju_lcd_redefine_char(struct charlcd *core, char *escape)
{
	guard(mutex)(&nju_screen_lock);
	nju_screen_end_text(&nju_draft);
	if (!nju_screen_define(&nju_draft, escape + 1))
		return 0;

	nju_lcd_edited();
	return 1;
}

/* Set the modes that the core assumes after initialisation. */
static int nju_lcd_init_display(struct charlcd *core)
{
	guard(mutex)(&nju_screen_lock);
	nju_screen_end_text(&nju_draft);
	nju_screen_init(&nju_draft, nju_draft.width, nju_draft.height);
	nju_draft.on = true;
	nju_draft.cursor = true;
	nju_draft.blink = true;
	nju_draft.large = false;
	nju_draft.one_line = false;
	core->addr.x = 0;
	core->addr.y = 0;

	nju_greeting = !nju_in_write;
	nju_reinitialise = true;
	return nju_lcd_edited();
}

/* The core gets no backlight, so CONFIG_CHARLCD_BL_* has no effect and it starts no timer. */
static const struct charlcd_ops nju_lcd_ops = {
	.print = nju_lcd_print,
	.gotoxy = nju_lcd_gotoxy,
	.home = nju_lcd_home,
	.clear_display = nju_lcd_clear,
	.init_display = nju_lcd_init_display,
	.shift_cursor = nju_lcd_shift_cursor,
	.shift_display = nju_lcd_shift_display,
	.display = nju_lcd_display,
	.cursor = nju_lcd_cursor,
	.blink = nju_lcd_blink,
	.fontsize = nju_lcd_fontsize,
	.lines = nju_lcd_lines,
	.redefine_char = nju_lcd_redefine_char,
};

static void nju_lcd_resize(struct charlcd *core, const struct nju_char *lcd)
{
	guard(mutex)(&nju_screen_lock);
	if (core->width == lcd->width + 1 && core->height == lcd->height)
		return;

	nju_screen_init(&nju_draft, lcd->width, lcd->height);
	core->width = lcd->width + 1;
	core->height = lcd->height;
	core->addr.x = 0;
	core->addr.y = 0;
}

static int nju_lcd_register(const struct nju_char *lcd)
{
	int ret;

	nju_core = charlcd_alloc(0);
	if (!nju_core)
		return -ENOMEM;

	nju_core->ops = &nju_lcd_ops;
	nju_lcd_resize(nju_core, lcd);
	ret = nju_file_register(nju_core, &nju_lcd_hooks);
	if (ret) {
		nju_charlcd_free(nju_core);
		nju_core = NULL;
	}

	return ret;
}

static void nju_lcd_unregister(void)
{
	if (!nju_core)
		return;

	nju_file_unregister(nju_core);
	nju_charlcd_free(nju_core);
	nju_core = NULL;
}

static int nju_lcd_attach_locked(struct nju_char *lcd)
{
	int ret = 0;

	if (nju_hd44780_has_dev_lcd && !nju_next_owner)
		nju_next_owner = lcd;

	if (nju_owner || nju_hd44780_has_dev_lcd)
		ret = -EBUSY;
	else if (nju_core)
		nju_lcd_resize(nju_core, lcd);
	else
		ret = nju_lcd_register(lcd);

	if (ret == -EBUSY) {
		dev_info(lcd->nju.dev, "/dev/lcd is taken; use this device's message file\n");
		return 0;
	}
	if (ret)
		return dev_err_probe(lcd->nju.dev, ret, "cannot register /dev/lcd\n");

	scoped_guard(mutex, &nju_screen_lock) {
		nju_owner = lcd;
		nju_lcd_publish();
	}
	return 0;
}

/* Give /dev/lcd to @lcd, unless another display or driver has it. */
int nju_lcd_attach(struct nju_char *lcd)
{
	guard(mutex)(&nju_lcd_lock);
	return nju_lcd_attach_locked(lcd);
}

void nju_lcd_detach(struct nju_char *lcd)
{
	guard(mutex)(&nju_lcd_lock);
	if (nju_next_owner == lcd)
		nju_next_owner = NULL;

	guard(mutex)(&nju_screen_lock);
	if (nju_owner == lcd)
		nju_owner = NULL;
}

/* Move /dev/lcd and its text to @lcd. */
int nju_lcd_take(struct nju_char *lcd)
{
	int ret;

	guard(mutex)(&nju_lcd_lock);
	if (nju_owner == lcd)
		return 0;
	if (nju_hd44780_has_dev_lcd)
		return -EBUSY;

	if (nju_owner) {
		guard(mutex)(&nju_screen_lock);
		nju_char_blank_screen(nju_owner);
		nju_worker_kick(&nju_owner->nju.flush);
		nju_owner = NULL;
	}

	ret = nju_lcd_attach_locked(lcd);
	return ret || nju_owner ? ret : -EBUSY;
}

bool nju_lcd_is_attached(const struct nju_char *lcd)
{
	guard(mutex)(&nju_screen_lock);
	return nju_owner == lcd;
}

/* hd44780 has no interface but /dev/lcd, so it gets /dev/lcd whichever driver probed first. */
static void nju_lcd_give_way(bool to_hd44780)
{
	struct nju_char *lcd;

	guard(mutex)(&nju_lcd_lock);
	lcd = to_hd44780 ? nju_owner : nju_next_owner;
	nju_hd44780_has_dev_lcd = to_hd44780;
	nju_next_owner = NULL;
	if (to_hd44780) {
		scoped_guard(mutex, &nju_screen_lock)
			nju_owner = NULL;
		nju_lcd_unregister();
	}

	if (lcd)
		nju_lcd_attach_locked(lcd);
}

static int __init nju_lcd_init(void)
{
	return nju_charlcd_watch_hd44780(nju_lcd_give_way);
}
module_init(nju_lcd_init);

static void __exit nju_lcd_exit(void)
{
	nju_charlcd_unwatch_hd44780();
	nju_lcd_unregister();
}
module_exit(nju_lcd_exit);
