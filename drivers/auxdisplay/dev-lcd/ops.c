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
static bool nju_in_write, nju_edited, nju_reinitialise, nju_flash;
static int nju_pending_light = -1;

static void nju_lcd_publish(void)
{
	if (nju_in_write)
		return;

	nju_screen_end_write(&nju_draft, ktime_get());
	if (nju_owner) {
		if (nju_edited)
			nju_message_end(&nju_owner->message);
		nju_owner->screen = nju_draft;
		nju_owner->reinitialise |= nju_reinitialise;
		if (nju_pending_light >= 0)
			nju_light_request(&nju_owner->nju.light, nju_pending_light);
		if (nju_flash)
			nju_light_flash(&nju_owner->nju.light);
		nju_worker_kick(&nju_owner->nju.flush);
	}
	nju_pending_light = -1;
	nju_flash = false;
	nju_edited = false;
	nju_reinitialise = false;
}

/* Ends each operation. The core's boot and shutdown messages do not come from a write(). */
static int nju_lcd_edited(void)
{
	nju_edited = true;
	nju_lcd_publish();
	return 0;
}

static void nju_lcd_set_in_write(bool in_write)
{
	guard(mutex)(&nju_screen_lock);
	nju_in_write = in_write;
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

/* The backlight escapes, except the flash, override a request from bl_power or the LED device. */
static void nju_lcd_edit(enum nju_edit edit)
{
	guard(mutex)(&nju_screen_lock);
	switch (edit) {
	case NJU_EDIT_FLASH:
		nju_flash = true;
		break;
	case NJU_EDIT_LIGHT_ON:
		/* During a flash the core assumes that the light is on, even after a restart. */
		nju_draft.light = true;
		nju_pending_light = NJU_LIGHT_FOLLOW;
		break;
	case NJU_EDIT_LIGHT_OFF:
		nju_pending_light = NJU_LIGHT_FOLLOW_OFF;
		break;
	case NJU_EDIT_RESTART:
		nju_flash = false;
		nju_pending_light = NJU_LIGHT_FOLLOW;
		break;
	default:
		nju_screen_erase(&nju_draft, edit != NJU_EDIT_ERASE_RIGHT,
				 edit != NJU_EDIT_ERASE_LEFT);
		nju_edited = true;
	}
}

static const struct nju_file_hooks nju_lcd_hooks = {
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
	/* The core's kill-line loop counts up from addr.x as an int, so keep that positive. */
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
	if (!nju_owner || nju_owner->message.text)
		nju_screen_stop_lingering(&nju_draft);
	return nju_lcd_edited();
}

static int nju_lcd_shift_cursor(struct charlcd *core, enum charlcd_shift_dir way)
{
	bool left = way == CHARLCD_SHIFT_LEFT;

	guard(mutex)(&nju_screen_lock);
	nju_screen_end_text(&nju_draft);
	nju_edited = true;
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

/* Also called from the core's flash timer, so it must not end a message or a UTF-8 sequence. */
static void nju_lcd_backlight(struct charlcd *core, enum charlcd_onoff state)
{
	guard(mutex)(&nju_screen_lock);
	nju_draft.light = state;
	nju_lcd_publish();
}

static int nju_lcd_init_display(struct charlcd *core);

/* Not const: nju_lcd_init_display() hides the backlight from the core during registration. */
static struct charlcd_ops nju_lcd_ops = {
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
	nju_draft.light = false;
	core->addr.x = 0;
	core->addr.y = 0;

	/*
	 * The core starts the backlight flash before it registers /dev/lcd, and older kernels leave
	 * the flash timer running if the registration fails. So hide the backlight for now.
	 */
	if (!nju_core)
		nju_lcd_ops.backlight = NULL;
	nju_reinitialise = true;
	return nju_lcd_edited();
}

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
	struct charlcd *core;
	int ret;

	core = charlcd_alloc(0);
	if (!core)
		return -ENOMEM;

	nju_lcd_ops.backlight = nju_lcd_backlight;
	core->ops = &nju_lcd_ops;
	nju_lcd_resize(core, lcd);
	ret = nju_file_register(core, &nju_lcd_hooks);
	if (ret) {
		nju_charlcd_free(core);
		return ret;
	}

	scoped_guard(mutex, &nju_screen_lock) {
		nju_core = core;
		nju_lcd_ops.backlight = nju_lcd_backlight;
	}
	if (IS_ENABLED(CONFIG_CHARLCD_BL_ON))
		charlcd_backlight(core, CHARLCD_ON);
	else if (IS_ENABLED(CONFIG_CHARLCD_BL_FLASH))
		charlcd_poke(core);

	return 0;
}

static void nju_lcd_unregister(void)
{
	struct charlcd *core = nju_core;

	if (!core)
		return;

	nju_file_unregister(core);
	scoped_guard(mutex, &nju_screen_lock)
		nju_core = NULL;
	nju_charlcd_free(core);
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
