/* SPDX-License-Identifier: GPL-2.0 */
/* The state of the NJU6436 model, shared by its link and its inputs. */
#ifndef SIM_NJU6436_H
#define SIM_NJU6436_H

#include <linux/bitmap.h>
#include <linux/container_of.h>

#include "chip.h"

#define SIM_6436_SEGMENTS	240
#define SIM_6436_ROWS		6
#define SIM_6436_IR_EDGES	1024

struct sim_6436 {
	struct sim_chip chip;

	/* The link */
	bool selected;
	u64 selected_at, deselected_at, clock_rose, clock_fell;
	unsigned int bits;
	DECLARE_BITMAP(shift, SIM_6436_SEGMENTS);	/* a ring; bit @bits is next */
	u8 block;		/* the last data mode code */
	DECLARE_BITMAP(segments, SIM_6436_SEGMENTS);

	/* The key scan */
	u8 keys[SIM_6436_ROWS];
	bool announces_release, reverse_word, reverse_code;
	bool scanning, scanned_once;
	u8 row, seen, seen_before;
	u64 row_due;
	u8 word, announced;
	u8 forced_word, wrong_word;		/* unless 0, what every request gives */
	u8 word_bits;		/* left to be clocked out */
	bool word_unread, key_bit;
	u32 lost_words;

	bool request[2], stuck[2];
	u64 request_fell;	/* REQ1 */

	/* REMIN: the lengths of marks and spaces to come, in microseconds */
	bool mark, active_high;
	u32 ir[SIM_6436_IR_EDGES];
	unsigned int ir_head, ir_tail;
	u64 ir_due;
	u32 noise_ns;		/* unless 0, REMIN is open and changes this often */
};

static inline struct sim_6436 *to_6436(struct sim_chip *chip)
{
	return container_of(chip, struct sim_6436, chip);
}

void sim_6436_outputs(struct sim_6436 *panel, u32 delay);
void sim_6436_start_scan(struct sim_6436 *panel);
u64 sim_6436_next_event(struct sim_chip *chip);
void sim_6436_event(struct sim_chip *chip);
bool sim_6436_poke(struct sim_chip *chip, const char *name, u32 value);

#endif
