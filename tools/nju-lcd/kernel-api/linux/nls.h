/* SPDX-License-Identifier: GPL-2.0 */
#include <unistr.h>

#define unicode_t			ucs4_t
#define utf8_to_utf32(bytes, len, c)	u8_mbtoucr(c, bytes, len)
