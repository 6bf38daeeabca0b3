/* SPDX-License-Identifier: GPL-2.0 */
/* The drivers' table of characters that are shown as another character, or dropped */
#ifndef SHOW_ALIASES_H
#define SHOW_ALIASES_H

#include <stddef.h>
#include <stdint.h>

/* Returns 0 for a character that is dropped. */
static inline uint32_t alias_of(uint32_t c)
{
	static const struct {
		uint32_t first, last, as;
	} aliases[] = {
#include "../../../drivers/charset/aliases.h"
	};

	for (size_t i = 0; i < sizeof(aliases) / sizeof(*aliases); i++)
		if (c >= aliases[i].first && c <= aliases[i].last)
			return aliases[i].as;
	return c;
}

#endif
