/* SPDX-License-Identifier: GPL-2.0 */
/* A DRM client of a rig's card. */
#ifndef GUEST_CARD_H
#define GUEST_CARD_H

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "rig.h"

/* Debian 12's libdrm is older than this format. */
#ifndef DRM_FORMAT_R1
#define DRM_FORMAT_R1	fourcc_code('R', '1', ' ', ' ')
#endif

struct card {
	int fd;
	uint32_t crtc, connector, plane;
	drmModeModeInfo mode;
};

/* The caller sets the first five fields; a @pitch of 0 means the least. */
struct buffer {
	uint32_t format, width, height, pitch, offset;
	uint32_t id, handle;
	uint8_t *bytes;
};

struct card card_open(const struct rig *rig);
int card_add_buffer(const struct card *card, struct buffer *buffer);
int card_show(struct card *card, const struct buffer *buffer, int x, int y);
struct buffer card_start(struct card *card, uint32_t format, uint32_t width);
void card_damage(const struct card *card, const struct buffer *buffer, drmModeClip clip);
void card_redraw(const struct card *card, const struct buffer *buffer);
uint32_t card_property(const struct card *card, uint32_t object, const char *name);
void buffer_set(struct buffer *buffer, unsigned int x, unsigned int y, uint32_t colour);
void buffer_scribble(struct buffer *buffer, drmModeClip clip);
bool buffer_lit(const struct buffer *buffer, unsigned int x, unsigned int y);

#endif
