// SPDX-License-Identifier: GPL-2.0
#include <iconv.h>
#include <langinfo.h>
#include <unistr.h>

#include "show/show.h"
#include "show/text-input.h"

/* The input that has come and is not used yet, which is @input[@used] to @input[@have - 1] */
static char input[BUFSIZ];
static size_t used, have;
static bool ended, after_cr;
static int line_number;

/* NULL for UTF-8, or else the locale's encoding in each line that is not that */
static const char *encoding;
/* The bytes in a unit of it, and the one of them that holds an ASCII character */
static size_t unit = 1, low_byte;

static bool fill(size_t wanted, void (*wait)(int fd))
{
	while (have - used < wanted && !ended) {
		ssize_t got;

		have -= used;
		memmove(input, input + used, have);
		used = 0;
		wait(STDIN_FILENO);
		got = read(STDIN_FILENO, input + have, sizeof(input) - have);
		if (got < 0)
			err(1, "cannot read the text");
		have += got;
		ended = !got;
	}
	return have - used >= wanted;
}

static bool begins(const char *bytes, size_t size)
{
	return have >= size && !memcmp(input, bytes, size);
}

/* Without a byte-order mark, UTF-16 is known by the zero byte in an ASCII character. */
static void find_encoding(void (*wait)(int fd))
{
	const char *zero;

	fill(2, wait);
	zero = memchr(input, 0, have);
	if (begins("\xff\xfe\0\0", 4))
		encoding = "UTF-32LE";
	else if (begins("\0\0\xfe\xff", 4))
		encoding = "UTF-32BE";
	else if (begins("\xff\xfe", 2))
		encoding = "UTF-16LE";
	else if (begins("\xfe\xff", 2))
		encoding = "UTF-16BE";
	else if (zero)
		encoding = (zero - input) % 2 ? "UTF-16LE" : "UTF-16BE";
}

static void choose_unit(void (*wait)(int fd))
{
	if (encoding && (!strcasecmp(encoding, "UTF-16") || !strcasecmp(encoding, "UTF-32")))
		encoding = NULL;
	if (!encoding)
		find_encoding(wait);
	if (encoding && strstr(encoding, "16") && !strncasecmp(encoding, "UTF", 3))
		unit = 2;
	if (encoding && strstr(encoding, "32") && !strncasecmp(encoding, "UTF", 3))
		unit = 4;
	if (encoding && strcasestr(encoding, "BE"))
		low_byte = unit - 1;
}

/* Read @words, or standard input if that is NULL. */
void reader_start(const char *words, const char *given)
{
	encoding = given;
	if (!words)
		return;
	have = strlen(words);
	if (have > sizeof(input))
		errx(1, "the text is longer than %d bytes", MAX_TEXT);
	memcpy(input, words, have);
	ended = true;
}

static bool next_is(char c)
{
	char bytes[4] = {};

	bytes[low_byte] = c;
	return !memcmp(input + used, bytes, unit);
}

static char *to_utf8(char *bytes, size_t size)
{
	const char *from = encoding;
	size_t room = 4 * size;
	char *text = must_have(calloc(1, room + 1)), *end = text;
	iconv_t converter;

	if (!from && !u8_check((uint8_t *)bytes, size))
		return memcpy(text, bytes, size);
	if (!from)
		from = nl_langinfo(CODESET);

	converter = iconv_open("UTF-8", from);
	if (converter == (iconv_t)-1)
		errx(1, "unknown encoding %s; see: iconv --list", from);
	if (iconv(converter, &bytes, &size, &end, &room) == (size_t)-1)
		errx(1, "line %d is not valid %s; name the text's encoding with --encoding",
		     line_number, encoding ? encoding : "UTF-8");
	iconv_close(converter);
	return text;
}

/* Drop byte-order marks, a terminal's escapes and the spaces at the end. */
static char *clean(char *text)
{
	char *to = text;

	for (const char *from = text; *from; from++) {
		if (starts_with(from, "\xef\xbb\xbf")) {
			from += 2;
		} else if (starts_with(from, "\033[")) {
			from += 1 + strspn(from + 2, "0123456789:;?");
			from += from[1] != '\0';
		} else if (*from == '\t') {
			*to++ = ' ';
		} else if ((uint8_t)*from >= ' ') {
			*to++ = *from;
		}
	}
	while (to > text && to[-1] == ' ')
		to--;
	*to = '\0';
	return text;
}

/* The next line, for the caller to free, or NULL. @wait returns once its argument can be read. */
char *reader_next(void (*wait)(int fd))
{
	char bytes[MAX_TEXT];
	size_t size = 0;

	if (!line_number++)
		choose_unit(wait);
	if (after_cr && fill(unit, wait) && next_is('\n'))
		used += unit;
	if (!fill(1, wait))
		return NULL;

	for (; fill(unit, wait); used += unit) {
		after_cr = next_is('\r');
		if (after_cr || next_is('\n')) {
			used += unit;
			return clean(to_utf8(bytes, size));
		}
		if (next_is('\0'))
			errx(1, "line %d has a zero byte, so it is not text", line_number);
		if (size + unit > sizeof(bytes))
			errx(1, "line %d is longer than %d bytes", line_number, MAX_TEXT);
		memcpy(bytes + size, input + used, unit);
		size += unit;
	}
	if (used < have)
		errx(1, "the text ends in the middle of a character of %s", encoding);
	return clean(to_utf8(bytes, size));
}
