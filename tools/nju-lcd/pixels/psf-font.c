// SPDX-License-Identifier: GPL-2.0
#include <endian.h>
#include <unistr.h>
#include <zlib.h>

#include "psf-font.h"

#define MAX_SIZE	(1024 * 1024)
#define CHARACTERS	0x10000
#define PSF1_512	BIT(0)
#define PSF1_TABLE	(BIT(1) | BIT(2))
#define PSF2_TABLE	BIT(0)

enum { PSF2_HEADER = 2, PSF2_FLAGS, PSF2_COUNT, PSF2_GLYPH_SIZE, PSF2_HEIGHT, PSF2_WIDTH };

static char *find_font(const char *name)
{
	glob_t found __globbed = find_all("{" PREFIX ",/usr}/share/{,kbd/}consolefonts/"
					  "{nju-%1$s.psf,%1$s.psf,%1$s.psf.gz,%1$s.psfu.gz,%1$s}",
					  name);

	return keep(found.gl_pathc ? *found.gl_pathv : name);
}

/* A table has the characters of each glyph, then perhaps sequences, then an end mark. */
static void read_table(struct font *font, const uint8_t *at, const uint8_t *end, bool utf8)
{
	bool in_sequences = false;
	unsigned int glyph = 0;

	while (at < end - !utf8 && glyph < font->count) {
		ucs4_t c = 0xff00 | *at;

		if (!utf8) {
			c = at[0] | at[1] << 8;
			at += 2;
		} else if (*at < 0xfe) {
			at += u8_mbtouc(&c, at, end - at);
		} else {
			at++;
		}

		if (c == 0xffff || c == 0xfffe) {
			in_sequences = c == 0xfffe;
			glyph += c == 0xffff;
		} else if (!in_sequences && c < CHARACTERS) {
			font->index[c] = glyph + 1;
		}
	}
}

static bool read_font(struct font *font, const uint8_t *file, size_t size)
{
	const uint32_t *words = (const uint32_t *)file;
	bool psf2 = !memcmp(file, "\x72\xb5\x4a\x86", 4), has_table = file[2] & PSF1_TABLE;
	uint64_t header = 4, end;

	if (psf2) {
		header = le32toh(words[PSF2_HEADER]);
		has_table = le32toh(words[PSF2_FLAGS]) & PSF2_TABLE;
		font->count = le32toh(words[PSF2_COUNT]);
		font->glyph_size = le32toh(words[PSF2_GLYPH_SIZE]);
		font->height = le32toh(words[PSF2_HEIGHT]);
		font->width = le32toh(words[PSF2_WIDTH]);
	} else if (!memcmp(file, "\x36\x04", 2)) {
		font->count = file[2] & PSF1_512 ? 512 : 256;
		font->glyph_size = file[3];
		font->height = file[3];
		font->width = 8;
	}

	end = header + (uint64_t)font->count * font->glyph_size;
	if (font->width < 1 || font->width > 64 || font->height < 1 || !font->count ||
	    font->count >= CHARACTERS || end > size ||
	    font->glyph_size < (uint64_t)font->height * ((font->width + 7) / 8))
		return false;

	font->glyphs = file + header;
	if (has_table)
		read_table(font, file + end, file + size, psf2);
	for (unsigned int c = 0; !has_table && c < 128 && c < font->count; c++)
		font->index[c] = c + 1;
	return true;
}

struct font font_load(const char *name)
{
	struct font font = { name, .index = must_have(calloc(CHARACTERS, sizeof(uint16_t))) };
	uint8_t *bytes = must_have(calloc(1, MAX_SIZE));
	char *path __owned = find_font(name);
	gzFile file = gzopen(path, "rb");
	int size;

	if (!file)
		err(1, "cannot open the font %s", name);
	size = gzread(file, bytes, MAX_SIZE);
	gzclose(file);
	if (size < 0 || !read_font(&font, bytes, size))
		errx(1, "%s is not a console font", name);
	return font;
}

/* The font has at most 32 rows. */
bool font_glyph(const struct font *font, uint32_t c, struct glyph *glyph)
{
	const uint8_t *row;

	if (c >= CHARACTERS || !font->index[c])
		return false;

	*glyph = (struct glyph) { font->width };
	row = font->glyphs + (font->index[c] - 1) * font->glyph_size;
	for (int y = 0; y < font->height; y++, row += (font->width + 7) / 8)
		for (int x = 0; x < font->width; x++)
			if (row[x / 8] & 0x80 >> x % 8)
				glyph->columns[x] |= BIT(y);
	return true;
}
