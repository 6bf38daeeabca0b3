// SPDX-License-Identifier: GPL-2.0
/* The DRM device: one plane, CRTC, encoder and connector */

#include <linux/dma-mapping.h>
#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "compat/drm.h"
#include "compat/gem.h"
#include "nju6580.h"

#define NJU6580_MAX_MM		1000
/* A line lasts 384 periods of the 400 kHz clock: 96 pixels at 100 kHz. */
#define NJU6580_PIXEL_CLOCK_KHZ	100
/* The driver ignores a mode's timings, so accept any that a program might compute for this size. */
#define NJU6580_MAX_CLOCK_KHZ	10000

static struct nju6580 *to_nju6580(struct drm_device *drm)
{
	return container_of(drm, struct nju6580, drm);
}

static int nju6580_plane_check(struct drm_plane *plane, nju_drm_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc = NULL;
	int ret;

	if (new->crtc)
		crtc = drm_atomic_get_new_crtc_state(state, new->crtc);

	ret = drm_atomic_helper_check_plane_state(new, crtc, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, false, false);
	if (ret)
		return ret;

	/* The helper accepts a plane that is entirely off the screen. */
	return new->fb && !new->visible ? -EINVAL : 0;
}

/*
 * DRM's damage iterator clips to the visible area, but scrolling will show the rest too. So
 * collect the damaged columns here. A bitmap also avoids converting a column twice.
 */
static void nju6580_find_damage(const struct drm_plane_state *old,
				const struct drm_plane_state *state, unsigned long *columns)
{
	const struct drm_mode_rect *clip = drm_plane_get_damage_clips(state);
	unsigned int count = drm_plane_get_damage_clips_count(state);
	int width = state->fb->width;

	if (!count || count > width || nju_drm_ignores_clips(state) || !old->fb ||
	    old->fb->width != width || !drm_rect_equals(&old->src, &state->src)) {
		bitmap_set(columns, 0, width);
		return;
	}

	for (; count--; clip++) {
		int from = clamp(clip->x1, 0, width);

		bitmap_set(columns, from, clamp(clip->x2, from, width) - from);
	}
}

static void nju6580_plane_update(struct drm_plane *plane, nju_drm_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct nju6580 *lcd = to_nju6580(plane->dev);
	DECLARE_BITMAP(columns, NJU6580_MAX_FB) = { };

	nju_worker_throttle(&lcd->nju.flush);
	if (!new->fb) {
		nju6580_picture_clear(lcd);
	} else if (!drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE)) {
		nju6580_find_damage(drm_atomic_get_old_plane_state(state, plane), new, columns);
		nju6580_picture_update(lcd, new, to_drm_shadow_plane_state(new)->data, columns);
		drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
	}

	nju_worker_sync(&lcd->nju.flush, NJU_SYNC_PLAIN);
}

static const struct drm_plane_helper_funcs nju6580_plane_helpers = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = nju6580_plane_check,
	.atomic_update = nju6580_plane_update,
};

static const struct drm_plane_funcs nju6580_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

static enum drm_mode_status nju6580_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	if (mode->clock > NJU6580_MAX_CLOCK_KHZ)
		return MODE_CLOCK_HIGH;
	if (mode->vscan > 1)
		return MODE_NO_VSCAN;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_nju6580(crtc->dev)->mode);
}

static void nju6580_crtc_switch(struct drm_crtc *crtc, bool on)
{
	struct nju6580 *lcd = to_nju6580(crtc->dev);

	nju6580_picture_activate(lcd, on);
	nju_worker_sync(&lcd->nju.flush, NJU_SYNC_PLAIN);
}

static void nju6580_crtc_enable(struct drm_crtc *crtc, nju_drm_commit *state)
{
	nju6580_crtc_switch(crtc, true);
}

static void nju6580_crtc_disable(struct drm_crtc *crtc, nju_drm_commit *state)
{
	nju6580_crtc_switch(crtc, false);
}

static const struct drm_crtc_helper_funcs nju6580_crtc_helpers = {
	.mode_valid = nju6580_crtc_mode_valid,
	.atomic_enable = nju6580_crtc_enable,
	.atomic_disable = nju6580_crtc_disable,
};

static const struct drm_crtc_funcs nju6580_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static int nju6580_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_nju6580(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs nju6580_connector_helpers = {
	.get_modes = nju6580_connector_get_modes,
};

static const struct drm_connector_funcs nju6580_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs nju6580_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(nju6580_fops);

static const struct drm_driver nju6580_drm_driver = {
	NJU_DRM_GEM_OPS,
	NJU_DRM_FBDEV_OPS
	NJU_DRM_DATE
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &nju6580_fops,
	.name = "nju6580",
	.desc = "New Japan Radio NJU6580",
	.major = 1,
};

struct nju6580 *nju6580_kms_alloc(struct device *dev)
{
	return devm_drm_dev_alloc(dev, &nju6580_drm_driver, struct nju6580, drm);
}

static int nju6580_mode_init(struct nju6580 *lcd)
{
	u32 height = NJU6580_HEIGHT + (lcd->icon_row == NJU6580_ROW_PIXELS);
	struct drm_mode_config *config = &lcd->drm.mode_config;
	u32 width_mm = 0, height_mm = 0;
	int ret;

	ret = nju_property_u32(lcd->nju.dev, "width-mm", 0, NJU6580_MAX_MM, &width_mm);
	if (ret)
		return ret;

	ret = nju_property_u32(lcd->nju.dev, "height-mm", 0, NJU6580_MAX_MM, &height_mm);
	if (ret)
		return ret;

	ret = drmm_mode_config_init(&lcd->drm);
	if (ret)
		return ret;

	lcd->mode = (struct drm_display_mode){
		DRM_SIMPLE_MODE(NJU6580_WIDTH, height, width_mm, height_mm)
	};
	lcd->mode.clock = NJU6580_PIXEL_CLOCK_KHZ;

	config->funcs = &nju6580_mode_config_funcs;
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = NJU6580_MAX_FB;
	config->max_height = NJU6580_MAX_FB;
	config->preferred_depth = 24;
	return 0;
}

static int nju6580_crtc_init(struct nju6580 *lcd)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R1 };
	int ret;

	ret = drm_universal_plane_init(&lcd->drm, &lcd->plane, 0, &nju6580_plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&lcd->plane, &nju6580_plane_helpers);
	drm_plane_enable_fb_damage_clips(&lcd->plane);

	ret = drm_crtc_init_with_planes(&lcd->drm, &lcd->crtc, &lcd->plane, NULL,
					&nju6580_crtc_funcs, NULL);
	if (ret)
		return ret;

	drm_crtc_helper_add(&lcd->crtc, &nju6580_crtc_helpers);
	return 0;
}

static int nju6580_connector_init(struct nju6580 *lcd)
{
	int type = lcd->nju.bus.kind == NJU_BUS_SPI ? DRM_MODE_CONNECTOR_SPI :
						      DRM_MODE_CONNECTOR_Unknown;
	int ret;

	ret = drmm_encoder_init(&lcd->drm, &lcd->encoder, NULL, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;

	lcd->encoder.possible_crtcs = drm_crtc_mask(&lcd->crtc);

	ret = drmm_connector_init(&lcd->drm, &lcd->connector, &nju6580_connector_funcs, type, NULL);
	if (ret)
		return ret;

	drm_connector_helper_add(&lcd->connector, &nju6580_connector_helpers);
	return drm_connector_attach_encoder(&lcd->connector, &lcd->encoder);
}

int nju6580_kms_init(struct nju6580 *lcd)
{
	int ret;

	/* Before 6.16 an imported buffer is mapped for DMA, though only the CPU reads it. */
	dma_coerce_mask_and_coherent(lcd->nju.dev, DMA_BIT_MASK(64));

	ret = nju6580_mode_init(lcd);
	if (ret)
		return ret;

	ret = nju6580_crtc_init(lcd);
	if (ret)
		return ret;

	ret = nju6580_connector_init(lcd);
	if (ret)
		return ret;

	/*
	 * The reset cannot report a failed allocation, and a missing state would crash every
	 * commit.
	 */
	drm_mode_config_reset(&lcd->drm);
	return lcd->plane.state && lcd->crtc.state && lcd->connector.state ? 0 : -ENOMEM;
}

static void nju6580_kms_unregister(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

int nju6580_kms_register(struct nju6580 *lcd)
{
	int ret;

	ret = drm_dev_register(&lcd->drm, 0);
	if (!ret)
		ret = devm_add_action_or_reset(lcd->nju.dev, nju6580_kms_unregister, &lcd->drm);
	if (ret) {
		/* The DRM core can leave this flag set, and then warns about each freed object. */
		lcd->drm.registered = false;
		return dev_err_probe(lcd->nju.dev, ret, "cannot register the DRM device\n");
	}

	return 0;
}
