// SPDX-License-Identifier: GPL-2.0
#include <sys/mman.h>

#include "card.h"

struct card card_open(const struct rig *rig)
{
	const char *path = find_path(rig_path(rig, "drm/card*"));
	drmModeConnector *connector;
	drmModePlaneRes *planes;
	struct card card;
	drmModeRes *all;

	if (!path)
		die("%s has no card", rig->folder);
	card.fd = open_file(str("/dev/dri%s", strrchr(path, '/')), O_RDWR);
	drmSetClientCap(card.fd, DRM_CLIENT_CAP_ATOMIC, 1);
	all = drmModeGetResources(card.fd);
	planes = drmModeGetPlaneResources(card.fd);
	connector = all ? drmModeGetConnector(card.fd, all->connectors[0]) : NULL;
	if (!planes || !connector || connector->count_modes != 1)
		die("the card lacks a plane, or a connector with one mode");

	card.crtc = all->crtcs[0];
	card.plane = planes->planes[0];
	card.connector = connector->connector_id;
	card.mode = connector->modes[0];
	return card;
}

static int bits_of(uint32_t format)
{
	if (format == DRM_FORMAT_R1)
		return 1;
	return format == DRM_FORMAT_RGB565 ? 16 : 32;
}

/* Returns 0, or the error number with which the card refused the framebuffer. */
int card_add_buffer(const struct card *card, struct buffer *buffer)
{
	struct drm_mode_create_dumb dumb = { .bpp = 8, .height = buffer->height + 1 };
	struct drm_mode_map_dumb map = {};

	if (!buffer->pitch)
		buffer->pitch = (buffer->width * bits_of(buffer->format) + 7) / 8;
	dumb.width = buffer->pitch + buffer->offset;
	if (drmIoctl(card->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		die("cannot create a buffer: %m");
	buffer->handle = dumb.handle;
	map.handle = dumb.handle;
	if (drmIoctl(card->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		die("cannot name a buffer for mapping: %m");
	buffer->bytes = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, card->fd,
			     map.offset);
	if (buffer->bytes == MAP_FAILED)
		die("cannot map a buffer: %m");
	buffer->bytes += buffer->offset;

	return -drmModeAddFB2(card->fd, buffer->width, buffer->height, buffer->format,
			      (uint32_t[4]) { dumb.handle }, (uint32_t[4]) { buffer->pitch },
			      (uint32_t[4]) { buffer->offset }, &buffer->id, 0);
}

/* Returns 0 or an error number. */
int card_show(struct card *card, const struct buffer *buffer, int x, int y)
{
	return -drmModeSetCrtc(card->fd, card->crtc, buffer->id, x, y, &card->connector, 1,
			       &card->mode);
}

/* Show a new, blank buffer. */
struct buffer card_start(struct card *card, uint32_t format, uint32_t width)
{
	struct buffer buffer = { .format = format, .width = width, .height = card->mode.vdisplay };

	if (card_add_buffer(card, &buffer) || card_show(card, &buffer, 0, 0))
		die("cannot show a buffer: %m");
	return buffer;
}

void card_damage(const struct card *card, const struct buffer *buffer, drmModeClip clip)
{
	if (drmModeDirtyFB(card->fd, buffer->id, &clip, 1))
		die("cannot report damage: %m");
}

void card_redraw(const struct card *card, const struct buffer *buffer)
{
	card_damage(card, buffer, (drmModeClip) { 0, 0, buffer->width, buffer->height });
}

uint32_t card_property(const struct card *card, uint32_t object, const char *name)
{
	drmModeObjectProperties *list;

	list = drmModeObjectGetProperties(card->fd, object, DRM_MODE_OBJECT_ANY);
	for (uint32_t i = 0; list && i < list->count_props; i++)
		if (!strcmp(drmModeGetProperty(card->fd, list->props[i])->name, name))
			return list->props[i];
	die("object %u has no property %s", object, name);
}

/* In R1, any @colour but 0 is on. */
void buffer_set(struct buffer *buffer, unsigned int x, unsigned int y, uint32_t colour)
{
	uint8_t *row = buffer->bytes + y * buffer->pitch;

	if (buffer->format == DRM_FORMAT_R1)
		row[x / 8] = (row[x / 8] & ~(0x80 >> x % 8)) | (colour ? 0x80 >> x % 8 : 0);
	else
		memcpy(row + bits_of(buffer->format) / 8 * x, &colour, bits_of(buffer->format) / 8);
}

/* Random colours, about half of which are dark */
void buffer_scribble(struct buffer *buffer, drmModeClip clip)
{
	uint32_t dark = buffer->format == DRM_FORMAT_R1 ? 0 : 0xff7f7f7f;

	if (buffer->format == DRM_FORMAT_RGB565)
		dark = 15 << 11 | 31 << 5 | 15;
	for (unsigned int y = clip.y1; y < clip.y2; y++)
		for (unsigned int x = clip.x1; x < clip.x2; x++)
			buffer_set(buffer, x, y, random() & (random() & 1 ? dark : ~0U));
}

bool buffer_lit(const struct buffer *buffer, unsigned int x, unsigned int y)
{
	const uint8_t *row = buffer->bytes + y * buffer->pitch;

	if (buffer->format == DRM_FORMAT_R1)
		return row[x / 8] >> (7 - x % 8) & 1;
	if (buffer->format == DRM_FORMAT_RGB565) {
		unsigned int pixel = row[2 * x] | row[2 * x + 1] << 8;

		return pixel >> 11 >= 16 || (pixel >> 5 & 63) >= 32 || (pixel & 31) >= 16;
	}
	return row[4 * x] >= 128 || row[4 * x + 1] >= 128 || row[4 * x + 2] >= 128;
}
