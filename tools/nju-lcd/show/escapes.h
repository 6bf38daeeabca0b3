/* SPDX-License-Identifier: GPL-2.0 */
/* The backslash escapes of "text --escapes" */
#ifndef ESCAPES_H
#define ESCAPES_H

#include "common/util.h"

void unescape(char *text);

#endif
