// SPDX-License-Identifier: GPL-2.0
#include <unistr.h>

#include "common/command.h"
#include "escapes.h"

#define UNIT_LENGTH	strlen("\\uHHHH")

/* The value of the \uHHHH at the start of @text, or 0 if there is none */
static uint16_t unit_at(const char *text)
{
	char digits[5] = "";

	if (!starts_with(text, "\\u") || strspn(text + 2, "0123456789abcdefABCDEF") < 4)
		return 0;
	memcpy(digits, text + 2, 4);
	return strtoul(digits, NULL, 16);
}

/* As in JSON, a character past U+FFFF takes two escapes. Return the bytes that were read. */
static size_t read_unicode(const char *text, ucs4_t *c)
{
	uint16_t units[2] = { unit_at(text) };
	int count;

	if (units[0])
		units[1] = unit_at(text + UNIT_LENGTH);
	count = u16_mbtoucr(c, units, ARRAY_SIZE(units));
	if (!units[0] || count < 0)
		misuse("\\u needs four hex digits that name a character, as in \\u00b0");
	return count * UNIT_LENGTH;
}

/* Replace the escapes in a text of UTF-8. Other backslashes stay. */
void unescape(char *text)
{
	static const char letters[] = "nt\\", meanings[] = "\n\t\\";
	char *to = text;
	ucs4_t c;

	for (const char *from = text; *from;) {
		if (starts_with(from, "\\u")) {
			from += read_unicode(from, &c);
			to += u8_uctomb((uint8_t *)to, c, UNIT_LENGTH);
		} else if (*from == '\\' && from[1] && strchr(letters, from[1])) {
			*to++ = meanings[strchr(letters, from[1]) - letters];
			from += 2;
		} else {
			*to++ = *from++;
		}
	}
	*to = '\0';
}
