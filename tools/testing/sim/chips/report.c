// SPDX-License-Identifier: GPL-2.0
/* What a model tells the outside: violations, output levels, traffic and pictures */
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/string.h>

#include "chip.h"

void sim_violation(struct sim_chip *chip, const char *format, ...)
{
	va_list args;

	if (chip->violations++)
		return;
	va_start(args, format);
	vscnprintf(chip->violation, sizeof(chip->violation), format, args);
	va_end(args);
}

u64 sim_last_change(const struct sim_chip *chip, u32 pins)
{
	u64 last = 0;

	for (; pins; pins &= pins - 1)
		last = max(last, chip->changed[__ffs(pins)]);
	return last;
}

void sim_check_contention(struct sim_chip *chip)
{
	if (chip->out_mask & chip->wired & chip->pins.driven & ~chip->pins.weak)
		sim_violation(chip, "two drivers on one line");
}

/* Drive @pins. With a @delay, sampling them sooner than that is a violation. */
void sim_output(struct sim_chip *chip, u32 pins, u32 level, u32 delay)
{
	chip->out_mask |= pins;
	chip->out_level = (chip->out_level & ~pins) | (level & pins);
	if (delay) {
		chip->out_settling = pins;
		chip->out_valid = chip->now + delay;
	}
	sim_check_contention(chip);
}

void sim_count(struct sim_chip *chip, u32 *counter, u64 began)
{
	++*counter;
	if (!chip->traffic.first)
		chip->traffic.first = began;
	chip->traffic.last = chip->now;
}

void sim_chip_draw(struct sim_chip *chip, struct sim_picture *picture)
{
	memset(picture, 0, sizeof(*picture));
	picture->time = chip->now;
	chip->type->draw(chip, picture);
}
EXPORT_SYMBOL_GPL(sim_chip_draw);

void sim_record(struct sim_chip *chip)
{
	struct sim_picture *next;

	if (chip->history_used == chip->history_size)
		return;
	next = &chip->history[chip->history_used];
	sim_chip_draw(chip, next);
	if (!chip->history_used || memcmp(next->rows, next[-1].rows, sizeof(next->rows)))
		chip->history_used++;
}
