// SPDX-License-Identifier: GPL-2.0
/* From a framebuffer to the chip's pages */

#include <linux/bitrev.h>
#include <linux/cleanup.h>
#include <linux/minmax.h>
#include <linux/swab.h>

#include <drm/drm_framebuffer.h>

#include "nju6580.h"
#include "nju6580-pixels.h"

/* Convert this many columns, and then take the lock once to store them. */
#define NJU6580_BATCH	32U

/* Move a column's pixels so that the chip's line n is in bit n. Bit 0 at the top is assumed. */
static u32 nju6580_arrange(const struct nju6580 *lcd, u32 pixels)
{
	/* The chip mirrors 16 lines only, which leaves the icon line at the picture's top. */
	if (lcd->common_reverse && lcd->mode.vdisplay > NJU6580_HEIGHT)
		pixels = pixels >> 1 | (pixels & 1) << NJU6580_HEIGHT;

	if (lcd->top_is_bit_7)
		pixels = (pixels & BIT(NJU6580_HEIGHT)) | swab16(bitrev16(pixels));

	return pixels;
}

static u32 nju6580_column(const struct nju6580 *lcd, const struct drm_plane_state *state,
			  const struct iosys_map *map, unsigned int x)
{
	unsigned int y, height = lcd->mode.vdisplay, pitch = state->fb->pitches[0];
	size_t row = (size_t)(state->src.y1 >> 16) * pitch;
	u32 format = state->fb->format->format, pixels = 0;

	for (y = 0; y < height; y++, row += pitch)
		pixels |= nju6580_pixel(format, map, row, x) << y;

	return nju6580_arrange(lcd, pixels);
}

static void nju6580_convert(struct nju6580 *lcd, const struct drm_plane_state *state,
			    const struct iosys_map *map, unsigned int x, unsigned int end)
{
	u32 pixels[NJU6580_BATCH];
	unsigned int i, n, page;

	for (; x < end; x += n) {
		n = min(end - x, NJU6580_BATCH);
		for (i = 0; i < n; i++)
			pixels[i] = nju6580_column(lcd, state, map, x + i);

		guard(mutex)(&lcd->picture.lock);
		for (page = 0; page < NJU6580_PAGES; page++)
			for (i = 0; i < n; i++)
				lcd->picture.pages[page][x + i] = pixels[i] >> 8 * page;
	}
}

/* Take those @columns of the plane's framebuffer, which is mapped at @map. */
void nju6580_picture_update(struct nju6580 *lcd, const struct drm_plane_state *state,
			    const struct iosys_map *map, const unsigned long *columns)
{
	unsigned int from, to;

	for_each_set_bitrange(from, to, columns, state->fb->width)
		nju6580_convert(lcd, state, map, from, to);

	guard(mutex)(&lcd->picture.lock);
	lcd->picture.width = state->fb->width;
	lcd->picture.origin = state->src.x1 >> 16;
}

void nju6580_picture_clear(struct nju6580 *lcd)
{
	guard(mutex)(&lcd->picture.lock);
	memset(lcd->picture.pages, 0, sizeof(lcd->picture.pages));
	lcd->picture.width = NJU6580_WIDTH;
	lcd->picture.origin = 0;
}

void nju6580_picture_activate(struct nju6580 *lcd, bool active)
{
	guard(mutex)(&lcd->picture.lock);
	lcd->picture.active = active;
}

/* Copy the notices for this flush, and return when the next one ends. */
ktime_t nju6580_picture_take_notice(struct nju6580 *lcd, ktime_t now)
{
	struct nju6580_shadow *shadow = &lcd->shadow;
	struct nju6580_rows *rows = &lcd->rows;
	unsigned int x;
	ktime_t next;

	guard(mutex)(&rows->lock);
	next = nju_rows_expire(&rows->shared, now);
	shadow->noticed = nju6580_arrange(lcd, rows->shared.noticed);
	for (x = 0; shadow->noticed && x < NJU6580_WIDTH; x++)
		shadow->notice[x] = nju6580_arrange(lcd, rows->columns[NJU_NOTICE][x]);

	return next;
}

/*
 * Fill @bytes with a whole page for the chip's RAM, advanced by @scrolled pixels with
 * wrap-around.
 */
void nju6580_picture_read(struct nju6580 *lcd, unsigned int page, unsigned int scrolled, u8 *bytes)
{
	struct nju6580_picture *picture = &lcd->picture;
	DECLARE_BITMAP(icons, NJU_MAX_ICONS);
	u8 noticed = lcd->shadow.noticed >> 8 * page;
	unsigned int x, from, len;

	if (page == NJU6580_ICON_PAGE && lcd->icon_row == NJU6580_ROW_ICONS) {
		/* The chip inverts this row too, but a lit icon should stay lit. */
		nju_icons_get(&lcd->nju, icons);
		for (x = 0; x < NJU6580_COLUMNS; x++)
			bytes[x] = test_bit(x, icons) ^ lcd->shadow.invert;
		return;
	}

	guard(mutex)(&picture->lock);
	from = (picture->origin + scrolled) % picture->width;
	for (x = 0; x < NJU6580_COLUMNS; x += len, from = 0) {
		len = min(NJU6580_COLUMNS - x, picture->width - from);
		memcpy(bytes + x, &picture->pages[page][from], len);
	}
	for (x = 0; noticed && x < NJU6580_WIDTH; x++)
		bytes[x] = (bytes[x] & ~noticed) | (lcd->shadow.notice[x] >> 8 * page & noticed);
}
