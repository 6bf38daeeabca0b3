// SPDX-License-Identifier: GPL-2.0
#include "boot.h"

#define MAX_INCLUDES	8

static struct boot_line *lines;
static size_t line_count;

/* NULL where there is none. /boot/config.txt is only a signpost once the first exists. */
const char *boot_folder(void)
{
	if (exists("/boot/firmware/config.txt"))
		return "/boot/firmware";
	return exists("/boot/config.txt") ? "/boot" : NULL;
}

static void add_line(struct boot_line line)
{
	lines = must_have(reallocarray(lines, line_count + 2, sizeof(*lines)));
	lines[line_count++] = line;
	lines[line_count] = (struct boot_line) {};
}

static void read_lines(const char *name, int depth)
{
	static const char *filter = "[all]";
	const char *path = keep(brief("%s/%s", boot_folder(), name));
	char *rest = slurp(path, NULL);

	for (int number = 1; rest; number++) {
		char *text = strsep(&rest, "\n");

		text[strcspn(text, "\r")] = '\0';
		text += strspn(text, " \t");
		if (*text == '[')
			filter = text;
		else if (starts_with(text, "include ") && depth < MAX_INCLUDES)
			read_lines(text + strlen("include "), depth + 1);
		else if (*text && *text != '#')
			add_line((struct boot_line) { path, filter, text, number });
	}
}

/* The settings, ended by one with no text */
const struct boot_line *boot_lines(void)
{
	if (!lines) {
		lines = must_have(calloc(1, sizeof(*lines)));
		if (boot_folder())
			read_lines("config.txt", 0);
	}
	return lines;
}

/* The last value of a setting, or 0 */
long boot_setting(const char *name)
{
	long value = 0;

	for (const struct boot_line *line = boot_lines(); line->text; line++)
		if (starts_with(line->text, brief("%s=", name)))
			value = atol(line->text + strlen(name) + 1);
	return value;
}

/* Add a line for the overlay, unless there is one, and keep a copy of the file as it was. */
void boot_add_overlay(const char *name)
{
	const char *path = keep(brief("%s/config.txt", boot_folder())), *copy, *changed;
	const char *wanted = keep(brief("dtoverlay=%s", name));
	int number = 1;
	size_t size;
	char *text;

	for (const struct boot_line *line = boot_lines(); line->text; line++)
		if (!strcmp(line->text, wanted) && starts_with(line->filter, "[all]"))
			return;

	text = slurp(path, &size);
	if (!text)
		err(1, "%s", path);
	if (strlen(text) != size)
		errx(1, "%s is not plain text; add this line yourself: %s", path, wanted);
	do
		copy = brief("%s.%d.bak", path, number++);
	while (exists(copy));
	save(copy, text, size);

	changed = brief("%s\n[all]\n%s\n", text, wanted);
	save(path, changed, strlen(changed));
	printf("Changed %s. The old one is %s.\n", path, copy);
}
