/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPAT_DRM_H
#define NJU_COMPAT_DRM_H

#include <drm/drm_atomic.h>

#include "version.h"

#if NJU_KERNEL_FROM(7, 2, 0)
#define nju_drm_commit			struct drm_atomic_commit
#else
#define nju_drm_commit			struct drm_atomic_state
#endif

#if NJU_KERNEL_FROM(6, 8, 0)
#define nju_drm_ignores_clips(state)	((state)->ignore_damage_clips)
#else
#define nju_drm_ignores_clips(state)	((void)(state), false)
#endif

/* The version ioctl warns about a missing date for as long as the field exists. */
#if NJU_KERNEL_FROM(6, 14, 0)
#define NJU_DRM_DATE
#else
#define NJU_DRM_DATE			.date = "0",
#endif

#endif /* NJU_COMPAT_DRM_H */
