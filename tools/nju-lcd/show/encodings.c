// SPDX-License-Identifier: GPL-2.0
#include <iconv.h>
#include <sys/param.h>
#include <unistr.h>
#include <wchar.h>

#include "encodings.h"

#define BYTE_ORDER_MARK	0xfeff
#define MAX_UNIT	4

const char *encoding_option = "UTF-8";

/**
 * struct decoded - the result for one piece of input
 * @out: gets the text
 * @zeros: there were zeros after the last character
 * @inner_zeros: there were zeros before a character
 * @invalid: some bytes became '?'
 */
struct decoded {
	FILE *out;
	bool zeros, inner_zeros, invalid;
};

static iconv_t open_converter(void)
{
	iconv_t converter = iconv_open("WCHAR_T", encoding_option);

	if (converter == (iconv_t)-1)
		errx(1, "unknown encoding %s; see: iconv --list", encoding_option);
	return converter;
}

/* The bytes that a zero takes in this encoding, which is how far to skip after an error */
static size_t unit_size(void)
{
	char zeros[MAX_UNIT] = "", *from = zeros;
	wchar_t result, *to = &result;
	size_t left = sizeof(zeros), room = sizeof(result);
	iconv_t converter = open_converter();

	iconv(converter, &from, &left, (char **)&to, &room);
	iconv_close(converter);
	return MAX(from - zeros, 1);
}

static void put(struct decoded *text, ucs4_t c)
{
	uint8_t bytes[6];
	int size = u8_uctomb(bytes, c, sizeof(bytes));

	text->inner_zeros |= text->zeros && c;
	text->zeros = !c;
	text->invalid |= size < 0;
	if (size < 0)
		fputc('?', text->out);
	else if (c && c != BYTE_ORDER_MARK)
		fwrite(bytes, 1, size, text->out);
}

/* Run iconv() until it stops for a reason other than room, and return its errno, or 0. */
static int run(iconv_t converter, char **from, size_t *left, struct decoded *text)
{
	int error;

	do {
		wchar_t wide[BUFSIZ], *to = wide;
		size_t room = sizeof(wide);

		error = iconv(converter, from, left, (char **)&to, &room) == (size_t)-1 ? errno : 0;
		for (const wchar_t *c = wide; c < to; c++)
			put(text, *c);
	} while (error == E2BIG);
	return error;
}

static char *decode(const char *bytes, size_t size, bool last, bool refuses_zeros)
{
	static iconv_t converter;
	/* @left bytes at the end of the last piece were an unfinished character. */
	static char *piece, *from;
	static size_t left, unit;
	static bool warned;
	char *joined = must_have(malloc(left + size + 1)), *result;
	size_t result_size;
	struct decoded text = { must_have(open_memstream(&result, &result_size)) };
	int error;

	if (!converter)
		converter = open_converter();
	memcpy(mempcpy(joined, left ? from : "", left), bytes, size);
	replace(&piece, joined);
	from = piece;
	left += size;

	while ((error = run(converter, &from, &left, &text)) && (last || error != EINVAL)) {
		size_t skipped;

		unit = unit ? unit : unit_size();
		skipped = error == EINVAL ? left : MIN(unit, left);
		put(&text, UINT32_MAX);
		from += skipped;
		left -= skipped;
	}
	/* Some converters hold a letter back, in case an accent follows. */
	if (last)
		run(converter, NULL, NULL, &text);
	if (fclose(text.out))
		errx(1, "out of memory");

	if (refuses_zeros && text.inner_zeros)
		errx(1, "the text has a zero byte; if it is UTF-16, give --encoding UTF-16");
	if (text.invalid && !warned)
		warnx("the text is not valid %s; name its encoding with --encoding",
		      encoding_option);
	warned |= text.invalid;
	return result;
}

/* Return the next piece of a stream, without its zeros. */
char *decode_piece(const char *bytes, size_t size, bool last)
{
	return decode(bytes, size, last, false);
}

char *decode_whole(const char *bytes, size_t size)
{
	return decode(bytes, size, true, true);
}
