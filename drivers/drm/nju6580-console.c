// SPDX-License-Identifier: GPL-2.0
/*
 * Keeping fbcon off the display. fbcon draws through three fbdev operations that programs
 * cannot call, so blocking those three affects only the console.
 */

#include <linux/console.h>
#include <linux/fb.h>
#include <linux/sched.h>

#include "nju6580.h"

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

static void nju6580_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (READ_ONCE(to_console(info)->allowed))
		to_console(info)->plain->fb_imageblit(info, image);
}

/* The console's blanking timer calls this from a kernel thread, and programs never do. */
static int nju6580_blank(int blank, struct fb_info *info)
{
	if (!READ_ONCE(to_console(info)->allowed) && current->flags & PF_KTHREAD)
		return 0;

	return to_console(info)->plain->fb_blank(blank, info);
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
	console_unlock();
}
