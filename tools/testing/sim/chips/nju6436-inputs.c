// SPDX-License-Identifier: GPL-2.0
/* The NJU6436's key scan and REMIN input, and the outputs that tell of them. */
#include <linux/string.h>

#include "nju6436.h"

#define SIM_6436_ROW_PERIODS	1024
#define SIM_6436_COLUMNS	0x1f

static bool sim_6436_running(const struct sim_6436 *panel)
{
	return sim_high(&panel->chip, SIM_VDD) && !sim_high(&panel->chip, SIM_RESET);
}

static bool sim_6436_remin(const struct sim_6436 *panel)
{
	return panel->mark == panel->active_high;
}

void sim_6436_outputs(struct sim_6436 *panel, u32 delay)
{
	bool data = panel->request[0] ? panel->key_bit : sim_6436_remin(panel);

	if (!sim_high(&panel->chip, SIM_VDD))
		return;
	sim_output(&panel->chip, BIT(SIM_SO), data << SIM_SO, delay);
	for (unsigned int i = 0; i < 2; i++)
		sim_output(&panel->chip, BIT(SIM_REQ1 + i),
			   panel->request[i] || panel->stuck[i] ? 0 : ~0, 0);
}

static u64 sim_6436_row_time(const struct sim_6436 *panel)
{
	return div_u64((u64)SIM_6436_ROW_PERIODS * NSEC_PER_MSEC, panel->chip.khz);
}

void sim_6436_start_scan(struct sim_6436 *panel)
{
	if (panel->scanning || panel->request[0] || !sim_6436_running(panel))
		return;
	panel->scanning = true;
	panel->scanned_once = false;
	panel->row = 0;
	panel->seen = 0;
	panel->row_due = panel->chip.now + sim_6436_row_time(panel);
}

static u8 sim_6436_columns(const struct sim_6436 *panel)
{
	u8 columns = 0;

	for (unsigned int row = 0; row < SIM_6436_ROWS; row++)
		columns |= panel->keys[row];
	return columns;
}

/*
 * Only a code or a reset stops the scan. While it has nothing to find it needs
 * no timer, and sim_6436_skip_scans() finds out how far it has come.
 */
static bool sim_6436_scan_is_idle(const struct sim_6436 *panel)
{
	return !sim_6436_columns(panel) && !panel->seen && !panel->seen_before &&
	       !panel->announced && panel->scanned_once;
}

static void sim_6436_skip_scans(struct sim_6436 *panel)
{
	u64 rows;

	if (!panel->scanning || !sim_6436_scan_is_idle(panel) || panel->row_due > panel->chip.now)
		return;
	rows = div64_u64(panel->chip.now - panel->row_due, sim_6436_row_time(panel)) + 1;
	panel->row_due += rows * sim_6436_row_time(panel);
	rows += panel->row;
	panel->row = do_div(rows, SIM_6436_ROWS);
}

/* Two whole scans have agreed. The word is held until End of Read Out starts the scan afresh. */
static void sim_6436_decide(struct sim_6436 *panel, u8 word)
{
	if (word || (panel->announced && panel->announces_release)) {
		panel->word = panel->forced_word ?: word;
		if (panel->wrong_word)
			panel->word = panel->wrong_word;
		panel->wrong_word = 0;
		panel->word_unread = true;
		panel->word_bits = 0;
		panel->key_bit = false;
		panel->request[0] = true;
		panel->request_fell = panel->chip.now;
	}
	panel->announced = word;
	panel->scanning = !panel->request[0];
}

static void sim_6436_scan_row(struct sim_6436 *panel)
{
	if (panel->keys[panel->row])
		panel->seen = panel->row << 5 | panel->keys[panel->row];
	panel->row_due += sim_6436_row_time(panel);
	if (++panel->row < SIM_6436_ROWS)
		return;

	if (panel->scanned_once && panel->seen == panel->seen_before)
		sim_6436_decide(panel, panel->seen);
	panel->scanned_once = true;
	panel->seen_before = panel->seen;
	panel->seen = 0;
	panel->row = 0;
}

static void sim_6436_ir_edge(struct sim_6436 *panel)
{
	bool was_high = sim_6436_remin(panel);

	if (panel->noise_ns) {
		panel->mark = !panel->mark;
		panel->ir_due += panel->noise_ns;
	} else if (panel->ir_head == panel->ir_tail) {
		panel->mark = false;
		panel->ir_due = 0;
	} else {
		panel->mark = panel->ir_head % 2 == 0;
		panel->ir_due +=
			(u64)panel->ir[panel->ir_head++ % SIM_6436_IR_EDGES] * NSEC_PER_USEC;
	}
	if (!was_high && sim_6436_remin(panel) && sim_6436_running(panel))
		panel->request[1] = true;
}

u64 sim_6436_next_event(struct sim_chip *chip)
{
	struct sim_6436 *panel = to_6436(chip);
	u64 due = panel->ir_due ?: SIM_NEVER;

	if (panel->scanning && sim_6436_running(panel) && !sim_6436_scan_is_idle(panel))
		return min(due, panel->row_due);
	return due;
}

void sim_6436_event(struct sim_chip *chip)
{
	struct sim_6436 *panel = to_6436(chip);

	if (panel->ir_due && panel->ir_due <= chip->now)
		sim_6436_ir_edge(panel);
	else
		sim_6436_scan_row(panel);
	sim_6436_outputs(panel, 0);
}

/* @key is 8 * row + column. A stopped scan wakes when a K input changes. */
static bool sim_6436_key(struct sim_6436 *panel, u32 key, bool down)
{
	u8 before = sim_6436_columns(panel);
	u8 column = BIT(key % 8) & SIM_6436_COLUMNS;

	if (key / 8 >= SIM_6436_ROWS || !column)
		return false;
	sim_6436_skip_scans(panel);
	panel->keys[key / 8] = (panel->keys[key / 8] & ~column) | (down ? column : 0);
	if (sim_6436_columns(panel) != before)
		sim_6436_start_scan(panel);
	return true;
}

/* Lengths come in pairs: a mark, then a space. */
static bool sim_6436_queue_ir(struct sim_6436 *panel, u32 length)
{
	if (sim_net(&panel->chip, "REMIN")->kind != SIM_PART ||
	    panel->ir_tail - panel->ir_head == SIM_6436_IR_EDGES)
		return false;
	panel->ir[panel->ir_tail++ % SIM_6436_IR_EDGES] = length;
	if (!panel->ir_due)
		panel->ir_due = panel->chip.now + NSEC_PER_MSEC;
	return true;
}

bool sim_6436_poke(struct sim_chip *chip, const char *name, u32 value)
{
	struct sim_6436 *panel = to_6436(chip);

	if (!strcmp(name, "press") || !strcmp(name, "release"))
		return sim_6436_key(panel, value, name[0] == 'p');
	if (!strcmp(name, "ir"))
		return sim_6436_queue_ir(panel, value);
	if (!strcmp(name, "noise-ns")) {
		panel->noise_ns = value;
		panel->ir_due = chip->now + value;
		return true;
	}

	if (!strcmp(name, "announce"))
		panel->announces_release = value;
	else if (!strcmp(name, "garble"))
		bitmap_fill(panel->segments, SIM_6436_SEGMENTS);
	else if (!strcmp(name, "reverse-word"))
		panel->reverse_word = value;
	else if (!strcmp(name, "reverse-code"))
		panel->reverse_code = value;
	else if (!strcmp(name, "ir-active-high"))
		panel->active_high = value;
	else if (!strcmp(name, "word"))
		panel->forced_word = value;
	else if (!strcmp(name, "word-once"))
		panel->wrong_word = value;
	else if (!strcmp(name, "req1-stuck") || !strcmp(name, "req2-stuck"))
		panel->stuck[name[3] - '1'] = value;
	else
		return false;
	sim_6436_outputs(panel, 0);
	return true;
}
