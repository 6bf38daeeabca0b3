/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPOSE_VIEW_H
#define NJU_COMPOSE_VIEW_H

#include "nju-char.h"

/**
 * struct nju_view - the screen or message at one moment, reduced to what the chip can show
 * @cells: by text address; each is in the ROM or in @slots
 * @slots: the cells that need a slot
 * @rows: the rows that are visible
 * @one_row: the chip's large or one-line mode is wanted
 * @display: the display instruction
 * @cursor: the cursor's text address, or -1
 * @changes: when the view will next change by itself, or KTIME_MAX
 */
struct nju_view {
	u16 cells[NJU_CELLS];
	struct nju_slots slots;
	unsigned int rows;
	bool one_row;
	u8 display;
	int cursor;
	ktime_t changes;
};

void nju_view_take(struct nju_char *lcd, ktime_t now, struct nju_view *view);

#endif /* NJU_COMPOSE_VIEW_H */
