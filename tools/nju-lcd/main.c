// SPDX-License-Identifier: GPL-2.0
/* nju-lcd: finding the subcommand */
#include <locale.h>

#include "subcommands.h"

static const struct entry {
	const char *name;
	const struct command *command;
	const char *summary;
} entries[] = {
	{ "list", &list_command, "Print each display, with its size and its files" },
	{ "text", &text_command, "Show the words, or standard input" },
	{ "bar", &bar_command, "Show the words, and a bar that is PERCENT full" },
	{ "image", &image_command, "Show a picture on an NJU6580" },
	{ "clock", &clock_command, "Show the time" },
	{ "clear", &clear_command, "Blank the text or the picture" },
	{ "get", &get_command, "Print a setting, or all of them" },
	{ "set", &set_command, "Set contrast, icons, backlight, invert, power or console" },
	{ "keys", &keys_command, "Print the name of each key or button that is pressed" },
	{ "doctor", &doctor_command, "Find out why nothing shows" },
	{ "map", &map_command, "Learn an NJU6436's segments, keys and remote control" },
	{ "bring-up", &bring_up_command, "Check a real chip, and write a report" },
	{ }
};

static const struct entry *find_entry(const char *name)
{
	for (const struct entry *entry = entries; entry->name; entry++)
		if (!strcmp(name, entry->name))
			return entry;
	return NULL;
}

/*
 * An option's value may look like a subcommand, so try each candidate with its own options. If
 * none parses, return the first candidate, which then reports the error.
 */
static const struct entry *choose_entry(int argc, char **argv)
{
	const struct entry *first = NULL;

	for (int place = 1; place < argc; place++) {
		const struct entry *entry = find_entry(argv[place]);

		if (entry && command_is_named_at(entry->command, argc, argv, place))
			return entry;
		if (!first)
			first = entry;
	}
	return first;
}

static int run_without_command(int argc, char **argv)
{
	char *help __owned = keep("Use a New Japan Radio LCD. Each command has its own --help.\n");

	for (const struct entry *entry = entries; entry->name; entry++)
		append(&help, "\n  %-10s %s", entry->name, entry->summary);
	return command_run(&(struct command) {}, NULL, help, argc, argv);
}

/*
 * If a standard descriptor is closed, the next opened file gets its number, and a warning would
 * be written to the display. So open /dev/null there, in the wrong direction so that using it
 * still fails.
 */
static void fill_standard_descriptors(void)
{
	for (int fd = 0; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", fd ? O_RDONLY : O_WRONLY) != fd)
			exit(1);
}

int main(int argc, char **argv)
{
	const struct entry *entry;
	int status;

	fill_standard_descriptors();
	setlocale(LC_ALL, "");
	entry = choose_entry(argc, argv);
	if (entry)
		status = command_run(entry->command, entry->name, entry->summary, argc, argv);
	else
		status = run_without_command(argc, argv);
	if (fflush(stdout) || ferror(stdout))
		err(1, "cannot write the output");
	return status;
}
