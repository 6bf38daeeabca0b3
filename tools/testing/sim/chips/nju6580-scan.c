// SPDX-License-Identifier: GPL-2.0
/*
 * The NJU6580's scan of the display, in time with CLI. RAM is read a line at a
 * time, so a refill that comes late shows as a torn frame, as it would on display.
 */
#include <linux/string.h>

#include "nju6580.h"

#define SIM_6580_LINE_CLOCKS	384

static u64 sim_6580_line_time(const struct sim_6580 *lcd)
{
	return div_u64((u64)SIM_6580_LINE_CLOCKS * NSEC_PER_SEC, lcd->clock_hz);
}

void sim_6580_request(struct sim_6580 *lcd, bool request)
{
	lcd->request = request;
	sim_output(&lcd->chip, BIT(SIM_DREQ), request ? BIT(SIM_DREQ) : 0, 0);
}

/* The column on SEG @x */
static unsigned int sim_6580_column(const struct sim_6580 *lcd, unsigned int x, unsigned int slide)
{
	if (!lcd->adc_inverse)
		return x + slide;
	if (!lcd->adc_before_shifter)
		return SIM_6580_WIDTH - 1 - x + slide;
	return (SIM_6580_COLUMNS + SIM_6580_WIDTH - 1 - x - slide) % SIM_6580_COLUMNS;
}

static void sim_6580_scan_line(struct sim_6580 *lcd)
{
	bool icons = lcd->line == SIM_6580_ICON_LINE;
	unsigned int page = lcd->line / 8;
	unsigned int y = !icons && lcd->com_reverse ? 15 - lcd->line : lcd->line;
	unsigned int bit = !icons && lcd->top_is_bit_7 ? 7 - lcd->line % 8 : lcd->line % 8;
	unsigned int slide = lcd->scroll_pages & BIT(page) ? lcd->slide : 0;

	for (unsigned int x = 0; x < SIM_6580_WIDTH; x++)
		if (lcd->all_on ||
		    (lcd->ram[page][sim_6580_column(lcd, x, slide)] >> bit & 1) != lcd->inverse)
			sim_set_dot(&lcd->scanning, x, y);
}

/* The line that is latched while COM14 is driven, or for the second page alone perhaps COM0 */
static unsigned int sim_6580_moving_line(const struct sim_6580 *lcd)
{
	if (lcd->dreq_time == SIM_6580_BY_PAGE && lcd->scroll_pages == BIT(1))
		return 1;
	return SIM_6580_ICON_LINE - 1;
}

static void sim_6580_move(struct sim_6580 *lcd)
{
	if (!lcd->sliding) {
		lcd->sliding = lcd->scroll;
		return;
	}
	if (++lcd->frames < 2 << lcd->speed)
		return;
	lcd->frames = 0;
	if (++lcd->slide < (lcd->long_slide ? 16 : 8))
		return;

	lcd->slide = 0;
	lcd->sliding = lcd->scroll;
	if (!lcd->scroll)
		return;
	lcd->missed_requests += lcd->request;
	lcd->requests++;
	lcd->request_again = lcd->dreq_time == SIM_6580_AT_BOTH && !lcd->long_slide;
	sim_6580_request(lcd, true);
}

void sim_6580_latch_line(struct sim_chip *chip)
{
	struct sim_6580 *lcd = to_6580(chip);

	lcd->line_due += sim_6580_line_time(lcd);
	if (sim_6580_lit(lcd))
		sim_6580_scan_line(lcd);
	if (lcd->line == 1 && lcd->request_again) {
		lcd->request_again = false;
		sim_6580_request(lcd, true);
	}
	if (lcd->line == sim_6580_moving_line(lcd) && !sim_6580_saving(lcd))
		sim_6580_move(lcd);
	if (++lcd->line < SIM_6580_ICON_LINE + lcd->icon_row)
		return;

	lcd->line = 0;
	lcd->scanned = lcd->scanning;
	memset(&lcd->scanning, 0, sizeof(lcd->scanning));
	sim_record(chip);
}

/* Only DREQ needs a timer. A still picture is scanned when someone looks. */
u64 sim_6580_next_event(struct sim_chip *chip)
{
	struct sim_6580 *lcd = to_6580(chip);

	if (!lcd->clock_hz || !sim_high(chip, SIM_VDD) || sim_6580_saving(lcd))
		return SIM_NEVER;
	return lcd->scroll || lcd->sliding ? lcd->line_due : SIM_NEVER;
}

void sim_6580_catch_up(struct sim_chip *chip)
{
	struct sim_6580 *lcd = to_6580(chip);
	u64 frame, behind;

	if (!lcd->clock_hz || lcd->line_due > chip->now)
		return;
	frame = sim_6580_line_time(lcd) * (SIM_6580_ICON_LINE + lcd->icon_row);
	behind = div64_u64(chip->now - lcd->line_due, frame);
	/* Nothing has changed meanwhile, so all but the last two frames are alike. */
	if (behind > 2)
		lcd->line_due += (behind - 2) * frame;
	while (lcd->line_due <= chip->now)
		sim_6580_latch_line(chip);
}

/* SEG0 is on the left and COM0 at the top; COMI is the 17th row. */
void sim_6580_draw(struct sim_chip *chip, struct sim_picture *picture)
{
	struct sim_6580 *lcd = to_6580(chip);

	picture->width = SIM_6580_WIDTH;
	picture->height = SIM_6580_ICON_LINE + 1;
	if (sim_6580_lit(lcd))
		memcpy(picture->rows, lcd->scanned.rows, sizeof(picture->rows));
}
