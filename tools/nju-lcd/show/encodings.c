// SPDX-License-Identifier: GPL-2.0
/*
 * An encoding that is named, or detected from the first bytes, applies to the whole input.
 * Otherwise each line is read as UTF-8, or else in the locale's encoding, or else as
 * Windows-1252.
 */
#include <iconv.h>
#include <langinfo.h>
#include <unistr.h>

#include "encodings.h"

#define NO_CONVERTER	((iconv_t)-1)
/* UTF-8 takes at most this many bytes for one of any other encoding. */
#define GROWTH		4

static const char *named;
static bool is_strict, has_begun;
static iconv_t stream = NO_CONVERTER;
/* The incomplete character at the end of the last piece of input */
static char rest[8];
static size_t rest_size;

static iconv_t open_converter(const char *from)
{
	iconv_t converter = iconv_open("UTF-8", from);

	if (converter == NO_CONVERTER)
		errx(1, "unknown encoding %s; see: iconv --list", from);
	return converter;
}

/* With @strict, a text that is not in its encoding ends the program. */
void encodings_start(const char *encoding, bool strict)
{
	is_strict = strict;
	if (!encoding || !strcasecmp(encoding, "UTF-16") || !strcasecmp(encoding, "UTF-32"))
		return;
	named = encoding;
	stream = open_converter(named);
}

/* Whether these first bytes may be half of a byte-order mark */
bool encodings_need_more(const char *bytes, size_t size)
{
	return !has_begun && size == 1 && (!*bytes || (uint8_t)*bytes >= 0xfe);
}

/*
 * Without a byte-order mark, detect UTF-16 by the zero bytes of its ASCII characters. A
 * followed stream may have a stray zero, so there a third of the bytes must look like UTF-16's
 * high bytes.
 */
static const char *guess_utf16(const char *bytes, size_t size)
{
	size_t zeros[2] = {}, high = 0;

	for (size_t i = 0; i < size; i++) {
		zeros[i % 2] += !bytes[i];
		high += (uint8_t)bytes[i] < '\a';
	}
	if (!zeros[0] && !zeros[1])
		return NULL;
	if (!is_strict && (size % 2 || (zeros[0] && zeros[1]) || 3 * high < size))
		return NULL;
	return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

static const char *guess(const char *bytes, size_t size)
{
	static const struct {
		const char *mark;
		size_t size;
		const char *name;
	} marks[] = {
		{ "\xff\xfe\0\0", 4, "UTF-32LE" }, { "\0\0\xfe\xff", 4, "UTF-32BE" },
		{ "\xff\xfe", 2, "UTF-16LE" }, { "\xfe\xff", 2, "UTF-16BE" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (size >= marks[i].size && !memcmp(bytes, marks[i].mark, marks[i].size))
			return marks[i].name;
	return guess_utf16(bytes, size);
}

/* Convert all but an unfinished character. What is not valid becomes '?', or fails if @strict. */
static bool run(iconv_t converter, char **from, size_t *left, char **to, bool strict)
{
	size_t room = GROWTH * *left;
	size_t unit = named && strcasestr(named, "UTF-16") && converter == stream ? 2 : 1;

	while (iconv(converter, from, left, to, &room) == (size_t)-1 && errno != EINVAL) {
		if (strict)
			return false;
		*from += unit;
		*left -= unit;
		*(*to)++ = '?';
		room--;
	}
	return true;
}

/* Return the next piece of input, converted to UTF-8 if its encoding is known. Update @size. */
char *encodings_convert(const char *bytes, size_t *size, bool last)
{
	size_t left = rest_size + *size;
	char *piece __owned = must_have(malloc(left + 1));
	char *text = must_have(malloc(GROWTH * left + 1)), *from = piece, *to = text;

	if (!has_begun && !named && guess(bytes, *size)) {
		named = guess(bytes, *size);
		stream = open_converter(named);
	}
	has_begun = true;
	if (!named)
		return memcpy(text, bytes, *size);

	memcpy(mempcpy(piece, rest, rest_size), bytes, *size);
	if (!run(stream, &from, &left, &to, is_strict))
		errx(1, "the text is not valid %s; name its encoding with --encoding", named);
	if (left && last && is_strict)
		errx(1, "the text ends in the middle of a character of %s", named);
	rest_size = left <= sizeof(rest) ? left : 0;
	memcpy(rest, from, rest_size);
	*size = to - text;
	return text;
}

static char *convert_line(iconv_t converter, const char *bytes, size_t size, bool strict)
{
	char *text = must_have(calloc(1, GROWTH * size + 1)), *to = text, *from = (char *)bytes;

	if (run(converter, &from, &size, &to, strict))
		return text;
	free(text);
	return NULL;
}

/* A line that is not @whole may end in the middle of a character. */
char *encodings_line(const char *bytes, size_t size, bool whole)
{
	const uint8_t *bad = u8_check((const uint8_t *)bytes, size);
	static iconv_t of_locale, of_windows;
	char *text = NULL;
	ucs4_t c;

	if (!bad)
		return format("%.*s", (int)size, bytes);
	if (!whole && u8_mbtoucr(&c, bad, bytes + size - (const char *)bad) == -2)
		return format("%.*s", (int)((const char *)bad - bytes), bytes);

	if (!of_windows) {
		of_locale = open_converter(nl_langinfo(CODESET));
		of_windows = open_converter("CP1252");
	}
	if (strcmp(nl_langinfo(CODESET), "UTF-8"))
		text = convert_line(of_locale, bytes, size, true);
	return text ? text : convert_line(of_windows, bytes, size, false);
}
