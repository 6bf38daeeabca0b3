// SPDX-License-Identifier: GPL-2.0
/* What the display of a character controller shows. */
#include <linux/bitmap.h>
#include <linux/nls.h>

#include "text.h"

#define SIM_GLYPH_CODES		16
#define SIM_GLYPH_CHARACTER	0xfffc

static unsigned int sim_columns(const struct sim_text *text)
{
	return text->panel_columns ?: text->type->columns;
}

static unsigned int sim_rows(const struct sim_text *text)
{
	return text->panel_rows ?: text->type->cells / sim_columns(text);
}

static bool sim_lit(const struct sim_text *text)
{
	return sim_high(&text->chip, SIM_VDD) && sim_high(&text->chip, SIM_VLCD) && text->on &&
	       !text->unbiased;
}

/* Return the address that a cell shows, or -1 if the cell is dark. */
static int sim_cell_address(const struct sim_text *text, unsigned int column, unsigned int row)
{
	const struct sim_text_type *type = text->type;
	unsigned int place = (text->tall ? 0 : row * type->columns) + column;

	if (!sim_lit(text) || row >= text->driven_rows || place >= type->cells ||
	    (text->tall && place >= type->columns))
		return -1;
	if (text->rows_apart || text->tall)
		return rounddown(place, type->columns) + (place + text->shift) % type->columns;
	return (place + text->shift) % type->cells;
}

static u8 sim_cell_line(const struct sim_text *text, u8 address, unsigned int line)
{
	const struct sim_chip *chip = &text->chip;
	u8 code = text->ram[address];

	if (address == text->counter &&
	    ((text->cursor && line == 7) ||
	     (text->blink && div64_u64(chip->now, sim_scaled(chip, text->type->blink)) & 1)))
		return 0x1f;
	if (code < SIM_GLYPH_CODES)
		return text->ram[SIM_TEXT_GLYPHS + code % text->type->slots * 8 + line];
	return sim_rom_row(text->type->rom_01, code, line);
}

/* Cells of 5 by 8 dots with no gaps between them. Icons are in the description. */
void sim_text_draw(struct sim_chip *chip, struct sim_picture *picture)
{
	const struct sim_text *text = to_sim_text(chip);

	picture->width = sim_columns(text) * 5;
	picture->height = sim_rows(text) * 8;
	for (unsigned int y = 0; y < picture->height; y++) {
		for (unsigned int x = 0; x < picture->width; x += 5) {
			int address = sim_cell_address(text, x / 5, y / 8);
			u8 dots;

			if (address < 0)
				continue;
			dots = sim_cell_line(text, address, text->tall ? y / 2 : y % 8);
			for (unsigned int at = x; dots & 0x1f; at++, dots <<= 1)
				if (dots & 0x10)
					sim_set_dot(picture,
						    text->miswired ? picture->width - 1 - at : at,
							    y);
		}
	}
}

static u32 sim_cell_character(const struct sim_text *text, unsigned int column, unsigned int row)
{
	int address = sim_cell_address(text, column, row);

	if (address < 0 || (text->tall && row))
		return ' ';
	if (text->miswired)
		return '#';
	if (text->ram[address] < SIM_GLYPH_CODES)
		return SIM_GLYPH_CHARACTER;
	return sim_rom_character(text->type->rom_01, text->ram[address]);
}

void sim_text_print(struct sim_chip *chip, struct seq_buf *out)
{
	const struct sim_text *text = to_sim_text(chip);

	for (unsigned int row = 0; row < sim_rows(text); row++) {
		for (unsigned int column = 0; column < sim_columns(text); column++) {
			u8 utf8[4];
			int length = utf32_to_utf8(sim_cell_character(text, column, row),
						   utf8, sizeof(utf8));

			seq_buf_printf(out, "%.*s", length, utf8);
		}
		seq_buf_printf(out, "\n");
	}
}

void sim_text_describe(struct sim_chip *chip, struct seq_buf *out)
{
	const struct sim_text *text = to_sim_text(chip);
	const struct sim_text_type *type = text->type;
	DECLARE_BITMAP(icons, 80) = {};
	int cursor_cell = -1;

	if (!type)
		return;
	for (unsigned int i = 0; i < type->icons && sim_lit(text); i++)
		__assign_bit(i, icons, text->ram[type->icon_base + i / 5] & 0x10 >> i % 5);
	for (int cell = sim_rows(text) * sim_columns(text) - 1; cell >= 0; cell--)
		if (sim_cell_address(text, cell % sim_columns(text),
				     cell / sim_columns(text)) == text->counter)
			cursor_cell = cell;

	seq_buf_printf(out, "lit %d\ncursor %d\nblink %d\ncursor-cell %d\ntall %d\nlines %u\n",
		       sim_lit(text), text->cursor, text->blink, cursor_cell, text->tall,
		       text->driven_rows);
	seq_buf_printf(out, "icons %*pbl\ncodes %*phN\n", type->icons, icons, type->cells,
		       text->ram);
	seq_buf_printf(out, "glyphs %*phN\n", 8 * type->slots, text->ram + SIM_TEXT_GLYPHS);
}
