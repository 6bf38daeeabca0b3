/* SPDX-License-Identifier: GPL-2.0 */
/* The parts that need large libraries are loaded only when they are used. */
#ifndef PLUGIN_H
#define PLUGIN_H

#include "common/util.h"

const void *plugin_load(const char *folder, const char *symbol);

#endif
