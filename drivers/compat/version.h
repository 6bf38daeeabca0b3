/* SPDX-License-Identifier: GPL-2.0 */
/* Version tests, for API changes that no macro or header reveals. Use them only in this folder. */
#ifndef NJU_COMPAT_VERSION_H
#define NJU_COMPAT_VERSION_H

#include <linux/version.h>

#define NJU_KERNEL	KERNEL_VERSION(LINUX_VERSION_MAJOR, LINUX_VERSION_PATCHLEVEL, \
				       LINUX_VERSION_SUBLEVEL)

#define NJU_KERNEL_FROM(major, minor, stable)	(KERNEL_VERSION(major, minor, stable) <= NJU_KERNEL)

#endif /* NJU_COMPAT_VERSION_H */
