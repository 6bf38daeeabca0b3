// SPDX-License-Identifier: GPL-2.0
/* From bytes to cells: UTF-8, combining accents, and bytes that are neither */

#include <linux/array_size.h>
#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/nls.h>
#include <linux/string.h>

#include "charset.h"

/* The chips ignore bit 3 of a glyph's code. */
#define NJU_GLYPH_CODES		16

/* Cells that are another character, or with @as 0, none at all */
static const struct {
	u16 first, last, as;
} nju_aliases[] = {
	{ 0x00a0, 0x00a0, ' ' },	/* no-break space */
	{ 0x00ab, 0x00ab, '"' },	/* guillemets */
	{ 0x00ad, 0x00ad, 0 },		/* soft hyphen */
	{ 0x00bb, 0x00bb, '"' },
	{ 0x02bc, 0x02bc, '\'' },	/* apostrophe as a letter */
	{ 0x037e, 0x037e, ';' },	/* Greek question mark */
	{ 0x03bc, 0x03bc, 0x00b5 },	/* mu */
	{ 0x1160, 0x11ff, 0 },		/* the rest of a decomposed Hangul syllable */
	{ 0x2000, 0x200a, ' ' },
	{ 0x200b, 0x200f, 0 },		/* joiners and direction marks */
	{ 0x2010, 0x2015, '-' },
	{ 0x2018, 0x201b, '\'' },
	{ 0x201c, 0x201f, '"' },
	{ 0x202a, 0x202e, 0 },
	{ 0x202f, 0x202f, ' ' },
	{ 0x2032, 0x2032, '\'' },	/* primes */
	{ 0x2033, 0x2033, '"' },
	{ 0x2039, 0x203a, '\'' },
	{ 0x2060, 0x2069, 0 },
	{ 0x2126, 0x2126, 0x03a9 },	/* ohm */
	{ 0x212a, 0x212a, 'K' },	/* kelvin */
	{ 0x212b, 0x212b, 0x00c5 },	/* angstrom */
	{ 0x2212, 0x2212, '-' },	/* minus */
	{ 0x3000, 0x3000, ' ' },
	{ 0xfe00, 0xfe0f, 0 },		/* variation selectors */
	{ 0xfeff, 0xfeff, 0 },		/* byte-order mark */
};

static u16 nju_byte_cell(u8 byte)
{
	if (byte == ' ')
		return ' ';

	return NJU_CELL_BYTE(byte < NJU_GLYPH_CODES ? byte % NJU_USER_GLYPHS : byte);
}

static u16 nju_char_cell(unicode_t c)
{
	unsigned int i;

	if (c < ' ' || c == 0x7f)
		return nju_byte_cell(c);
	if (c > U16_MAX)
		return NJU_CELL_UNKNOWN;

	for (i = 0; i < ARRAY_SIZE(nju_aliases) && c >= nju_aliases[i].first; i++)
		if (c <= nju_aliases[i].last)
			return nju_aliases[i].as;

	return c;
}

static bool nju_is_combining(unicode_t c)
{
	return in_range(c, 0x0300, 0x70) || in_range(c, 0x20d0, 0x30) || in_range(c, 0x3099, 2);
}

/* The Latin-1 letter that is @base with @mark, or 0 */
static u16 nju_compose(u16 base, unicode_t mark)
{
	static const char accents[] = {
		[0x00] = '`', [0x01] = '\'', [0x02] = '^', [0x03] = '~',
		[0x08] = ':', [0x0a] = 'o', [0x27] = ',',
	};
	u16 cell;

	mark -= 0x0300;
	if (mark >= sizeof(accents) || !accents[mark])
		return 0;

	for (cell = 0xc0; cell <= 0xff; cell++)
		if (nju_accent_of(cell) == accents[mark] && nju_nearest_ascii(cell) == base)
			return cell;

	return 0;
}

static void nju_decode_char(struct nju_decoder *decoder, unicode_t c, struct nju_decoded *out)
{
	u16 cell;

	if (!nju_is_combining(c)) {
		cell = nju_char_cell(c);
		if (!cell)
			return;
		out->cells[out->count++] = cell;
		decoder->base = nju_cell_is_byte(cell) ? 0 : cell;
	} else if (decoder->base) {
		/* With no glyph for the pair, show what its composed form would. */
		cell = nju_compose(decoder->base, c);
		out->accented = cell ?: nju_nearest_ascii(decoder->base);
		if (!cell && (!isalpha(out->accented) || in_range(decoder->base, 0x370, 0x90)))
			out->accented = NJU_CELL_UNKNOWN;
		decoder->base = cell;
	}
}

/* The length of the UTF-8 sequence that @byte starts, or 0 if it starts none */
static unsigned int nju_utf8_length(u8 byte)
{
	if (byte < 0xc2 || byte > 0xf4)
		return 0;

	return 2 + (byte >= 0xe0) + (byte >= 0xf0);
}

/* End the text here. The bytes of an unfinished sequence go to the ROM. */
struct nju_decoded nju_decode_end(struct nju_decoder *decoder)
{
	struct nju_decoded out = { };

	for (; out.count < decoder->num_held; out.count++)
		out.cells[out.count] = nju_byte_cell(decoder->held[out.count]);
	*decoder = (struct nju_decoder){ };

	return out;
}

struct nju_decoded nju_decode(struct nju_decoder *decoder, u8 byte, bool raw)
{
	unsigned int len = decoder->num_held + 1;
	struct nju_decoded out = { };
	u8 sequence[4];
	unicode_t c;

	if (!raw && decoder->num_held && (byte & 0xc0) == 0x80) {
		if (len < nju_utf8_length(decoder->held[0])) {
			decoder->held[decoder->num_held++] = byte;
			return out;
		}

		memcpy(sequence, decoder->held, sizeof(decoder->held));
		sequence[len - 1] = byte;
		if (utf8_to_utf32(sequence, len, &c) == len) {
			decoder->num_held = 0;
			nju_decode_char(decoder, c, &out);
			return out;
		}
	}

	if (decoder->num_held)
		out = nju_decode_end(decoder);

	if (!raw && byte < 0x80) {
		nju_decode_char(decoder, byte, &out);
	} else if (!raw && nju_utf8_length(byte)) {
		decoder->held[decoder->num_held++] = byte;
	} else {
		out.cells[out.count++] = nju_byte_cell(byte);
		decoder->base = 0;
	}

	return out;
}

/* Decode a whole row of a message into at most @len cells, and return their number. */
unsigned int nju_decode_row(const u8 *text, size_t len, bool raw, u16 *cells)
{
	struct nju_decoder decoder = { };
	unsigned int count = 0;
	size_t i;

	for (i = 0; i <= len; i++) {
		struct nju_decoded got;

		if (i == len)
			got = nju_decode_end(&decoder);
		else
			got = nju_decode(&decoder, text[i] == '\t' ? ' ' : text[i], raw);

		if (got.accented)
			cells[count - 1] = got.accented;
		memcpy(cells + count, got.cells, got.count * sizeof(*cells));
		count += got.count;
	}

	return count;
}
