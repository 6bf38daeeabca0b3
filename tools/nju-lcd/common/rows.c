// SPDX-License-Identifier: GPL-2.0
#include "common/rows.h"

#define MAX_READ	1024

int rows_open(const struct display *display, bool notice)
{
	char *path __owned = format("%s/%s", display->folder, notice ? "notice" : "rows");

	if (!exists(path) && display_has_file(display, "driver"))
		errx(1, "%s has no file rows; reboot if the drivers were just upgraded%s",
		     display->name, display->has & HAS_PIXELS ?
		     ", or use a kernel with CONFIG_DRM_FBDEV_EMULATION" : "");
	return display_open(display, path, O_RDWR);
}

/* Return a line for each row: its owner's token, and on the NJU6580 a colon and its pixels. */
char *rows_read(const struct display *display, int file)
{
	char *text = must_have(calloc(1, MAX_READ + 1));

	if (pread(file, text, MAX_READ, 0) < 0)
		display_fail(display, "rows");
	return text;
}

uint32_t rows_owned(const struct display *display, int file, uint32_t token)
{
	char *text __owned = rows_read(display, file);
	char *rest = text;
	uint32_t rows = 0;

	for (int y = 0; rest && y < display->height; y++)
		if (strtoul(strsep(&rest, "\n"), NULL, 10) == token)
			rows |= BIT(y);
	return rows;
}

/* Each of the @options starts with a space. With "keep", rows that are lost stay as they are. */
void rows_write(const struct display *display, int file, uint32_t rows, const char *options,
		const char *content)
{
	char *text __owned = NULL;

	for (int y = 0; y < display->height; y++)
		if (rows & BIT(y))
			append(&text, text ? ",%d" : "%d", y);
	append(&text, "%s:%s", options, content);
	if (write(file, text, strlen(text)) >= 0 || errno == ESTALE)
		return;
	if (errno == EBUSY)
		errx(1, "another program holds %s; run: nju-lcd doctor", display->name);
	display_fail(display, "rows");
}
