/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The binary interface of the kernel's charlcd module, whose header is in no headers package.
 * Names, order and types must match the kernel's. The KUnit suite in charlcd-abi.c compares
 * them with the real header.
 */
#ifndef NJU_COMPAT_CHARLCD_H
#define NJU_COMPAT_CHARLCD_H

#include "version.h"

enum charlcd_onoff { CHARLCD_OFF, CHARLCD_ON };
enum charlcd_shift_dir { CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT };
enum charlcd_fontsize { CHARLCD_FONTSIZE_SMALL, CHARLCD_FONTSIZE_LARGE };
enum charlcd_lines { CHARLCD_LINES_1, CHARLCD_LINES_2 };

/* The public first part of a larger object that the core allocates */
struct charlcd {
	const struct charlcd_ops *ops;
	const unsigned char *char_conv;
	int height, width;
	struct {
		unsigned long x, y;
	} addr;			/* the core's cursor, which a driver may move */
	void *drvdata;
};

/* The core ignores an operation's return value, except where a comment says otherwise. */
struct charlcd_ops {
	void (*backlight)(struct charlcd *core, enum charlcd_onoff state);
	/* Nonzero leaves addr.x where it is. */
	int (*print)(struct charlcd *core, int byte);
	int (*gotoxy)(struct charlcd *core, unsigned int column, unsigned int row);
	int (*home)(struct charlcd *core);
	int (*clear_display)(struct charlcd *core);
	/* Nonzero fails the registration. */
	int (*init_display)(struct charlcd *core);
	/* Nonzero leaves addr.x where it is. */
	int (*shift_cursor)(struct charlcd *core, enum charlcd_shift_dir way);
	int (*shift_display)(struct charlcd *core, enum charlcd_shift_dir way);
	int (*display)(struct charlcd *core, enum charlcd_onoff state);
	int (*cursor)(struct charlcd *core, enum charlcd_onoff state);
	int (*blink)(struct charlcd *core, enum charlcd_onoff state);
	int (*fontsize)(struct charlcd *core, enum charlcd_fontsize font);
	int (*lines)(struct charlcd *core, enum charlcd_lines count);
	/* Called for each byte of the escape, until it returns nonzero. */
	int (*redefine_char)(struct charlcd *core, char *escape);
};

/*
 * Several stable series have backported the argument of charlcd_alloc(). The older form ignores
 * the 0 that we pass, and its object is freed with kfree().
 */
struct charlcd *charlcd_alloc(unsigned int extra);
#if NJU_KERNEL_FROM(6, 15, 0)
void charlcd_free(struct charlcd *core);
#define nju_charlcd_free(core)	charlcd_free(core)
#else
#define nju_charlcd_free(core)	kfree(core)
#endif

int charlcd_register(struct charlcd *core);
int charlcd_unregister(struct charlcd *core);

#endif /* NJU_COMPAT_CHARLCD_H */
