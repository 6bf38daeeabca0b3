/* SPDX-License-Identifier: GPL-2.0 */
/* Writing files, without destroying any. These functions exit with an error if they fail. */
#ifndef SAVE_H
#define SAVE_H

#include "common/util.h"

void save_over(const char *path, const void *data, size_t size);
void save(const char *path, const void *data, size_t size);

#endif
