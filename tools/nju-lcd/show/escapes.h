/* SPDX-License-Identifier: GPL-2.0 */
/* The backslash escapes of "text --escapes" */
#ifndef ESCAPES_H
#define ESCAPES_H

#include "common/util.h"

size_t unescape(char *text);

#endif
