// SPDX-License-Identifier: GPL-2.0
#include <limits.h>
#include <sys/param.h>

#include "search.h"

#define CELLS	8
#define SLOTS	4
#define AWAY	CELLS

/*
 * The fewest bytes that put right the @wrong ones of eight, with the address counter
 * at @start. A byte sets the counter, or writes where it is and moves it on.
 */
static int search(unsigned int wrong, int start)
{
	struct step {
		uint8_t wrong, counter, bytes;
	} queue[(CELLS + 1) << CELLS] = { { wrong, start, 0 } }, *end = queue + 1;
	bool seen[CELLS + 1][1 << CELLS] = {};

	seen[start][wrong] = true;
	for (struct step *at = queue;; at++) {
		if (!at->wrong)
			return at->bytes;
		for (int move = 0; move < CELLS + (at->counter != AWAY); move++) {
			struct step next = { at->wrong, move, at->bytes + 1 };

			if (move == CELLS) {
				next.wrong &= ~BIT(at->counter);
				next.counter = at->counter + 1;
			}
			if (!seen[next.counter][next.wrong])
				*end++ = next;
			seen[next.counter][next.wrong] = true;
		}
	}
}

static unsigned int differences(const char *a, const char *b, int size)
{
	unsigned int wrong = 0;

	for (int i = 0; i < CELLS; i++)
		wrong |= !!memcmp(a + i * size, b + i * size, size) << i;
	return wrong;
}

long bytes_for(const struct rig *rig, const char *message)
{
	poke(rig, "mark=1");
	rig_set(rig, "message", message);
	settle(rig);
	return state(rig, "bytes");
}

struct tally tally_scroll_steps(const struct rig *rig, int cases)
{
	char row[CELLS + 2] = "aaaaaaaa";
	struct tally tally = {};

	bytes_for(rig, row);
	while (cases--) {
		unsigned long counter = state(rig, "cursor-cell");

		row[CELLS] = 'a' + random() % 2;
		tally.least += search(differences(row, row + 1, 1), MIN(counter, AWAY));
		memmove(row, row + 1, CELLS + 1);
		tally.sent += bytes_for(rig, row);
	}
	return tally;
}

/* One drawn letter gives way to another, in whichever slot that is cheapest and is not on show. */
struct tally tally_drawn_letters(const struct rig *rig, int cases)
{
	static const char *const letters[] = { "é", "è", "ê", "à", "â", "ç", "ł", "ж", "Д",
					       "♪" };
	struct tally tally = {};
	int now = 0;

	bytes_for(rig, letters[now]);
	while (cases--) {
		int shown = state_text(rig, "codes")[1] - '0', least = INT_MAX;
		const char *slots = state_text(rig, "glyphs"), *dots;
		struct picture display;

		now = (now + 1 + random() % (ARRAY_SIZE(letters) - 1)) % ARRAY_SIZE(letters);
		tally.sent += bytes_for(rig, letters[now]);
		display = shown_picture(rig);
		dots = cell_rows(&display, 0, 0);

		/* The slot on show may be drawn anew only while its cell is blank. */
		for (int slot = 0; slot < SLOTS; slot++)
			least = MIN(least, search(differences(slots + 16 * slot, dots, 2), AWAY) +
					   (slot == shown ? 2 : 1) * search(BIT(0), AWAY));
		tally.least += least;
	}
	return tally;
}
