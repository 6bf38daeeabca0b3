// SPDX-License-Identifier: GPL-2.0
/* XBM, which is C source: two #defines for the size, and an array with the left pixel in bit 0 */
#include "readers.h"

#define SEPARATORS	" \t\r\n,"

static void blank_comments(char *text)
{
	while ((text = strstr(text, "/*"))) {
		char *end = strstr(text + 2, "*/");

		if (!end)
			return;
		memset(text, ' ', end + 2 - text);
		text = end + 2;
	}
}

/* The value of the #define whose name ends in @suffix, or 0 */
static long defined_as(const char *head, const char *suffix)
{
	char name[256];
	int length;

	for (; (head = strstr(head, "#define")); head++)
		if (sscanf(head, "#define %255s%n", name, &length) == 1 && ends_with(name, suffix))
			return strtol(head + length, NULL, 10);
	return 0;
}

static unsigned long next_number(const struct scaler *scaler, char **text)
{
	char *start = *text + strspn(*text, SEPARATORS);
	unsigned long number = strtoul(start, text, 16);

	if (*text == start)
		refuse_damaged(scaler, "its array has too few numbers");
	return number;
}

void read_xbm(struct scaler *scaler, uint8_t *bytes, size_t size)
{
	char *array = (char *)bytes, *head;
	unsigned long bits = 0;
	long width, height;
	int per_number = 8;

	blank_comments(array);
	head = strsep(&array, "{");
	if (!array)
		refuse_damaged(scaler, "it has no array");
	width = defined_as(head, "width");
	height = defined_as(head, "height");
	scaler_start(scaler, width, height, UPRIGHT);

	/* The X10 form is an array of shorts. */
	for (char *word; (word = strsep(&head, SEPARATORS));)
		if (!strcmp(word, "short"))
			per_number = 16;

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++, bits >>= 1) {
			uint8_t level;

			if (x % per_number == 0)
				bits = next_number(scaler, &array);
			level = bits & 1 ? 0 : WHITE;
			scaler_add(scaler, x, y, (struct rgba) { level, level, level, WHITE });
		}
	}
	scaler_end_frame(scaler, 0);
}
