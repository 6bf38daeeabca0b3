/* SPDX-License-Identifier: GPL-2.0 */
#ifndef WIDTH_H
#define WIDTH_H

#include "common/display.h"

int cells_of(const struct display *display, const char *line);

#endif
