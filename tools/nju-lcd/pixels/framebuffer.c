// SPDX-License-Identifier: GPL-2.0
/* The command draws on the fbdev node, where a picture outlives the program. */
#include <drm.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "framebuffer.h"

bool fb_is_on(const struct display *display)
{
	glob_t found __globbed = find_all("%s/drm/card*/card*", display->folder);
	char *enabled __owned = found.gl_pathc ? read_line(*found.gl_pathv, "enabled") : keep("");
	char *dpms __owned = found.gl_pathc ? read_line(*found.gl_pathv, "dpms") : keep("");

	return !strcmp(enabled, "enabled") && !strcmp(dpms, "On");
}

/* Whether another program is the card's DRM master. Only the master may authenticate clients. */
bool fb_has_drm_master(const struct display *display)
{
	int fd = open(display->nodes[NODE_CARD], O_RDWR | O_CLOEXEC);
	bool held = fd >= 0 && ioctl(fd, DRM_IOCTL_AUTH_MAGIC, &(struct drm_auth) {}) &&
		    errno == EACCES;

	if (fd >= 0)
		close(fd);
	return held;
}

/* Prepare to draw: refuse if a DRM master has the display, and stop the console and scrolling. */
void fb_claim(const struct display *display)
{
	if (display->nodes[NODE_CARD] && fb_has_drm_master(display))
		errx(1, "another program holds %s; run: nju-lcd doctor", display->name);
	if (display_number(display, "console"))
		display_set(display, "console", "0");
	if (display_number(display, "scroll_speed"))
		display_set(display, "scroll_speed", "0");
}

/* Open the fbdev node, and store the bytes per pixel in @size. */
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

/* As in the driver, a pixel is dark where any colour is at least half. */
void fb_read(const struct display *display, uint32_t *columns)
{
	uint8_t pixels[FB_HEIGHT * FB_WIDTH * 4] = {};
	int size, fd = open_node(display, &size);

	if (read(fd, pixels, display->height * FB_WIDTH * size) < 0)
		display_fail(display, display->nodes[NODE_FB]);
	close(fd);

	memset(columns, 0, FB_WIDTH * sizeof(*columns));
	for (int i = 0; i < display->height * FB_WIDTH; i++) {
		const uint8_t *pixel = pixels + i * size;

		if (size == 2 ? (pixel[0] & 0x10) | (pixel[1] & 0x84) :
				(pixel[0] | pixel[1] | pixel[2]) & 0x80)
			columns[i % FB_WIDTH] |= BIT(i / FB_WIDTH);
	}
}

/* Only @rows are written, so another command can have the rest. Adjacent rows take one write. */
void fb_write(const struct display *display, const uint32_t *columns, uint32_t rows)
{
	uint8_t pixels[FB_HEIGHT * FB_WIDTH * 4];
	int size, fd = open_node(display, &size), pitch = FB_WIDTH * size;

	for (int top = 0, end; top < display->height; top = end + 1) {
		for (end = top; end < display->height && rows & BIT(end); end++)
			for (int x = 0; x < FB_WIDTH; x++)
				memset(pixels + end * pitch + x * size,
				       columns[x] & BIT(end) ? 0xff : 0, size);
		if (end > top &&
		    pwrite(fd, pixels + top * pitch, (end - top) * pitch, top * pitch) < 0)
			display_fail(display, display->nodes[NODE_FB]);
	}
	close(fd);
}

/* The value of scroll_pages for the upper (1) and lower (2) half, as the user sees them */
int fb_chip_pages(const struct display *display, int halves)
{
	if (halves == BOTH_PAGES || !tree_has(display->tree, "njr,common-reverse"))
		return halves;
	return halves ^ BOTH_PAGES;
}
