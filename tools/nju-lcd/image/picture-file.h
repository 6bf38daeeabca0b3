/* SPDX-License-Identifier: GPL-2.0 */
/* Picture files */
#ifndef GREY_H
#define GREY_H

#include "common/util.h"

#define WHITE	255

struct grey {
	uint8_t *pixels;
	int width, height;
};

struct grey grey_load(const char *path);

#endif
