/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPAT_SYSFS_H
#define NJU_COMPAT_SYSFS_H

#include <linux/sysfs.h>

#include "version.h"

/* The type of a binary attribute in its callbacks and its group, and then in is_bin_visible() */
#if NJU_KERNEL_FROM(6, 16, 0)
#define nju_bin_attribute		const struct bin_attribute
#else
#define nju_bin_attribute		struct bin_attribute
#endif

#if NJU_KERNEL_FROM(6, 13, 0)
#define nju_visible_bin_attribute	const struct bin_attribute
#else
#define nju_visible_bin_attribute	struct bin_attribute
#endif

#endif /* NJU_COMPAT_SYSFS_H */
