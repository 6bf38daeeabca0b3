/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU6436_TEXT_H
#define NJU6436_TEXT_H

#include "charset/charset.h"

/* A digit's cell is ASCII or the degree sign, with flags for a point or a colon to its right. */
#define NJU6436_CHARACTER	0xff
#define NJU6436_POINT		BIT(8)
#define NJU6436_COLON		BIT(9)

#define NJU6436_DEGREE		0x00b0

unsigned int nju6436_decode_text(const u8 *text, size_t len, bool points, unsigned int width,
				 u16 *cells);

#endif /* NJU6436_TEXT_H */
