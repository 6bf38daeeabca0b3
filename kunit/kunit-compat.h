/* SPDX-License-Identifier: GPL-2.0 */
/* KUnit, with the macros that older kernels lack */
#ifndef KUNIT_COMPAT_H
#define KUNIT_COMPAT_H

#include <kunit/test.h>

#include "compat/version.h"

#if !NJU_KERNEL_FROM(6, 11, 0)
#define kunit_vm_mmap(...)	0UL
#endif

#if !NJU_KERNEL_FROM(6, 8, 0)
/* The test cases then have numbers instead of names. */
#undef KUNIT_ARRAY_PARAM_DESC
#define KUNIT_ARRAY_PARAM_DESC(name, rows, ...)	KUNIT_ARRAY_PARAM(name, rows, NULL)
#endif

#if !NJU_KERNEL_FROM(6, 2, 0)
#define KUNIT_EXPECT_MEMEQ(test, left, right, size) \
	KUNIT_EXPECT_EQ(test, memcmp(left, right, size), 0)
#define KUNIT_EXPECT_MEMNEQ_MSG(test, left, right, size, ...) \
	KUNIT_EXPECT_NE_MSG(test, memcmp(left, right, size), 0, __VA_ARGS__)
#endif

#endif
