/* SPDX-License-Identifier: GPL-2.0 */
/* The NJU6580's instructions, for the three files that send them */
#ifndef NJU6580_OPCODES_H
#define NJU6580_OPCODES_H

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

#define nju6580_instruct(lcd, ...)						\
	nju_bus_write(&(lcd)->nju.bus, false, (const u8[]){ __VA_ARGS__ },	\
		      sizeof((const u8[]){ __VA_ARGS__ }))

#endif /* NJU6580_OPCODES_H */
