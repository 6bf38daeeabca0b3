/* SPDX-License-Identifier: GPL-2.0 */
/* Calculations on pixels and columns, which need neither the device nor a lock */
#ifndef NJU6580_PIXELS_H
#define NJU6580_PIXELS_H

#include <linux/bitmap.h>
#include <linux/iosys-map.h>

#include <drm/drm_fourcc.h>

/* Sending a gap this short costs no more than the column address that would skip it. */
#define NJU6580_ADDRESS_BYTES	2

/*
 * A pixel is on if any colour channel is at least half. With a luminance threshold, as in the
 * DRM helpers, the console's blue and red would vanish. Bytes are read singly, since a pitch or
 * an offset may be odd.
 */
static inline bool nju6580_pixel(u32 format, const struct iosys_map *map, size_t row,
				 unsigned int x)
{
	switch (format) {
	case DRM_FORMAT_R1:
		return iosys_map_rd(map, row + x / 8, u8) & (0x80 >> x % 8);
	case DRM_FORMAT_RGB565:
		return iosys_map_rd(map, row + 2 * x, u8) & 0x10 ||
		       iosys_map_rd(map, row + 2 * x + 1, u8) & 0x84;
	default:
		return (iosys_map_rd(map, row + 4 * x, u8) |
			iosys_map_rd(map, row + 4 * x + 1, u8) |
			iosys_map_rd(map, row + 4 * x + 2, u8)) & 0x80;
	}
}

/* Return the end of the run of columns to send that starts at the changed column @from. */
static inline unsigned int nju6580_run_end(const unsigned long *changed, unsigned int from,
					   unsigned int to)
{
	unsigned int end, next = from;

	do {
		end = find_next_zero_bit(changed, to, next);
		next = find_next_bit(changed, to, end);
	} while (next < to && next - end <= NJU6580_ADDRESS_BYTES);

	return end;
}

#endif /* NJU6580_PIXELS_H */
