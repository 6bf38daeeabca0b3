// SPDX-License-Identifier: GPL-2.0
/*
 * nju-show PICTURE.pbm [SPEED]: show a picture on an NJU6580 until interrupted.
 * With a SPEED from 1 to 4, a picture up to 2048 pixels wide runs as a ticker.
 *
 * cc -o nju-show nju-show.c $(pkg-config --cflags --libs libdrm)
 */
#include <ctype.h>
#include <err.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

/* Debian 12's libdrm is older than this format. */
#ifndef DRM_FORMAT_R1
#define DRM_FORMAT_R1	fourcc_code('R', '1', ' ', ' ')
#endif

#define MAX_WIDTH	2048
#define MAX_HEIGHT	17
#define PITCH		(MAX_WIDTH / 8)

/* As in a PBM file and in DRM's R1, a 1 is a dark pixel and the leftmost is the high bit. */
static unsigned char picture[MAX_HEIGHT][PITCH];

static int next_character(FILE *file)
{
	int c;

	do {
		c = getc(file);
		if (c == '#')
			while (c != '\n' && c != '\r' && c != EOF)
				c = getc(file);
	} while (isspace(c));
	return c;
}

static int read_number(FILE *file)
{
	int number = 0;

	ungetc(next_character(file), file);
	return fscanf(file, "%6d", &number) == 1 ? number : 0;
}

/* Return the picture's width. */
static int read_pbm(const char *path, int max_height)
{
	FILE *file = fopen(path, "rb");
	int kind, width, height;

	if (!file)
		err(1, "%s", path);
	kind = getc(file) == 'P' ? getc(file) : 0;
	width = read_number(file);
	height = read_number(file);
	if ((kind != '1' && kind != '4') || width < 1 || height < 1 || !isspace(getc(file)))
		errx(1, "%s is not a PBM picture", path);
	if (width > MAX_WIDTH || height > max_height)
		errx(1, "%s is larger than %dx%d", path, MAX_WIDTH, max_height);

	for (int y = 0; y < height; y++) {
		for (int x = 0, c = 0; x < width; x++) {
			if (kind == '1')
				c = next_character(file);
			else if (x % 8 == 0)
				c = getc(file);
			if (c == EOF || (kind == '1' && c != '0' && c != '1'))
				errx(1, "%s is cut short or damaged", path);
			if (kind == '1' ? c == '1' : c & 0x80 >> x % 8)
				picture[y][x / 8] |= 0x80 >> x % 8;
		}
	}
	fclose(file);
	return width;
}

static int open_card(int *number)
{
	for (*number = 0; *number < DRM_MAX_MINOR; ++*number) {
		drmVersion *version;
		char path[32];
		int fd;

		snprintf(path, sizeof(path), "/dev/dri/card%d", *number);
		fd = open(path, O_RDWR);
		version = fd < 0 ? NULL : drmGetVersion(fd);
		if (version && !strcmp(version->name, "nju6580"))
			return fd;
		drmFreeVersion(version);
		if (fd >= 0)
			close(fd);
	}
	errx(1, "found no NJU6580 that this user may open");
}

static uint32_t add_framebuffer(int card, uint32_t width, uint32_t height)
{
	struct drm_mode_create_dumb dumb = { .width = PITCH, .height = MAX_HEIGHT, .bpp = 8 };
	struct drm_mode_map_dumb map = {};
	unsigned char *memory;
	uint32_t id, handles[4] = {}, pitches[4] = {}, offsets[4] = {};

	if (drmIoctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		err(1, "cannot create a buffer");
	map.handle = dumb.handle;
	if (drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map))
		err(1, "cannot find the buffer");
	memory = mmap(NULL, dumb.size, PROT_WRITE, MAP_SHARED, card, map.offset);
	if (memory == MAP_FAILED)
		err(1, "cannot map the buffer");
	for (int y = 0; y < MAX_HEIGHT; y++)
		memcpy(memory + y * dumb.pitch, picture[y], PITCH);

	handles[0] = dumb.handle;
	pitches[0] = dumb.pitch;
	if (drmModeAddFB2(card, width, height, DRM_FORMAT_R1, handles, pitches, offsets, &id, 0))
		err(1, "cannot add a framebuffer");
	return id;
}

static void set_speed(int card_number, const char *speed)
{
	char path[64];
	int fd;

	snprintf(path, sizeof(path), "/sys/class/drm/card%d/device/scroll_speed", card_number);
	fd = open(path, O_WRONLY);
	if (fd < 0 || write(fd, speed, strlen(speed)) < 0)
		err(1, "cannot write %s to %s", speed, path);
	close(fd);
}

int main(int argc, char **argv)
{
	drmModeConnector *connector;
	int number, card, width;
	drmModeModeInfo *mode;
	drmModeRes *all;
	sigset_t stop;

	if (argc != 2 && argc != 3)
		errx(2, "usage: nju-show PICTURE.pbm [SPEED]");
	card = open_card(&number);
	all = drmModeGetResources(card);
	connector = all ? drmModeGetConnector(card, all->connectors[0]) : NULL;
	if (!connector || !connector->count_modes)
		errx(1, "cannot read the display's mode");
	mode = connector->modes;

	width = read_pbm(argv[1], mode->vdisplay);
	if (width < mode->hdisplay)
		width = mode->hdisplay;
	if (drmModeSetCrtc(card, all->crtcs[0], add_framebuffer(card, width, mode->vdisplay), 0, 0,
			   &connector->connector_id, 1, mode))
		err(1, "cannot take the display; is another program using it?");

	sigemptyset(&stop);
	sigaddset(&stop, SIGHUP);
	sigaddset(&stop, SIGINT);
	sigaddset(&stop, SIGTERM);
	sigprocmask(SIG_BLOCK, &stop, NULL);
	if (argc == 3)
		set_speed(number, argv[2]);
	sigwaitinfo(&stop, NULL);
	if (argc == 3)
		set_speed(number, "0");
	return 0;
}
