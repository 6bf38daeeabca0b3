// SPDX-License-Identifier: GPL-2.0
/* nju-lcd text */
#include "show/show.h"
#include "show/text-input.h"

static char *lines[MAX_LINES];
static int count;

static void show(void)
{
	size_t size = 0;

	for (int i = 0; i < count; i++)
		size += strlen(lines[i]);
	if (size > MAX_TEXT)
		errx(1, "the text is longer than %d bytes", MAX_TEXT);
	page_show(lines, count);
}

/* Lines move up as on a terminal. */
static void follow(int rows)
{
	char *line;

	while ((line = reader_next(page_wait))) {
		if (count == rows) {
			free(lines[0]);
			memmove(lines, lines + 1, --count * sizeof(*lines));
		}
		lines[count++] = line;
		show();
	}
}

static void show_all(int rows)
{
	char *line;

	while ((line = reader_next(page_wait))) {
		if (count < rows)
			lines[count++] = line;
		else if (*line)
			errx(1, "the text has more lines than the display's %d; -f shows the last",
			     rows);
		else
			free(line);
	}
	while (count && !*lines[count - 1])
		count--;
	show();
}

int run_text(const struct options *options)
{
	static struct display display;
	const char *words = options->words[0];
	int rows;

	if (words && options->follow)
		errx(EXIT_USAGE, "--follow reads standard input, and takes no words");
	display = display_choose(options->display, HAS_TEXT);
	rows = page_open(&display, options);
	for (char **word = options->words + 1; words && *word; word++)
		words = brief("%s %s", words, *word);

	reader_start(words, options->encoding);
	if (options->follow)
		follow(options->font || !(display.has & HAS_DOTS) ? rows : 2);
	else
		show_all(rows);

	if (page_moves())
		page_wait(-1);
	return 0;
}
