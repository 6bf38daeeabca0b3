/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BUSES_H
#define BUSES_H

#include "common/config-txt.h"
#include "overlay-file.h"

bool check_place(const struct config_line *line, const struct overlay_file *overlay);

#endif
