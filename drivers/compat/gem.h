/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Before 6.15, an mmap of the fbdev node overwrites the mapping pointer of each shmem page that
 * it touches. Freeing that buffer, as an unbind does, then spins for ever. Our GEM objects
 * restore the pointer before they release their pages.
 */
#ifndef NJU_COMPAT_GEM_H
#define NJU_COMPAT_GEM_H

#include <linux/pfn.h>
#include <linux/slab.h>

#include <drm/drm_gem_shmem_helper.h>

#include "version.h"

#if NJU_KERNEL_FROM(6, 15, 0)
#define NJU_DRM_GEM_OPS		DRM_GEM_SHMEM_DRIVER_OPS
#else
#define NJU_DRM_GEM_OPS		DRM_GEM_SHMEM_DRIVER_OPS, .gem_create_object = nju_gem_create

static inline void nju_gem_vunmap(struct drm_gem_object *object, struct iosys_map *map)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(object);
	size_t i;

	for (i = 0; shmem->vmap_use_count == 1 && i < PFN_DOWN(object->size); i++)
		if (!PageTail(shmem->pages[i]))
			page_folio(shmem->pages[i])->mapping = object->filp->f_mapping;

	drm_gem_shmem_object_vunmap(object, map);
}

static inline struct drm_gem_object *nju_gem_create(struct drm_device *drm, size_t size)
{
	static const struct drm_gem_object_funcs funcs = {
		.vunmap = nju_gem_vunmap,
		.vmap = drm_gem_shmem_object_vmap,
		.mmap = drm_gem_shmem_object_mmap,
		.vm_ops = &drm_gem_shmem_vm_ops,
		.pin = drm_gem_shmem_object_pin,
		.unpin = drm_gem_shmem_object_unpin,
		.get_sg_table = drm_gem_shmem_object_get_sg_table,
		.print_info = drm_gem_shmem_object_print_info,
		.free = drm_gem_shmem_object_free,
	};
	struct drm_gem_shmem_object *shmem = kzalloc(sizeof(*shmem), GFP_KERNEL);

	if (!shmem)
		return ERR_PTR(-ENOMEM);

	shmem->base.funcs = &funcs;
	return &shmem->base;
}
#endif

#endif /* NJU_COMPAT_GEM_H */
