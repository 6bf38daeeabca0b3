/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The command compiles some of the drivers' files. This folder comes first in their include path,
 * and has the few kernel definitions that they use.
 */
#ifndef KERNEL_API_H
#define KERNEL_API_H

#include <ctype.h>

#include "common/util.h"

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;

#define U8_MAX				UINT8_MAX
#define U16_MAX				UINT16_MAX
#define __packed			__attribute__((__packed__))
#define in_range(value, start, len)	((u32)(value) - (u32)(start) < (u32)(len))

#endif
