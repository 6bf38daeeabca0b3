/* SPDX-License-Identifier: GPL-2.0 */
/* One reader for each format. A reader ends the program with one line if the file is bad. */
#ifndef READERS_H
#define READERS_H

#include "scaler.h"

/* These get the whole file with a zero byte after it, and may change those bytes. */
void read_bmp(struct scaler *scaler, uint8_t *bytes, size_t size);
void read_gif(struct scaler *scaler, uint8_t *bytes, size_t size);
void read_png(struct scaler *scaler, uint8_t *bytes, size_t size);
void read_pnm(struct scaler *scaler, uint8_t *bytes, size_t size);
void read_xbm(struct scaler *scaler, uint8_t *bytes, size_t size);

void read_jpeg(struct scaler *scaler, FILE *file);

/* An unsigned number of @size bytes */
static inline uint32_t number_at(const uint8_t *bytes, int size, bool big_endian)
{
	uint32_t number = 0;

	for (int i = 0; i < size; i++)
		number = number << 8 | bytes[big_endian ? i : size - 1 - i];
	return number;
}

#endif
