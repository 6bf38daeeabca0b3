/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPAT_GPIO_H
#define NJU_COMPAT_GPIO_H

#include "version.h"

/* What a GPIO controller's set operations return, and the value for success */
#if NJU_KERNEL_FROM(6, 17, 0)
#define NJU_GPIO_SET_RESULT	int
#define NJU_GPIO_SET_DONE	0
#else
#define NJU_GPIO_SET_RESULT	void
#define NJU_GPIO_SET_DONE	((void)0)
#endif

#endif /* NJU_COMPAT_GPIO_H */
