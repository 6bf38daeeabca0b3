// SPDX-License-Identifier: GPL-2.0
/* From bytes to cells: UTF-8, combining accents, and bytes that are neither */

#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/nls.h>
#include <linux/string.h>

#include "charset.h"

/* Characters that are shown as another character, or dropped if @as is 0 */
static const struct {
	u32 first, last;
	u16 as;
} __packed nju_aliases[] = {
#include "aliases.h"
};

static u16 nju_byte_cell(u8 byte)
{
	if (byte == ' ')
		return ' ';

	return NJU_CELL_BYTE(byte);
}

static u16 nju_char_cell(unicode_t c)
{
	unsigned int i;

	if (c < ' ' || c == 0x7f)
		return nju_byte_cell(c);
	if (c < 0x80)
		return c;
	/* Full-width ASCII */
	if (in_range(c, 0xff01, '~' - ' '))
		return c - 0xff01 + '!';

	for (i = 0; i < ARRAY_SIZE(nju_aliases); i++)
		if (c >= nju_aliases[i].first && c <= nju_aliases[i].last)
			return nju_aliases[i].as;

	return c > U16_MAX ? NJU_CELL_UNKNOWN : c;
}

static bool nju_is_combining(unicode_t c)
{
	return in_range(c, 0x0300, 0x70) || in_range(c, 0x20d0, 0x13) || in_range(c, 0x3099, 2);
}

/* The font lacks this letter with this accent. Return the composed letter's fallback. */
static u16 nju_without_accent(u16 base)
{
	char ascii = nju_nearest_ascii(base);

	/* Cyrillic stress marks have no composed forms, so keep the plain letter. */
	if (in_range(base, 0x0400, 0x100))
		return base;
	if (!isalpha(ascii) || in_range(base, 0x0370, 0x90))
		return NJU_CELL_UNKNOWN;

	return ascii;
}

static void nju_decode_char(struct nju_decoder *decoder, unicode_t c, unsigned int reading,
			    struct nju_decoded *out)
{
	u16 cell;

	if (reading & NJU_KANA && c > 0x3000) {
		out->count = nju_half_width_kana(c, out->cells);
		if (out->count) {
			decoder->base = 0;
			return;
		}
	}

	if (!nju_is_combining(c)) {
		cell = nju_char_cell(c);
		if (!cell)
			return;
		out->cells[out->count++] = cell;
		decoder->base = nju_cell_is_byte(cell) ? 0 : cell;
	} else if (decoder->base) {
		cell = nju_compose(decoder->base, c);
		out->accented = cell ? cell : nju_without_accent(decoder->base);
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

/**
 * nju_decode_end() - end the text here
 * @decoder: its state
 *
 * Return: the bytes of an unfinished sequence, as ROM codes.
 */
struct nju_decoded nju_decode_end(struct nju_decoder *decoder)
{
	struct nju_decoded out = { };

	for (; out.count < decoder->num_held; out.count++)
		out.cells[out.count] = nju_byte_cell(decoder->held[out.count]);
	*decoder = (struct nju_decoder){ };

	return out;
}
EXPORT_SYMBOL_GPL(nju_decode_end);

/**
 * nju_decode() - take the next byte of a text
 * @decoder: its state
 * @byte: the byte
 * @reading: an &enum nju_reading
 *
 * Return: the cells that this byte completes.
 */
struct nju_decoded nju_decode(struct nju_decoder *decoder, u8 byte, unsigned int reading)
{
	unsigned int encoding = reading & NJU_ENCODING;
	unsigned int len = decoder->num_held + 1;
	struct nju_decoded out = { };
	u8 sequence[4];
	unicode_t c;

	if (encoding == NJU_UTF8 && decoder->num_held && (byte & 0xc0) == 0x80) {
		if (len < nju_utf8_length(decoder->held[0])) {
			decoder->held[decoder->num_held++] = byte;
			return out;
		}

		memcpy(sequence, decoder->held, sizeof(decoder->held));
		sequence[len - 1] = byte;
		if (utf8_to_utf32(sequence, len, &c) == len) {
			decoder->num_held = 0;
			nju_decode_char(decoder, c, reading, &out);
			return out;
		}
	}

	if (decoder->num_held)
		out = nju_decode_end(decoder);

	if ((encoding != NJU_RAW && byte < 0x80) || (encoding == NJU_LATIN1 && byte >= 0xa0)) {
		nju_decode_char(decoder, byte, reading, &out);
	} else if (encoding == NJU_UTF8 && nju_utf8_length(byte)) {
		decoder->held[decoder->num_held++] = byte;
	} else {
		out.cells[out.count++] = nju_byte_cell(byte);
		decoder->base = 0;
	}

	return out;
}
EXPORT_SYMBOL_GPL(nju_decode);

/**
 * nju_decode_row() - decode a whole row of a message
 * @text: its bytes
 * @len: their number
 * @reading: an &enum nju_reading
 * @cells: room for @len cells
 *
 * Return: the number of cells.
 */
unsigned int nju_decode_row(const u8 *text, size_t len, unsigned int reading, u16 *cells)
{
	struct nju_decoder decoder = { };
	unsigned int count = 0;
	size_t i;

	for (i = 0; i <= len; i++) {
		struct nju_decoded got;

		if (i == len)
			got = nju_decode_end(&decoder);
		else
			got = nju_decode(&decoder, text[i] == '\t' ? ' ' : text[i], reading);

		if (got.accented)
			cells[count - 1] = got.accented;
		memcpy(cells + count, got.cells, got.count * sizeof(*cells));
		count += got.count;
	}

	return count;
}
EXPORT_SYMBOL_GPL(nju_decode_row);

static bool nju_is_ascii_unit(const u8 *unit, bool big_endian)
{
	u8 low = unit[big_endian];

	return !unit[!big_endian] && low < 0x80 && (isprint(low) || isspace(low));
}

/**
 * nju_is_utf16() - detect UTF-16, without mistaking ROM codes or glyph 0 for it
 * @text: the start of a write
 * @len: its length
 *
 * Return: true for a byte-order mark and some ASCII, or for two lines of nothing but ASCII.
 */
bool nju_is_utf16(const u8 *text, size_t len)
{
	bool big_endian, marked, two_lines = false;
	size_t i, ascii = 0;

	if (len < 4 || len % 2)
		return false;

	marked = !memcmp(text, "\xff\xfe", 2) || !memcmp(text, "\xfe\xff", 2);
	big_endian = text[0] == (marked ? 0xfe : 0);
	for (i = 0; i < len; i += 2) {
		if (!nju_is_ascii_unit(text + i, big_endian)) {
			if (!marked)
				return false;
			continue;
		}
		two_lines |= text[i + big_endian] == '\n' && i + 2 < len;
		ascii++;
	}

	return marked ? ascii : two_lines && ascii > 4;
}
EXPORT_SYMBOL_GPL(nju_is_utf16);
