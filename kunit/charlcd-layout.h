/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the drivers rely on in the charlcd interface. This is compiled once
 * against the kernel's header and once against ours.
 */
#ifndef KUNIT_CHARLCD_LAYOUT_H
#define KUNIT_CHARLCD_LAYOUT_H

#include <linux/stddef.h>
#include <linux/types.h>

struct charlcd_fact {
	const char *name;
	size_t value;
};

extern const struct charlcd_fact charlcd_kernel_facts[];

#define FACT(value)		{ #value, value }
#define IS_TYPE(thing, type)	__builtin_types_compatible_p(typeof(thing), type)
#define HAS_TYPE(thing, type)	FACT(IS_TYPE(thing, type))
#define MEMBER(name, type) \
	FACT(offsetof(struct charlcd, name)), HAS_TYPE(((struct charlcd *)0)->name, type)
#define OPERATION(name, result, ...)				\
	FACT(offsetof(struct charlcd_ops, name)),		\
	HAS_TYPE(*((struct charlcd_ops *)0)->name, result(struct charlcd *, ##__VA_ARGS__))

#define CHARLCD_FACTS {								\
	FACT(sizeof(struct charlcd)), FACT(sizeof(struct charlcd_ops)),		\
	MEMBER(ops, const struct charlcd_ops *),				\
	MEMBER(char_conv, const unsigned char *),				\
	MEMBER(height, int), MEMBER(width, int), MEMBER(drvdata, void *),	\
	MEMBER(addr.x, unsigned long), MEMBER(addr.y, unsigned long),		\
	OPERATION(backlight, void, enum charlcd_onoff),				\
	OPERATION(print, int, int),						\
	OPERATION(gotoxy, int, unsigned int, unsigned int),			\
	OPERATION(home, int), OPERATION(clear_display, int),			\
	OPERATION(init_display, int),						\
	OPERATION(shift_cursor, int, enum charlcd_shift_dir),			\
	OPERATION(shift_display, int, enum charlcd_shift_dir),			\
	OPERATION(display, int, enum charlcd_onoff),				\
	OPERATION(cursor, int, enum charlcd_onoff),				\
	OPERATION(blink, int, enum charlcd_onoff),				\
	OPERATION(fontsize, int, enum charlcd_fontsize),			\
	OPERATION(lines, int, enum charlcd_lines),				\
	OPERATION(redefine_char, int, char *),					\
	FACT(CHARLCD_OFF), FACT(CHARLCD_ON),					\
	FACT(CHARLCD_SHIFT_LEFT), FACT(CHARLCD_SHIFT_RIGHT),			\
	FACT(CHARLCD_FONTSIZE_SMALL), FACT(CHARLCD_FONTSIZE_LARGE),		\
	FACT(CHARLCD_LINES_1), FACT(CHARLCD_LINES_2),				\
	FACT(IS_TYPE(charlcd_alloc, struct charlcd *(void)) ||			\
	     IS_TYPE(charlcd_alloc, struct charlcd *(unsigned int))),		\
	HAS_TYPE(charlcd_register, int(struct charlcd *)),			\
	HAS_TYPE(charlcd_unregister, int(struct charlcd *)),			\
	{ }									\
}

#endif
