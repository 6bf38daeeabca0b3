// SPDX-License-Identifier: GPL-2.0
/* Sending the columns in which the chip's RAM differs from the picture */

#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "nju6580-opcodes.h"
#include "nju6580-pixels.h"

/* Interruptible drawing checks DREQ after this many bytes. */
#define NJU6580_CHUNK		4U

static int nju6580_store(struct nju6580 *lcd, int page, int column, const u8 *bytes, size_t len)
{
	struct nju6580_shadow *shadow = &lcd->shadow;
	u8 address[1 + NJU6580_ADDRESS_BYTES];
	size_t n = 0;
	int ret;

	if (shadow->page != page)
		address[n++] = NJU6580_PAGE | page;
	if (shadow->column != column) {
		address[n++] = NJU6580_COLUMN_HIGH | column >> 4;
		address[n++] = NJU6580_COLUMN_LOW | (column & 0xf);
	}

	/*
	 * Update the shadow first. After an error the chip is reset, and the shadow is discarded.
	 */
	shadow->page = page;
	shadow->column = column + len;
	memcpy(&shadow->ram[page][column], bytes, len);
	bitmap_clear(shadow->stale[page], column, len);

	if (n) {
		ret = nju_bus_write(&lcd->nju.bus, false, address, n);
		if (ret)
			return ret;
	}

	return nju_bus_write(&lcd->nju.bus, true, bytes, len);
}

static int nju6580_check_yield(struct nju6580 *lcd, bool *interrupted)
{
	int requested = gpiod_get_value_cansleep(lcd->dreq);

	if (requested < 0)
		return requested;

	*interrupted = requested || ktime_get() >= lcd->shadow.slide.early_at;
	return 0;
}

/* Send what differs in columns @from to @to - 1. */
static int nju6580_draw_page(struct nju6580 *lcd, unsigned int page, unsigned int from,
			     unsigned int to, bool *interrupted)
{
	struct nju6580_shadow *shadow = &lcd->shadow;
	DECLARE_BITMAP(changed, NJU6580_COLUMNS);
	u8 bytes[NJU6580_COLUMNS];
	unsigned int x, end;
	int ret;

	nju6580_picture_read(lcd, page, shadow->slide.moved[page], bytes);
	bitmap_copy(changed, shadow->stale[page], NJU6580_COLUMNS);
	for (x = from; x < to; x++)
		if (bytes[x] != shadow->ram[page][x])
			__set_bit(x, changed);

	for (x = find_next_bit(changed, to, from); x < to; x = find_next_bit(changed, to, end)) {
		end = nju6580_run_end(changed, x, to);
		if (interrupted) {
			end = min(end, x + NJU6580_CHUNK);
			ret = nju6580_check_yield(lcd, interrupted);
			if (ret || *interrupted)
				return ret;
		}

		ret = nju6580_store(lcd, page, x, bytes + x, end - x);
		if (ret)
			return ret;
	}

	return 0;
}

/*
 * Send the visible columns first, and then the columns that the next slide will show. If
 * @interrupted is given, stop and set it as soon as scrolling needs the bus.
 */
int nju6580_draw(struct nju6580 *lcd, bool *interrupted)
{
	unsigned int page, pages = NJU6580_PAGES - (lcd->icon_row == NJU6580_ROW_NONE);
	unsigned long sliding = nju6580_slides(lcd) ? lcd->shadow.slide.pages : 0;
	int ret;

	for (page = 0; page < pages; page++) {
		ret = nju6580_draw_page(lcd, page, 0, NJU6580_WIDTH, interrupted);
		if (ret)
			return ret;
	}

	for_each_set_bit(page, &sliding, NJU6580_ICON_PAGE) {
		ret = nju6580_draw_page(lcd, page, NJU6580_WIDTH, NJU6580_COLUMNS, interrupted);
		if (ret)
			return ret;
	}

	return 0;
}
