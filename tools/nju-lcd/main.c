// SPDX-License-Identifier: GPL-2.0
/* nju-lcd: finding the subcommand */
#include <locale.h>

#include "built-in.h"
#include "common/plugin.h"

/* One with no @command is a plugin, made of the folder of its name. */
static const struct entry {
	const char *name;
	const struct command *command;
	const char *summary;
} entries[] = {
	{ "list", &list_command, "Name each display, with its size and its files" },
	{ "text", &text_command, "Show the words, or standard input" },
	{ "image", NULL, "Show a picture on an NJU6580" },
	{ "clock", &clock_command, "Show the time" },
	{ "clear", &clear_command, "Blank the text or the picture" },
	{ "get", &get_command, "Print a setting, or all of them" },
	{ "set", &set_command, "Set contrast, icons, backlight, invert, power or console" },
	{ "keys", NULL, "Print the name of each key or button that is pressed" },
	{ "doctor", NULL, "Find out why nothing shows" },
	{ "map", NULL, "Learn an NJU6436's panel and remote control" },
	{ "bring-up", NULL, "Check a real chip, and write a report" },
	{ }
};

static const struct entry *find_entry(const char *name)
{
	for (const struct entry *entry = entries; entry->name; entry++)
		if (!strcmp(name, entry->name))
			return entry;
	return NULL;
}

static const struct command *command_of(const struct entry *entry)
{
	return entry->command ? entry->command : plugin_load(entry->name, "plugin_command");
}

/* An option's value may be a subcommand's name too. If none fits, the first gets to complain. */
static const struct entry *choose_entry(int argc, char **argv)
{
	const struct entry *first = NULL;

	for (int place = 1; place < argc; place++) {
		const struct entry *entry = find_entry(argv[place]);

		if (entry && command_is_named_at(command_of(entry), argc, argv, place))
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

int main(int argc, char **argv)
{
	const struct entry *entry;
	int status;

	setlocale(LC_ALL, "");
	entry = choose_entry(argc, argv);
	if (entry)
		status = command_run(command_of(entry), entry->name, entry->summary, argc, argv);
	else
		status = run_without_command(argc, argv);
	if (fflush(stdout) || ferror(stdout))
		err(1, "cannot write the output");
	return status;
}
