/* SPDX-License-Identifier: GPL-2.0 */
/* The bytes that a driver sends to a character chip, beside the fewest that a search finds. */
#ifndef GUEST_SEARCH_H
#define GUEST_SEARCH_H

#include "model.h"

struct tally {
	long sent, least;
};

long bytes_for(const struct rig *rig, const char *message);

/* The rig has one row of eight cells, and four glyph slots. */
struct tally tally_scroll_steps(const struct rig *rig, int cases);
struct tally tally_drawn_letters(const struct rig *rig, int cases);

#endif
