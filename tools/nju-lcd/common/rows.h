/* SPDX-License-Identifier: GPL-2.0 */
/* The files "rows" and "notice". A set of rows has a bit for each row. */
#ifndef ROWS_H
#define ROWS_H

#include "common/display.h"

int rows_open(const struct display *display, bool notice);
char *rows_read(const struct display *display, int file);
uint32_t rows_owned(const struct display *display, int file, uint32_t token);
void rows_write(const struct display *display, int file, uint32_t rows, const char *options,
		const char *content);

#endif
