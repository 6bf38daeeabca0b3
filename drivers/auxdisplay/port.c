// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/lcd. The charlcd core oopses if it is unregistered under an open file,
 * so the registration and its screen belong to this module, not to a device.
 * A display borrows them for as long as it is bound.
 */

#include <linux/cleanup.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "compat/charlcd.h"
#include "port.h"

/* Protects nju_core and nju_pinned, and is taken before nju_screen_lock */
static DEFINE_MUTEX(nju_port_lock);
static struct charlcd *nju_core;
static bool nju_pinned;

/* Changed under both locks */
static struct nju_char *nju_owner;
static struct nju_screen nju_screen;

static void nju_port_edited(void)
{
	if (!nju_owner)
		return;

	nju_message_end(&nju_owner->message);
	nju_worker_kick(&nju_owner->nju.flush);
}

/* Held around each operation that is not text */
DEFINE_LOCK_GUARD_0(nju_edit,
		    mutex_lock(&nju_screen_lock); nju_screen_end_text(&nju_screen),
		    nju_port_edited(); mutex_unlock(&nju_screen_lock))

/*
 * The core counts a column for each byte and drops bytes past the last one. So
 * it is told of one column too many, and its count is set right here. That way
 * the tail of a character, or an accent, still arrives at the end of a row.
 */
static int nju_port_print(struct charlcd *core, int byte)
{
	guard(mutex)(&nju_screen_lock);
	nju_screen_print(&nju_screen, byte);
	core->addr.x = nju_screen_column(&nju_screen);
	nju_port_edited();
	return 1;
}

static int nju_port_gotoxy(struct charlcd *core, unsigned int x, unsigned int y)
{
	guard(nju_edit)();
	/* Kill-line counts up from addr.x in an int: a negative one would take minutes. */
	nju_screen.x = min_t(unsigned long, core->addr.x, INT_MAX);
	nju_screen.y = min_t(unsigned long, core->addr.y, INT_MAX);
	core->addr.x = nju_screen.x;
	core->addr.y = nju_screen.y;
	return 0;
}

static int nju_port_home(struct charlcd *core)
{
	guard(nju_edit)();
	nju_screen.x = 0;
	nju_screen.y = 0;
	nju_screen.shift = 0;
	return 0;
}

static int nju_port_clear(struct charlcd *core)
{
	guard(nju_edit)();
	nju_screen_clear(&nju_screen, nju_owner && !nju_owner->message.text);
	return 0;
}

static int nju_port_shift_cursor(struct charlcd *core, enum charlcd_shift_dir way)
{
	bool left = way == CHARLCD_SHIFT_LEFT;

	guard(nju_edit)();
	if (left ? !nju_screen.x : nju_screen.x >= nju_screen.width)
		return -ERANGE;

	nju_screen.x += left ? -1 : 1;
	return 0;
}

/* In software: the chips' own shifts carry text from one row into the other. */
static int nju_port_shift_display(struct charlcd *core, enum charlcd_shift_dir way)
{
	guard(nju_edit)();
	nju_screen.shift += way == CHARLCD_SHIFT_LEFT ? 1 : nju_screen.width - 1;
	nju_screen.shift %= nju_screen.width;
	return 0;
}

static int nju_port_set(bool *mode, bool on)
{
	guard(nju_edit)();
	*mode = on;
	return 0;
}

static int nju_port_display(struct charlcd *core, enum charlcd_onoff state)
{
	return nju_port_set(&nju_screen.on, state);
}

static int nju_port_cursor(struct charlcd *core, enum charlcd_onoff state)
{
	return nju_port_set(&nju_screen.cursor, state);
}

static int nju_port_blink(struct charlcd *core, enum charlcd_onoff state)
{
	return nju_port_set(&nju_screen.blink, state);
}

static int nju_port_fontsize(struct charlcd *core, enum charlcd_fontsize font)
{
	return nju_port_set(&nju_screen.large, font == CHARLCD_FONTSIZE_LARGE);
}

static int nju_port_lines(struct charlcd *core, enum charlcd_lines count)
{
	return nju_port_set(&nju_screen.one_line, count == CHARLCD_LINES_1);
}

static int nju_port_redefine_char(struct charlcd *core, char *escape)
{
	guard(nju_edit)();
	return nju_screen_define(&nju_screen, escape + 1);
}

/* Also the end of a flash, which is no write and so ends neither a message nor a character */
static void nju_port_backlight(struct charlcd *core, enum charlcd_onoff state)
{
	guard(mutex)(&nju_screen_lock);
	nju_screen.light = state;
	if (nju_owner)
		nju_worker_kick(&nju_owner->nju.flush);
}

static int nju_port_init_display(struct charlcd *core);

#define NJU_PORT_OPS					\
	.print = nju_port_print,			\
	.gotoxy = nju_port_gotoxy,			\
	.home = nju_port_home,				\
	.clear_display = nju_port_clear,		\
	.init_display = nju_port_init_display,		\
	.shift_cursor = nju_port_shift_cursor,		\
	.shift_display = nju_port_shift_display,	\
	.display = nju_port_display,			\
	.cursor = nju_port_cursor,			\
	.blink = nju_port_blink,			\
	.fontsize = nju_port_fontsize,			\
	.lines = nju_port_lines,			\
	.redefine_char = nju_port_redefine_char

static const struct charlcd_ops nju_port_ops = { NJU_PORT_OPS, .backlight = nju_port_backlight };
static const struct charlcd_ops nju_port_unlit_ops = { NJU_PORT_OPS };

/* Set the modes that the core takes for granted after this. */
static int nju_port_init_display(struct charlcd *core)
{
	guard(nju_edit)();
	nju_screen_clear(&nju_screen, false);
	nju_screen.on = true;
	nju_screen.cursor = true;
	nju_screen.blink = true;
	nju_screen.large = false;
	nju_screen.one_line = false;
	nju_screen.light = false;
	core->addr.x = 0;
	core->addr.y = 0;

	/*
	 * The core starts the backlight's flash before it registers /dev/lcd,
	 * and in older kernels leaves that timer running if that fails.
	 */
	if (!nju_core)
		core->ops = &nju_port_unlit_ops;
	if (nju_owner)
		nju_owner->reinitialise = true;
	return 0;
}

static void nju_port_resize(struct charlcd *core, const struct nju_char *lcd)
{
	guard(mutex)(&nju_screen_lock);
	nju_screen.raw = false;
	if (core->width == lcd->width + 1 && core->height == lcd->height)
		return;

	nju_screen_init(&nju_screen, lcd->width, lcd->height);
	core->width = lcd->width + 1;
	core->height = lcd->height;
	core->addr.x = 0;
	core->addr.y = 0;
}

/*
 * All charlcd drivers share one misc device, and registering that twice breaks
 * the list of all misc devices. So try the minor with a device of our own first.
 */
static int nju_port_check_free(void)
{
	static struct miscdevice trial = { .minor = LCD_MINOR, .name = "lcd-trial" };
	int ret = misc_register(&trial);

	if (!ret)
		misc_deregister(&trial);
	return ret;
}

static int nju_port_register(const struct nju_char *lcd)
{
	struct charlcd *core;
	int ret;

	ret = nju_port_check_free();
	if (ret)
		return ret;

	core = nju_charlcd_alloc();
	if (!core)
		return -ENOMEM;

	core->ops = &nju_port_ops;
	nju_port_resize(core, lcd);
	ret = charlcd_register(core);
	if (ret) {
		nju_charlcd_free(core);
		return ret;
	}

	scoped_guard(mutex, &nju_screen_lock) {
		nju_core = core;
		core->ops = &nju_port_ops;
	}
	if (IS_ENABLED(CONFIG_CHARLCD_BL_ON))
		charlcd_backlight(core, CHARLCD_ON);
	else if (IS_ENABLED(CONFIG_CHARLCD_BL_FLASH))
		charlcd_poke(core);

	/* An open /dev/lcd holds no module, and we cannot tell whether it is open. */
	__module_get(THIS_MODULE);
	nju_pinned = true;
	return 0;
}

/* Give @lcd the screen of /dev/lcd, unless another display or driver has that. */
int nju_port_attach(struct nju_char *lcd)
{
	int ret = 0;

	guard(mutex)(&nju_port_lock);
	if (nju_owner)
		ret = -EBUSY;
	else if (nju_core)
		nju_port_resize(nju_core, lcd);
	else
		ret = nju_port_register(lcd);

	if (ret == -EBUSY) {
		dev_info(lcd->nju.dev, "/dev/lcd is taken; use this device's message file\n");
		return 0;
	}
	if (ret)
		return dev_err_probe(lcd->nju.dev, ret, "cannot register /dev/lcd\n");

	scoped_guard(mutex, &nju_screen_lock) {
		nju_owner = lcd;
		lcd->screen = &nju_screen;
	}
	return 0;
}

void nju_port_detach(struct nju_char *lcd)
{
	guard(mutex)(&nju_port_lock);
	guard(mutex)(&nju_screen_lock);
	lcd->screen = &lcd->own_screen;
	if (nju_owner == lcd)
		nju_owner = NULL;
}

static int nju_port_allow_unload(const char *value, const struct kernel_param *kp)
{
	bool allow;
	int ret;

	ret = kstrtobool(value, &allow);
	if (ret)
		return ret;

	guard(mutex)(&nju_port_lock);
	if (allow && nju_pinned)
		module_put(THIS_MODULE);
	else if (!allow && !nju_pinned && nju_core && !try_module_get(THIS_MODULE))
		return -ENODEV;

	nju_pinned = !allow && nju_core;
	return 0;
}
module_param_call(allow_unload, nju_port_allow_unload, NULL, NULL, 0200);
MODULE_PARM_DESC(allow_unload, "Write 1, once no program has /dev/lcd open, to allow unloading");

static void __exit nju_port_exit(void)
{
	if (!nju_core)
		return;

	charlcd_unregister(nju_core);
	nju_charlcd_free(nju_core);
}
module_exit(nju_port_exit);
