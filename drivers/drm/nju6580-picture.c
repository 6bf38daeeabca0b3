// SPDX-License-Identifier: GPL-2.0
/* From a framebuffer to the chip's pages */

#include <linux/cleanup.h>
#include <linux/iosys-map.h>
#include <linux/minmax.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "nju6580.h"

/* Columns converted between two takings of the lock */
#define NJU6580_BATCH	32U

/*
 * On if any channel is at least half. By luminance, as in the DRM helpers,
 * the console's blues and reds would vanish.
 */
static bool nju6580_pixel(const struct drm_framebuffer *fb, const struct iosys_map *map,
			  unsigned int x, unsigned int y)
{
	size_t row = (size_t)y * fb->pitches[0];
	u8 bgr[3];

	if (fb->format->format == DRM_FORMAT_R1)
		return iosys_map_rd(map, row + x / 8, u8) & (0x80 >> x % 8);

	/* Byte by byte, since a pitch or an offset may be odd */
	iosys_map_memcpy_from(bgr, map, row + 4 * x, sizeof(bgr));
	return (bgr[0] | bgr[1] | bgr[2]) & 0x80;
}

/* One column, with the chip's line n in bit n. Bit 0 at the top of a page is assumed. */
static u32 nju6580_column(const struct nju6580 *lcd, const struct drm_plane_state *state,
			  const struct iosys_map *map, unsigned int x)
{
	unsigned int y, height = lcd->mode.vdisplay;
	u32 dots = 0;

	for (y = 0; y < height; y++)
		dots |= nju6580_pixel(state->fb, map, x, (state->src.y1 >> 16) + y) << y;

	/* The chip mirrors 16 lines only, which leaves the icon line at the picture's top. */
	if (lcd->common_reverse && height > NJU6580_HEIGHT)
		dots = dots >> 1 | (dots & 1) << NJU6580_HEIGHT;

	return dots;
}

static void nju6580_convert(struct nju6580 *lcd, const struct drm_plane_state *state,
			    const struct iosys_map *map, int from, int to)
{
	unsigned int x = clamp_t(int, from, 0, state->fb->width);
	unsigned int end = clamp_t(int, to, 0, state->fb->width);
	u32 dots[NJU6580_BATCH];
	unsigned int i, n, page;

	for (; x < end; x += n) {
		n = min(end - x, NJU6580_BATCH);
		for (i = 0; i < n; i++)
			dots[i] = nju6580_column(lcd, state, map, x + i);

		guard(mutex)(&lcd->picture.lock);
		for (page = 0; page < NJU6580_PAGES; page++)
			for (i = 0; i < n; i++)
				lcd->picture.pages[page][x + i] = dots[i] >> 8 * page;
	}
}

/*
 * The damage iterator is no use here: it clips to the visible part, and a
 * scroll will come to show the rest.
 */
void nju6580_picture_update(struct nju6580 *lcd, const struct drm_plane_state *old,
			    const struct drm_plane_state *state, const struct iosys_map *map)
{
	const struct drm_mode_rect *clip = drm_plane_get_damage_clips(state);
	unsigned int count = drm_plane_get_damage_clips_count(state);

	if (!count || state->ignore_damage_clips || !old->fb ||
	    old->fb->width != state->fb->width || !drm_rect_equals(&old->src, &state->src))
		nju6580_convert(lcd, state, map, 0, state->fb->width);
	else
		for (; count--; clip++)
			nju6580_convert(lcd, state, map, clip->x1, clip->x2);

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

/* Fill @bytes with a whole page of the chip's RAM, @scrolled dots round the ring. */
void nju6580_picture_read(struct nju6580 *lcd, unsigned int page, unsigned int scrolled, u8 *bytes)
{
	struct nju6580_picture *picture = &lcd->picture;
	DECLARE_BITMAP(icons, NJU_MAX_ICONS);
	unsigned int x;

	if (page == NJU6580_ICON_PAGE && lcd->icon_row == NJU6580_ROW_ICONS) {
		/* The chip inverts this row too, but a lit icon should stay lit. */
		nju_icons_get(&lcd->nju, icons);
		for (x = 0; x < NJU6580_COLUMNS; x++)
			bytes[x] = test_bit(x, icons) ^ lcd->shadow.invert;
		return;
	}

	guard(mutex)(&picture->lock);
	for (x = 0; x < NJU6580_COLUMNS; x++)
		bytes[x] = picture->pages[page][(picture->origin + scrolled + x) % picture->width];
}
