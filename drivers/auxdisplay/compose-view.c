// SPDX-License-Identifier: GPL-2.0
/* Deciding what the display shows: in each row a notice, the message or the screen */

#include <linux/cleanup.h>
#include <linux/string.h>

#include "compose-view.h"

/* Only a layer that has all rows can hide the second one. */
static bool nju_view_has_one_row(const struct nju_char *lcd)
{
	int layer = nju_message_layer(&lcd->message, 0);

	if (lcd->height == 1 || layer != nju_message_layer(&lcd->message, 1))
		return false;
	if (layer >= 0)
		return lcd->message.large[layer];

	return (lcd->screen.large && lcd->chip->set_large) ||
	       (lcd->screen.one_line && lcd->chip->set_one_line);
}

static void nju_view_modes(struct nju_char *lcd, struct nju_view *view)
{
	const struct nju_screen *screen = &lcd->screen;
	unsigned long covered = lcd->message.covered | lcd->message.rows.noticed;
	int cursor = nju_screen_cursor(screen);

	view->one_row = nju_view_has_one_row(lcd);
	if (nju_is_switched_off(&lcd->nju) || (!screen->on && !covered))
		return;

	view->display |= NJU_DISPLAY_ON;
	if ((!screen->cursor && !screen->blink) || cursor < 0 || (view->one_row && screen->y) ||
	    covered & BIT(screen->y))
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
	*view = (struct nju_view){ .display = NJU_DISPLAY, .cursor = -1, .changes = KTIME_MAX };
	nju_view_modes(lcd, view);
	view->rows = view->one_row ? 1 : lcd->height;

	memset16(view->cells, ' ', NJU_CELLS);
	for (y = 0; y < view->rows; y++)
		for (x = 0; x < lcd->width; x++)
			view->cells[y * NJU_ROW_STRIDE + x] =
				nju_message_layer(&lcd->message, y) >= 0 ?
				nju_message_cell(&lcd->message, x, y, now) :
				nju_screen_cell(&lcd->screen, x, y, now, &view->changes);

	nju_slots_assign(&view->slots, lcd->chip->slots, &lcd->chip->rom, lcd->screen.glyphs,
			 view->cells, &lcd->choices);
}
