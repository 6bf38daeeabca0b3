// SPDX-License-Identifier: GPL-2.0
/*
 * Keeping fbcon readable, or off the display. fbcon draws through three fbdev operations that
 * programs cannot call, so changing those three affects only the console.
 */

#include <linux/console.h>
#include <linux/fb.h>
#include <linux/sched.h>

#include "nju6580.h"
#include "nju6580-pixels.h"

/* The entry of the palette after the console's 16 colours */
#define NJU6580_SPARE_COLOUR	16

static struct nju6580_console *to_console(struct fb_info *info)
{
	return container_of(info->fbops, struct nju6580_console, ops);
}

static void nju6580_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (READ_ONCE(to_console(info)->allowed))
		to_console(info)->plain->fb_fillrect(info, rect);
}

static void nju6580_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (READ_ONCE(to_console(info)->allowed))
		to_console(info)->plain->fb_copyarea(info, area);
}

static bool nju6580_is_dark(const struct fb_info *info, u32 colour)
{
	__le32 pixel = cpu_to_le32(colour);
	struct iosys_map map = IOSYS_MAP_INIT_VADDR(&pixel);

	return nju6580_pixel(info->var.bits_per_pixel == 16 ? DRM_FORMAT_RGB565 :
			     DRM_FORMAT_XRGB8888, &map, 0, 0);
}

/* Most colours give the same shade. So text in any colour but its background's gets the other. */
static void nju6580_imageblit(struct fb_info *info, const struct fb_image *image)
{
	u32 *palette = info->pseudo_palette;
	struct fb_image readable = *image;

	static_assert(sizeof_field(struct drm_fb_helper, pseudo_palette) / sizeof(*palette) >
		      NJU6580_SPARE_COLOUR);
	if (!READ_ONCE(to_console(info)->allowed))
		return;

	if (image->depth == 1 && image->fg_color != image->bg_color) {
		palette[NJU6580_SPARE_COLOUR] = nju6580_is_dark(info, palette[image->bg_color]) ?
			0 : GENMASK(min(info->var.bits_per_pixel, 24U) - 1, 0);
		readable.fg_color = NJU6580_SPARE_COLOUR;
	}
	to_console(info)->plain->fb_imageblit(info, &readable);
}

/* The console's blanking timer calls this from a kernel thread, and programs never do. */
static int nju6580_blank(int blank, struct fb_info *info)
{
	struct nju6580_console *console = to_console(info);
	bool timer = current->flags & PF_KTHREAD;

	if (timer && !READ_ONCE(console->allowed))
		return 0;

	if (blank == FB_BLANK_UNBLANK)
		console->blanked = NJU6580_NOT_BLANKED;
	else if (console->blanked != NJU6580_BY_USER)
		console->blanked = timer ? NJU6580_BY_TIMER : NJU6580_BY_USER;
	return console->plain->fb_blank(blank, info);
}

void nju6580_console_attach(struct nju6580_console *console, struct fb_info *info)
{
	console_lock();
	console->info = info;
	console->plain = info->fbops;
	console->ops = *info->fbops;
	console->ops.fb_fillrect = nju6580_fillrect;
	console->ops.fb_copyarea = nju6580_copyarea;
	console->ops.fb_imageblit = nju6580_imageblit;
	console->ops.fb_blank = nju6580_blank;
	/* A program's write() reads fbops without the console lock. */
	smp_store_release(&info->fbops, &console->ops);
	console_unlock();
}

static void nju6580_end_timer_blanking(struct nju6580_console *console)
{
	if (IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && console->blanked == NJU6580_BY_TIMER)
		fb_blank(console->info, FB_BLANK_UNBLANK);
}

void nju6580_console_wake(struct nju6580_console *console)
{
	console_lock();
	nju6580_end_timer_blanking(console);
	console_unlock();
}

/*
 * Take the display from the console, and erase what it has left. That comes first, because another
 * writer goes ahead as soon as the console is no longer allowed.
 */
void nju6580_console_replace(struct nju6580 *lcd)
{
	static const u32 blank[NJU6580_WIDTH];
	struct nju6580_console *console = &lcd->console;

	/* Pairs with the release below. */
	if (!smp_load_acquire(&console->allowed))
		return;

	console_lock();
	if (console->allowed)
		nju6580_fbdev_write(lcd, blank, nju_rows_all(&lcd->rows.shared));
	/* Pairs with the acquire above. */
	smp_store_release(&console->allowed, false);
	nju6580_end_timer_blanking(console);
	console_unlock();
}

/* When this returns with @allowed false, no drawing by the console is still in progress. */
void nju6580_console_allow(struct nju6580_console *console, bool allowed)
{
	if (!allowed && !READ_ONCE(console->allowed))
		return;

	console_lock();
	WRITE_ONCE(console->allowed, allowed);
	/* As after a resume, the console draws its whole screen again. */
	if (IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && allowed && console->info &&
	    console->info->state == FBINFO_STATE_RUNNING)
		fb_set_suspend(console->info, 0);
	if (!allowed)
		nju6580_end_timer_blanking(console);
	console_unlock();
}
