/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPAT_DRM_H
#define NJU_COMPAT_DRM_H

#include <drm/drm_fbdev_shmem.h>

#include "version.h"

/* Some 6.12 kernels have the newer fbdev set-up too, so ask for the macro. */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#if NJU_KERNEL_FROM(6, 14, 0)
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#define NJU_DRM_FBDEV_OPS		DRM_FBDEV_SHMEM_DRIVER_OPS,
#define nju_drm_fbdev_setup(drm, bpp)	drm_client_setup_with_color_mode(drm, bpp)
#else
#define NJU_DRM_FBDEV_OPS
#define nju_drm_fbdev_setup(drm, bpp)	drm_fbdev_shmem_setup(drm, bpp)
#endif

/* The version ioctl warns about a missing date for as long as the field exists. */
#if NJU_KERNEL_FROM(6, 14, 0)
#define NJU_DRM_DATE
#else
#define NJU_DRM_DATE			.date = "0",
#endif

#endif /* NJU_COMPAT_DRM_H */
