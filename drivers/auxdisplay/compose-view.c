// SPDX-License-Identifier: GPL-2.0
/* Deciding what the display shows: the message if there is one, or else the screen */

#include <linux/cleanup.h>
#include <linux/string.h>

#include "compose-view.h"

static void nju_view_modes(struct nju_char *lcd, struct nju_view *view)
{
	const struct nju_screen *screen = &lcd->screen;
	int cursor = nju_screen_cursor(screen);

	view->one_row = lcd->height > 1 && ((screen->large && lcd->chip->set_large) ||
					    (screen->one_line && lcd->chip->set_one_line));
	view->display = NJU_DISPLAY | (screen->on ? NJU_DISPLAY_ON : 0);

	if ((!screen->cursor && !screen->blink) || cursor < 0 || (view->one_row && screen->y))
		return;

	view->cursor = cursor;
	view->display |= (screen->cursor ? NJU_DISPLAY_CURSOR : 0) |
			 (screen->blink ? NJU_DISPLAY_BLINK : 0);
}

/*
 * Compose the view for the time @now. KTIME_MAX gives the view after all pending waits have
 * ended.
 */
void nju_view_take(struct nju_char *lcd, ktime_t now, struct nju_view *view)
{
	unsigned int x, y;

	guard(mutex)(&nju_screen_lock);
	*view = (struct nju_view){
		.display = NJU_DISPLAY | NJU_DISPLAY_ON,
		.cursor = -1,
		.changes = KTIME_MAX,
	};
	if (lcd->message.text)
		view->one_row = lcd->message.large;
	else
		nju_view_modes(lcd, view);
	if (nju_is_switched_off(&lcd->nju))
		view->display = NJU_DISPLAY;
	view->rows = view->one_row ? 1 : lcd->height;

	memset16(view->cells, ' ', NJU_CELLS);
	for (y = 0; y < view->rows; y++)
		for (x = 0; x < lcd->width; x++)
			view->cells[y * NJU_ROW_STRIDE + x] = lcd->message.text ?
				nju_message_cell(&lcd->message, x, y, now) :
				nju_screen_cell(&lcd->screen, x, y, now, &view->changes);

	nju_slots_assign(&view->slots, lcd->chip->slots, &lcd->chip->rom, lcd->screen.glyphs,
			 view->cells, &lcd->choices);
}
