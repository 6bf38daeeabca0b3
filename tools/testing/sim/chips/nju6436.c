// SPDX-License-Identifier: GPL-2.0
/* Model of the NJU6436: its serial link, mode codes and segment latches. */
#include "nju6436.h"

#define SIM_6436_LEAST_NS	200	/* every time in the table */
#define SIM_6436_CYCLE_NS	500	/* 2 MHz */
#define SIM_6436_DELAY_NS	120
#define SIM_6436_BLOCK		60
#define SIM_6436_ALL_BLOCKS	5

static void sim_6436_need(struct sim_6436 *panel, const char *what, u64 since)
{
	sim_need(&panel->chip, what, since, SIM_6436_LEAST_NS);
}

static void sim_6436_release(struct sim_6436 *panel)
{
	panel->lost_words += panel->request[0] && panel->word_unread;
	panel->request[0] = false;
	panel->request[1] = false;
	panel->word_bits = 0;
}

static void sim_6436_reset(struct sim_6436 *panel)
{
	bitmap_zero(panel->segments, SIM_6436_SEGMENTS);
	panel->block = 0;
	panel->scanning = false;
	panel->announced = 0;
	panel->word_unread = false;
	sim_6436_release(panel);
}

static void sim_6436_power_on(struct sim_chip *chip)
{
	struct sim_6436 *panel = to_6436(chip);

	panel->selected = false;
	sim_6436_reset(panel);
	if (!sim_high(chip, SIM_RESET))
		prandom_bytes_state(&chip->noise, panel->segments, SIM_6436_SEGMENTS / 8);
	sim_6436_outputs(panel, 0);
}

static void sim_6436_warm_up(struct sim_chip *chip)
{
	struct sim_6436 *panel = to_6436(chip);

	panel->word = 2 << 5 | BIT(3);
	panel->request[0] = true;
	panel->request[1] = true;
	sim_6436_outputs(panel, 0);
}

/* Bit @index of the last @count that were shifted in. Earlier ones fall out. */
static bool sim_6436_bit(const struct sim_6436 *panel, unsigned int count, unsigned int index)
{
	return test_bit((panel->bits - count + index) % SIM_6436_SEGMENTS, panel->shift);
}

static void sim_6436_mode_code(struct sim_6436 *panel)
{
	u8 code = 0;

	/* D0 is assumed to come first. */
	for (unsigned int i = 0; i < 4; i++)
		code |= sim_6436_bit(panel, 4, panel->reverse_code ? 3 - i : i) << i;

	panel->block = code <= SIM_6436_ALL_BLOCKS ? code : 0;
	switch (code) {
	case 0x0:
		sim_6436_release(panel);
		panel->scanning = false;
		sim_6436_start_scan(panel);
		break;
	case 0xa:
		panel->scanning = false;
		fallthrough;
	case 0x8:
		if (panel->request[0] &&
		    panel->selected_at < panel->request_fell + SIM_6436_LEAST_NS)
			sim_violation(&panel->chip, "key output asked for too soon after REQ1");
		panel->word_bits = 8;
		break;
	case 0x9:
		sim_6436_start_scan(panel);
		break;
	case 0xb:
		panel->scanning = false;
		sim_6436_release(panel);
		break;
	case 0xf:
		sim_6436_reset(panel);
		break;
	}
}

static void sim_6436_latch(struct sim_6436 *panel)
{
	struct sim_chip *chip = &panel->chip;
	bool all = panel->block == SIM_6436_ALL_BLOCKS;
	bool code = sim_high(chip, SIM_RS);
	unsigned int segments = all ? SIM_6436_SEGMENTS : SIM_6436_BLOCK;
	unsigned int count = code ? 4 : segments;

	sim_count(chip, code ? &chip->traffic.instructions : &chip->traffic.data,
		  panel->selected_at);
	if (sim_high(chip, SIM_RESET)) {
		sim_violation(chip, "access during reset");
	} else if (panel->bits < count) {
		sim_violation(chip, "CE fell after %u bits of %u", panel->bits, count);
	} else if (code) {
		sim_6436_mode_code(panel);
	} else if (!panel->block) {
		sim_violation(chip, "segment data without a block code");
	} else {
		for (unsigned int i = 0; i < count; i++)
			__assign_bit((all ? 0 : (panel->block - 1) * SIM_6436_BLOCK) + i,
				     panel->segments, sim_6436_bit(panel, count, i));
	}
	sim_6436_outputs(panel, 0);
	sim_record(chip);
}

static void sim_6436_select(struct sim_6436 *panel)
{
	struct sim_chip *chip = &panel->chip;

	if (!(chip->pins.driven & BIT(SIM_CS)))
		return;
	sim_6436_need(panel, "CE idle", panel->deselected_at);
	sim_6436_need(panel, "MODE set-up", chip->changed[SIM_RS]);
	panel->selected = true;
	panel->selected_at = chip->now;
	panel->bits = 0;
}

static void sim_6436_deselect(struct sim_6436 *panel)
{
	sim_6436_need(panel, "CE hold", panel->clock_rose);
	panel->selected = false;
	panel->deselected_at = panel->chip.now;
	sim_6436_latch(panel);
}

/* The word is assumed to leave B0 first. */
static void sim_6436_shift_out(struct sim_6436 *panel)
{
	unsigned int left = --panel->word_bits;

	sim_6436_need(panel, "CE fall to key clock", panel->deselected_at);
	panel->key_bit = panel->word & BIT(panel->reverse_word ? left : 7 - left);
	sim_6436_outputs(panel, SIM_6436_DELAY_NS);
	if (!left) {
		panel->word_unread = false;
		sim_count(&panel->chip, &panel->chip.traffic.reads, panel->deselected_at);
	}
}

static void sim_6436_clock(struct sim_6436 *panel)
{
	struct sim_chip *chip = &panel->chip;

	if (!sim_high(chip, SIM_SCK)) {
		sim_6436_need(panel, "clock high", panel->clock_rose);
		panel->clock_fell = chip->now;
		return;
	}
	if (!panel->selected && !panel->word_bits)
		return;

	sim_6436_need(panel, "clock low", panel->clock_fell);
	sim_need(chip, "cycle", panel->clock_rose, SIM_6436_CYCLE_NS);
	panel->clock_rose = chip->now;
	if (!panel->selected) {
		sim_6436_shift_out(panel);
		return;
	}
	sim_6436_need(panel, "CE set-up", panel->selected_at);
	sim_6436_need(panel, "data set-up", chip->changed[SIM_SI]);
	__assign_bit(panel->bits++ % SIM_6436_SEGMENTS, panel->shift, sim_high(chip, SIM_SI));
}

static void sim_6436_edge(struct sim_chip *chip, u32 changed)
{
	struct sim_6436 *panel = to_6436(chip);

	if (changed & BIT(SIM_RESET) && sim_high(chip, SIM_RESET)) {
		sim_6436_reset(panel);
		sim_6436_outputs(panel, 0);
	}
	if (changed & (BIT(SIM_RESET) | BIT(SIM_INH) | BIT(SIM_VLCD)))
		sim_record(chip);

	if (changed & BIT(SIM_RS) && panel->selected)
		sim_violation(chip, "MODE changed during an access");
	else if (changed & BIT(SIM_RS))
		sim_6436_need(panel, "MODE hold", panel->deselected_at);
	if (changed & BIT(SIM_SI) && panel->selected)
		sim_6436_need(panel, "data hold", panel->clock_rose);

	if (changed & BIT(SIM_CS) && sim_high(chip, SIM_CS))
		sim_6436_select(panel);
	if (changed & BIT(SIM_SCK))
		sim_6436_clock(panel);
	if (changed & BIT(SIM_CS) && !sim_high(chip, SIM_CS) && panel->selected)
		sim_6436_deselect(panel);
}

static bool sim_6436_lit(const struct sim_chip *chip)
{
	return sim_high(chip, SIM_VDD) && sim_high(chip, SIM_VLCD) && sim_high(chip, SIM_INH);
}

/* The shapes belong to the display, so this is a grid: SEG across and COM down. */
static void sim_6436_draw(struct sim_chip *chip, struct sim_picture *picture)
{
	unsigned int segment;

	picture->width = SIM_6436_SEGMENTS / 4;
	picture->height = 4;
	if (!sim_6436_lit(chip))
		return;
	for_each_set_bit(segment, to_6436(chip)->segments, SIM_6436_SEGMENTS)
		sim_set_dot(picture, segment / 4, segment % 4);
}

static void sim_6436_describe(struct sim_chip *chip, struct seq_buf *out)
{
	struct sim_6436 *panel = to_6436(chip);

	seq_buf_printf(out, "lit %d\nicons %*pbl\n", sim_6436_lit(chip),
		       sim_6436_lit(chip) ? SIM_6436_SEGMENTS : 0, panel->segments);
	seq_buf_printf(out, "req1 %d\nreq2 %d\nreq1-fell %llu\nlost-words %u\nir-busy %d\n",
		       panel->request[0], panel->request[1], panel->request_fell,
		       panel->lost_words, !!panel->ir_due);
}

/* The keys and the IR receiver count as parts. */
static const struct sim_pad sim_6436_pads[] = {
	SIM_PAD("REMIN", SIM_INPUT, -1),
	SIM_PAD("OSC1", SIM_ANALOG, -1),
	SIM_PAD("OSC2", SIM_ANALOG, -1),
	SIM_PAD("VDD", SIM_ANALOG, SIM_VDD),
	SIM_PAD("INH", SIM_INPUT, SIM_INH),
	SIM_PAD("CE", SIM_INPUT, SIM_CS),
	SIM_PAD("SCL", SIM_INPUT, SIM_SCK),
	SIM_PAD("DI", SIM_INPUT, SIM_SI),
	SIM_PAD("DO", SIM_OUTPUT, SIM_SO),
	SIM_PAD("MODE", SIM_INPUT, SIM_RS),
	SIM_PAD("REQ1", SIM_OUTPUT, SIM_REQ1),
	SIM_PAD("REQ2", SIM_OUTPUT, SIM_REQ2),
	SIM_PAD("RESET", SIM_INPUT, SIM_RESET, SIM_PULL_DOWN),
	SIM_PAD("VSS", SIM_GROUND, -1),
	SIM_PAD("LED", SIM_FREE, -1),
	SIM_PAD("VLCD", SIM_ANALOG, -1),
	SIM_PAD("BIAS", SIM_FREE, -1),
	{ }
};

static enum sim_bus sim_6436_bus(const struct sim_chip *chip)
{
	return SIM_SERIAL;
}

static void sim_6436_check_circuit(struct sim_chip *chip)
{
	sim_need_mv(chip, "VDD", 4500, 5500);
	sim_need_mv(chip, "VLCD", sim_mv(chip, "VDD") - 13500, 0);
	sim_set_rail(chip, "VLCD");
	if (sim_net(chip, "REMIN")->kind == SIM_TIED)
		sim_need_mv(chip, "REMIN", 0, 0);
}

const struct sim_type sim_nju6436 = {
	.name = "nju6436",
	.size = sizeof(struct sim_6436),
	.typical_khz = 130,
	.pads = sim_6436_pads,
	.bus = sim_6436_bus,
	.check_circuit = sim_6436_check_circuit,
	.power_on = sim_6436_power_on,
	.warm_up = sim_6436_warm_up,
	.edge = sim_6436_edge,
	.next_event = sim_6436_next_event,
	.event = sim_6436_event,
	.poke = sim_6436_poke,
	.draw = sim_6436_draw,
	.describe = sim_6436_describe,
};
