// SPDX-License-Identifier: GPL-2.0
#include <fribidi.h>
#include <sys/param.h>
#include <unictype.h>
#include <uninorm.h>
#include <unistr.h>

#include "hex-font.h"
#include "show/aliases.h"
#include "typeset.h"

#define FACES	PREFIX "/share/nju-lcd/fonts"
/* No character below this one is written from right to left. */
#define HEBREW	0x590

/* The character displays' symbols, and the complete fonts that our console fonts are subsets of */
static struct hex_font small_faces[] = {
	{ FACES "/signs.hex", 6, 8 }, { FACES "/5x8.hex", 5, 8 }, { FACES "/4x6.hex", 4, 6 },
};

static struct hex_font unifont = { "/usr/share/unifont/unifont.hex", 0, TALL_HEIGHT };

/* The result of looking up a character */
enum found { MISSING, DRAWN, DROPPED };

/* A font that is one row too tall is still used, since its last row is mostly blank. */
static bool face_glyph(struct hex_font *face, const struct font *font, ucs4_t c,
		       struct glyph *glyph)
{
	int lower = MAX(font->height - face->height, 0) / 2;

	if (face->height > font->height + 1 || !hex_glyph(face, c, glyph))
		return false;
	glyph->width = MAX(glyph->width, font->width);
	for (int x = 0; x < glyph->width; x++)
		glyph->columns[x] = glyph->columns[x] << lower & (BIT(font->height) - 1);
	return true;
}

static bool small_glyph(const struct font *font, ucs4_t c, struct glyph *glyph)
{
	if (font_glyph(font, c, glyph))
		return true;
	for (size_t i = 0; i < ARRAY_SIZE(small_faces); i++)
		if (face_glyph(&small_faces[i], font, c, glyph))
			return true;
	return font->height >= TALL_HEIGHT && face_glyph(&unifont, font, c, glyph);
}

/* Unifont draws every mark, Indic vowel signs included, to lie over the cell of its letter. */
static bool is_mark(ucs4_t c)
{
	return uc_is_general_category(c, UC_CATEGORY_M);
}

/* If no small font has an accented letter, fall back to the letter without its accent. */
static enum found find_small(const struct font *font, ucs4_t c, struct glyph *glyph)
{
	ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];

	if (is_mark(c))
		return DROPPED;
	if (small_glyph(font, c, glyph))
		return DRAWN;
	if (!alias_of(c))
		return DROPPED;
	if (alias_of(c) != c)
		return small_glyph(font, alias_of(c), glyph) ? DRAWN : MISSING;
	if (uc_canonical_decomposition(c, parts) > 0)
		return find_small(font, parts[0], glyph);
	return MISSING;
}

static void double_glyph(struct glyph *glyph)
{
	struct glyph small = *glyph;

	*glyph = (struct glyph) { 2 * small.width };
	for (int x = 0; x < glyph->width; x++)
		for (int y = 0; y < TALL_HEIGHT; y++)
			glyph->columns[x] |= (small.columns[x / 2] >> y / 2 & 1) << y;
}

static enum found find_glyph(const struct style *style, ucs4_t c, struct glyph *glyph)
{
	enum found found;

	if (uc_is_property_default_ignorable_code_point(c))
		return DROPPED;
	if (style->tall && !style->doubled &&
	    (hex_glyph(&unifont, c, glyph) ||
	     (alias_of(c) && hex_glyph(&unifont, alias_of(c), glyph))))
		return DRAWN;

	found = find_small(style->font, c, glyph);
	if (style->tall && found == DRAWN)
		double_glyph(glyph);
	if (style->tall && found == MISSING && hex_glyph(&unifont, c, glyph))
		return DRAWN;
	return found;
}

/* Return the characters in visual order, with Arabic joined. Store their number in @count. */
static ucs4_t *order(const char *line, size_t *count, bool *backwards)
{
	FriBidiParType direction = FRIBIDI_PAR_ON;
	size_t size = 0;
	ucs4_t *plain __owned = u8_to_u32((const uint8_t *)line, strlen(line), NULL, &size);
	ucs4_t *text = plain ? u32_normalize(UNINORM_NFC, plain, size, NULL, count) : NULL;
	bool mixed = false;

	if (!text)
		*count = 0;
	for (size_t i = 0; i < *count; i++)
		mixed |= text[i] >= HEBREW;
	if (mixed) {
		ucs4_t *logical __owned = text;

		text = must_have(calloc(*count + 1, sizeof(*text)));
		fribidi_log2vis(logical, *count, &direction, text, NULL, NULL, NULL);
	}
	*backwards = FRIBIDI_IS_RTL(direction);
	return text;
}

/* Whether the line has a character that only Unifont can draw */
bool typeset_needs_tall(const struct font *font, const char *line)
{
	struct style style = { font };
	struct glyph glyph;
	bool backwards;
	size_t count;
	ucs4_t *text __owned = order(line, &count, &backwards);

	for (size_t i = 0; i < count; i++)
		if (find_glyph(&style, text[i], &glyph) == MISSING &&
		    hex_glyph(&unifont, text[i], &glyph))
			return true;
	return false;
}

static void warn_of(const struct style *style, ucs4_t c)
{
	static bool warned;
	struct glyph glyph;

	if (warned)
		return;
	warned = true;
	if (hex_glyph(&unifont, c, &glyph))
		warnx("U+%04X needs the whole height of the display", c);
	else
		warnx("the font %s has no U+%04X%s", style->font->name, c,
		      unifont.size ? "" : "; install the package unifont");
}

/* Draw into @columns unless that is NULL, and return the width. A mark goes over its letter. */
static int lay_out(const struct style *style, const ucs4_t *text, size_t count, uint32_t *columns)
{
	struct glyph glyph;
	int width = 0;

	for (size_t i = 0; i < count; i++) {
		enum found found = find_glyph(style, text[i], &glyph);

		if (found == MISSING && columns)
			warn_of(style, text[i]);
		if (found == MISSING)
			found = find_glyph(style, '?', &glyph);
		if (found != DRAWN)
			continue;

		width = is_mark(text[i]) ? MAX(width, glyph.width) : width + glyph.width;
		for (int x = 0; columns && x < glyph.width; x++)
			columns[width - glyph.width + x] |= glyph.columns[x];
	}
	return width;
}

int typeset_width(const struct style *style, const char *line)
{
	bool backwards;
	size_t count;
	ucs4_t *text __owned = order(line, &count, &backwards);

	return lay_out(style, text, count, NULL);
}

struct strip typeset(const struct style *style, const char *line)
{
	struct strip strip;
	size_t count;
	ucs4_t *text __owned = order(line, &count, &strip.backwards);

	strip.bitmap.width = lay_out(style, text, count, NULL);
	strip.bitmap.columns = must_have(calloc(strip.bitmap.width + 1, sizeof(uint32_t)));
	lay_out(style, text, count, strip.bitmap.columns);
	return strip;
}
