// SPDX-License-Identifier: GPL-2.0
/*
 * A still picture goes to the fbdev node, where it outlives the program. The
 * ticker needs a wide framebuffer, which lasts only while the card is open.
 */
#include <drm_fourcc.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "framebuffer.h"
#include "show/claims.h"

static const struct display *ticking;
static int card = -1;

bool dots_lit(const struct display *display)
{
	glob_t found __globbed = find_all("%s/drm/card*/card*", display->folder);
	char *enabled __owned = found.gl_pathc ? read_line(*found.gl_pathv, "enabled") : keep("");
	char *dpms __owned = found.gl_pathc ? read_line(*found.gl_pathv, "dpms") : keep("");

	return !strcmp(enabled, "enabled") && !strcmp(dpms, "On");
}

/* Whether another program is the card's master */
bool dots_held(const struct display *display)
{
	int fd = open(display->nodes[NODE_CARD], O_RDWR | O_CLOEXEC);
	bool held = fd >= 0 && !drmIsMaster(fd);

	if (fd >= 0)
		close(fd);
	return held;
}

/* Make the display this program's to draw on. */
void dots_claim(const struct display *display)
{
	if (display->nodes[NODE_CARD] && dots_held(display))
		errx(1, "another program holds %s; run: nju-lcd doctor", display->name);
	if (display_number(display, "console"))
		display_set(display, "console", "0");
	if (display_number(display, "scroll_speed"))
		display_set(display, "scroll_speed", "0");
}

static void paint(uint8_t *pixels, int pitch, int size, const uint32_t *columns, int width,
		  int height)
{
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			memset(pixels + y * pitch + x * size, columns[x] & BIT(y) ? 0xff : 0, size);
}

/* Return the node, and in @size the bytes of a pixel. */
static int open_node(const struct display *display, int *size)
{
	struct fb_var_screeninfo screen;
	int fd;

	if (!display->nodes[NODE_FB])
		errx(1, "%s has no fbdev node; the kernel needs CONFIG_DRM_FBDEV_EMULATION",
		     display->name);
	fd = display_open(display, display->nodes[NODE_FB], O_RDWR);
	if (ioctl(fd, FBIOGET_VSCREENINFO, &screen))
		display_fail(display, display->nodes[NODE_FB]);
	*size = screen.bits_per_pixel == 16 ? 2 : 4;
	return fd;
}

/* As in the driver, a dot is dark where any colour is at least half. */
void dots_read(const struct display *display, uint32_t *columns)
{
	uint8_t pixels[DOTS_HEIGHT * DOTS_WIDTH * 4] = {};
	int size, fd = open_node(display, &size);

	if (read(fd, pixels, display->height * DOTS_WIDTH * size) < 0)
		display_fail(display, display->nodes[NODE_FB]);
	close(fd);

	memset(columns, 0, DOTS_WIDTH * sizeof(*columns));
	for (int i = 0; i < display->height * DOTS_WIDTH; i++) {
		const uint8_t *pixel = pixels + i * size;

		if (size == 2 ? (pixel[0] & 0x10) | (pixel[1] & 0x84) :
				(pixel[0] | pixel[1] | pixel[2]) & 0x80)
			columns[i % DOTS_WIDTH] |= BIT(i / DOTS_WIDTH);
	}
}

/* Only the rows of @area are written, so another program can have the rest. */
void dots_write(const struct display *display, const uint32_t *columns, struct area area)
{
	uint8_t pixels[DOTS_HEIGHT * DOTS_WIDTH * 4];
	int size, fd = open_node(display, &size), pitch = DOTS_WIDTH * size;

	paint(pixels, pitch, size, columns, DOTS_WIDTH, display->height);
	if (pwrite(fd, pixels + area.top * pitch, area.height * pitch, area.top * pitch) < 0)
		display_fail(display, display->nodes[NODE_FB]);
	close(fd);
}

/* The value of scroll_pages for the upper (1) and lower (2) half, as the user sees them */
int dots_chip_pages(const struct display *display, int halves)
{
	if (halves == BOTH_PAGES || !tree_has(display->tree, "njr,common-reverse"))
		return halves;
	return halves ^ BOTH_PAGES;
}

static uint32_t add_framebuffer(const struct display *display, const struct bitmap *ring)
{
	struct drm_mode_create_dumb dumb = {
		.width = ring->width, .height = display->height, .bpp = 32,
	};
	struct drm_mode_map_dumb map = {};
	uint32_t id = 0;
	uint8_t *pixels;

	if (drmIoctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		return 0;
	map.handle = dumb.handle;
	if (drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return 0;
	pixels = mmap(NULL, dumb.size, PROT_WRITE, MAP_SHARED, card, map.offset);
	if (pixels == MAP_FAILED)
		return 0;

	paint(pixels, dumb.pitch, 4, ring->columns, ring->width, display->height);
	munmap(pixels, dumb.size);
	drmModeAddFB(card, ring->width, display->height, 24, 32, dumb.pitch, dumb.handle, &id);
	return id;
}

static bool set_mode(uint32_t framebuffer)
{
	drmModeRes *all = drmModeGetResources(card);
	drmModeConnector *connector = all ? drmModeGetConnector(card, all->connectors[0]) : NULL;
	bool set = framebuffer && connector && connector->count_modes &&
		   !drmModeSetCrtc(card, all->crtcs[0], framebuffer, 0, 0, &connector->connector_id,
				   1, connector->modes);

	drmModeFreeConnector(connector);
	drmModeFreeResources(all);
	return set;
}

/* The @halves of @ring go round until dots_stop_ticker(). */
void dots_start_ticker(const struct display *display, const struct bitmap *ring, int halves,
		       int speed)
{
	claim_try(CLAIM_TICKER, whole_of(display));
	card = display_open(display, display->nodes[NODE_CARD], O_RDWR);
	ticking = display;
	if (!set_mode(add_framebuffer(display, ring)))
		display_fail(display, display->nodes[NODE_CARD]);

	display_set_number(display, "scroll_pages", dots_chip_pages(display, halves));
	display_set_number(display, "scroll_speed", speed);
}

void dots_stop_ticker(void)
{
	if (!ticking)
		return;
	try_write(ticking->folder, "scroll_speed", "0");
	try_write(ticking->folder, "scroll_pages", "3");
	close(card);
	claim_drop(CLAIM_TICKER);
	ticking = NULL;
}
