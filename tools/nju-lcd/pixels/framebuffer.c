// SPDX-License-Identifier: GPL-2.0
#include <drm.h>
#include <sys/ioctl.h>

#include "common/rows.h"
#include "framebuffer.h"

/* A row is written in hex digits of four pixels, with the leftmost in the highest bit. */
static const char digits[] = "0123456789abcdef";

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

/* Read the pixels of the notices, or those that lie under them. */
void fb_read(const struct display *display, bool notice, uint32_t *columns)
{
	int file = rows_open(display, notice);
	char *text __owned = rows_read(display, file);
	const char *row = text;

	close(file);
	memset(columns, 0, FB_WIDTH * sizeof(*columns));
	for (int y = 0; (row = strchr(row, ':')); y++) {
		row++;
		for (int x = 0; x < FB_WIDTH; x++)
			if ((strchr(digits, row[x / 4]) - digits) & 8 >> x % 4)
				columns[x] |= BIT(y);
	}
}

/* As rows_write() */
void fb_write(const struct display *display, int file, uint32_t rows, const char *options,
	      const uint32_t *columns)
{
	char text[FB_HEIGHT * (FB_WIDTH / 4 + 1) + 1], *end = text;

	for (int y = 0; y < display->height; y++) {
		if (!(rows & BIT(y)))
			continue;
		for (int x = 0, digit = 0; x < FB_WIDTH; x++) {
			digit = (digit << 1 | (columns[x] >> y & 1)) & 0xf;
			if (x % 4 == 3)
				*end++ = digits[digit];
		}
		*end++ = '\n';
	}
	*end = '\0';
	rows_write(display, file, rows, options, text);
}

/* The value of scroll_pages for the upper (1) and lower (2) half, as the user sees them */
int fb_chip_pages(const struct display *display, int halves)
{
	bool upright = tree_has(display->tree, "njr,common-reverse") ==
		       !!tree_number(display->tree, "rotation", 0);

	return halves == BOTH_PAGES || upright ? halves : halves ^ BOTH_PAGES;
}
