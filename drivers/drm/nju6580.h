/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU6580_H
#define NJU6580_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "compat/fbdev.h"
#include "core/device.h"
#include "core/rows.h"

#define NJU6580_WIDTH		96
#define NJU6580_HEIGHT		16
#define NJU6580_COLUMNS		112	/* the last 16 are seen only while scrolling */
#define NJU6580_PAGES		3
#define NJU6580_ICON_PAGE	2
#define NJU6580_BOTH_PAGES	0x3
#define NJU6580_MAX_CONTRAST	31
#define NJU6580_MAX_SPEED	4
#define NJU6580_MAX_FB		2048

struct clk;
struct iosys_map;

enum nju6580_icon_row { NJU6580_ROW_ICONS, NJU6580_ROW_PIXELS, NJU6580_ROW_NONE };

/**
 * enum nju6580_power - the chip's power state
 * @NJU6580_UNKNOWN: unknown; the chip needs a reset
 * @NJU6580_SAVING: in power save, with its registers and RAM kept
 * @NJU6580_RESTING: the display is off, and the chip needs a reset before its external rail comes
 *	on
 * @NJU6580_SHOWING: the display is on
 */
enum nju6580_power { NJU6580_UNKNOWN, NJU6580_SAVING, NJU6580_RESTING, NJU6580_SHOWING };

/**
 * struct nju6580_picture - the framebuffer's whole width, in the chip's format
 * @lock: protects the other fields
 * @active: the CRTC is on
 * @width: columns in use
 * @origin: the column at the left edge when nothing scrolls
 * @pages: one byte for each column of eight pixels
 */
struct nju6580_picture {
	struct mutex lock;	/* held only to copy a few columns, so a refill never waits long */
	bool active;
	unsigned int width;
	unsigned int origin;
	u8 pages[NJU6580_PAGES][NJU6580_MAX_FB];
};

/**
 * struct nju6580_slide - the state of hardware scrolling
 * @pages: the mask of pages that scroll
 * @speed: their speed, 0 while stopped
 * @ahead: the pages that have been refilled before their DREQ
 * @requested: the chip has raised DREQ since scrolling started
 * @clock_hz: the frequency of the CLI clock, or 0 if it is not known
 * @moved: how many pixels each page of the RAM has advanced
 * @moved_at: when the pages last advanced
 * @early_at: when to refill the first page ahead of the next DREQ, or KTIME_MAX
 */
struct nju6580_slide {
	u8 pages;
	u8 speed;
	u8 ahead;
	bool requested;
	u32 clock_hz;
	unsigned int moved[NJU6580_PAGES];
	ktime_t moved_at;
	ktime_t early_at;
};

/**
 * struct nju6580_shadow - a copy of the chip's state; only the flush uses it
 * @power: the power state
 * @clocked: CLI is running
 * @invert: the display is inverse
 * @contrast: the EVR register
 * @slide: the state of hardware scrolling
 * @page: the page register, or -1
 * @column: the column counter, or -1
 * @ram: the display RAM
 * @stale: the bytes of @ram whose contents in the chip are unknown
 * @noticed: the chip's lines that a notice covers
 * @notice: for each column, the notice's pixels on those lines
 */
struct nju6580_shadow {
	enum nju6580_power power;
	bool clocked;
	bool invert;
	u8 contrast;
	struct nju6580_slide slide;
	int page;
	int column;
	u8 ram[NJU6580_PAGES][NJU6580_COLUMNS];
	unsigned long stale[NJU6580_PAGES][BITS_TO_LONGS(NJU6580_COLUMNS)];
	u32 noticed;
	u32 notice[NJU6580_WIDTH];
};

/**
 * struct nju6580_rows - the state behind the files "rows" and "notice"
 * @lock: protects the other fields
 * @shared: the owners and the times
 * @columns: for each layer, a word for each column, with the top row in bit 0. The base layer is
 *	a copy of what the fbdev node showed when it was last looked at.
 */
struct nju6580_rows {
	struct mutex lock;	/* never held while waiting for the console lock */
	struct nju_rows shared;
	u32 columns[NJU_LAYERS][NJU6580_WIDTH];
};

/**
 * struct nju6580_console - fbcon's access to the fbdev node; protected by the console lock
 * @allowed: fbcon may draw
 * @blanked: who has blanked the node
 * @info: the fbdev node, or NULL
 * @plain: the node's original operations
 * @ops: our wrappers around @plain
 */
struct nju6580_console {
	bool allowed;
	enum { NJU6580_NOT_BLANKED, NJU6580_BY_TIMER, NJU6580_BY_USER } blanked;
	struct fb_info *info;
	const struct fb_ops *plain;
	struct fb_ops ops;
};

/**
 * struct nju6580 - one display. It lives as long as its DRM device, past unbind.
 * @drm: the DRM device
 * @plane: its plane
 * @crtc: its CRTC
 * @encoder: its encoder
 * @connector: its connector
 * @mode: its only mode
 * @fbdev_hook: reports changes to the pixels of the fbdev node
 * @fbdev_depth: the bits in a pixel of the fbdev node
 * @fbdev_held: a write to the fbdev node must not set the mode; protected by the fb helper's lock
 * @console: fbcon's access to the fbdev node
 * @nju: the shared part. Once its worker is paused, nothing reaches the hardware.
 * @clk: the CLI clock, if the kernel controls it
 * @dreq: the chip's request for scroll data, if wired
 * @icon_row: what the seventeenth row is
 * @segment_reverse: mirror left and right
 * @common_reverse: mirror top and bottom
 * @external_supply: leave the chip's own LCD supply off
 * @t1_high: the chip's LCD supply runs from an external rail, and not from its own step-up
 *	converter
 * @top_is_bit_7: a page has its top row in the high bit
 * @zero_scrolls: Scroll Page takes a 0 for a page that scrolls
 * @settle_ms: the time that the LCD supply needs
 * @invert: the value of the sysfs file
 * @scroll_speed: the value of the sysfs file
 * @scroll_pages: the value of the sysfs file
 * @rows: what has been drawn through sysfs
 * @picture: what should be shown
 * @shadow: what the chip holds
 */
struct nju6580 {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct nju_fbdev_hook fbdev_hook;
	u32 fbdev_depth;
	bool fbdev_held;
	struct nju6580_console console;

	struct nju_device nju;
	struct clk *clk;
	struct gpio_desc *dreq;
	enum nju6580_icon_row icon_row;
	bool segment_reverse;
	bool common_reverse;
	bool external_supply;
	bool t1_high;
	bool top_is_bit_7;
	bool zero_scrolls;
	u32 settle_ms;

	u32 invert;
	u32 scroll_speed;
	u32 scroll_pages;

	struct nju6580_rows rows;
	struct nju6580_picture picture;
	struct nju6580_shadow shadow;
};

/* nju6580-kms.c */
struct nju6580 *nju6580_kms_alloc(struct device *dev);
int nju6580_kms_init(struct nju6580 *lcd);
int nju6580_kms_register(struct nju6580 *lcd);

/* nju6580-fbdev.c */
int nju6580_fbdev_read_depth(struct nju6580 *lcd, struct device *dev);
void nju6580_fbdev_hold(struct nju6580 *lcd, bool held);
void nju6580_fbdev_register(struct nju6580 *lcd);
void nju6580_fbdev_read(struct nju6580 *lcd, u32 *columns);
void nju6580_fbdev_write(struct nju6580 *lcd, const u32 *columns, unsigned long rows);
void nju6580_fbdev_touch(struct nju6580 *lcd, unsigned int y, unsigned int height);

/* nju6580-rows.c */
void nju6580_rows_init(struct nju6580 *lcd);
void nju6580_rows_check(struct nju6580 *lcd);
void nju6580_rows_release(struct nju6580 *lcd);

/* nju6580-console.c */
void nju6580_console_attach(struct nju6580_console *console, struct fb_info *info);
void nju6580_console_allow(struct nju6580_console *console, bool allowed);
void nju6580_console_wake(struct nju6580_console *console);
void nju6580_console_replace(struct nju6580 *lcd);

/* nju6580-picture.c */
void nju6580_picture_update(struct nju6580 *lcd, const struct drm_plane_state *state,
			    const struct iosys_map *map, const unsigned long *columns);
void nju6580_picture_clear(struct nju6580 *lcd);
void nju6580_picture_activate(struct nju6580 *lcd, bool active);
ktime_t nju6580_picture_take_notice(struct nju6580 *lcd, ktime_t now);
void nju6580_picture_read(struct nju6580 *lcd, unsigned int page, unsigned int scrolled, u8 *bytes);

/* nju6580-ram.c */
int nju6580_draw(struct nju6580 *lcd, bool *interrupted);

/* nju6580-scroll.c */
u8 nju6580_set_up(const struct nju6580 *lcd);
int nju6580_stop_scroll(struct nju6580 *lcd);
int nju6580_draw_and_scroll(struct nju6580 *lcd);

/* nju6580-chip.c */
extern const struct nju_bus_spec nju6580_bus;
extern const struct nju_power_timing nju6580_power;
int nju6580_flush(struct nju_worker *worker);
void nju6580_power_off(struct nju6580 *lcd);
void nju6580_remove(void *data);

/* nju6580-sysfs.c */
extern const struct attribute_group *nju6580_groups[];

/* It is not known which way the chip scrolls a mirrored picture, so that is done in software. */
static inline bool nju6580_slides(const struct nju6580 *lcd)
{
	return !lcd->segment_reverse;
}

static inline struct nju6580 *dev_to_nju6580(struct device *dev)
{
	return container_of((struct nju_device *)dev_get_drvdata(dev), struct nju6580, nju);
}

#endif /* NJU6580_H */
