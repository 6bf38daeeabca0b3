// SPDX-License-Identifier: GPL-2.0
/* Options may come anywhere: before the subcommand, among its words, or after them. */
#include <ctype.h>
#include <getopt.h>
#include <stdarg.h>

#include "common/command.h"

#define MAX_OPTIONS	24
#define MAX_SECONDS	(24 * 60 * 60)
/* What getopt_long() returns for a word, and for the first option that has no letter */
#define WORD		1
#define NO_LETTER	256

const char *display_option;
static bool wants_help, wants_version;
static const char *command_name;

static const struct command_option shared[] = {
	{ 'd', "display", "DISPLAY", "A chip number, or a name or file from \"list\"",
	  .text = &display_option },
	{ 'h', "help", NULL, "Print this help", .flag = &wants_help },
	{ 'V', "version", NULL, "Print the version", .flag = &wants_version },
	{ }
};

/* A subcommand's options plus the shared ones, also in the form that getopt_long() takes */
struct syntax {
	const struct command_option *all[MAX_OPTIONS];
	struct option longs[MAX_OPTIONS + 1];
	char letters[2 * MAX_OPTIONS + 3];
	int count;
};

void misuse(const char *problem, ...)
{
	va_list args;

	fputs("nju-lcd: ", stderr);
	va_start(args, problem);
	vfprintf(stderr, problem, args);
	va_end(args);
	if (command_name)
		fprintf(stderr, "; see: nju-lcd %s --help\n", command_name);
	else
		fputs("; see: nju-lcd --help\n", stderr);
	exit(EXIT_USAGE);
}

static void add_options(struct syntax *syntax, const struct command_option *option)
{
	for (; option && option->name; option++, syntax->count++) {
		syntax->all[syntax->count] = option;
		syntax->longs[syntax->count] = (struct option) {
			option->name, option->value ? required_argument : no_argument, NULL,
			option->letter ? option->letter : NO_LETTER + syntax->count,
		};
		if (option->letter)
			sprintf(strchr(syntax->letters, '\0'), "%c%s", option->letter,
				option->value ? ":" : "");
	}
}

static void start(struct syntax *syntax, const struct command *command)
{
	*syntax = (struct syntax) { .letters = "-:" };
	add_options(syntax, command->options);
	add_options(syntax, shared);
	optind = 0;
}

/*
 * Return whether argv[@place] is the first non-option word, when parsed with this command's
 * options.
 */
bool command_is_named_at(const struct command *command, int argc, char **argv, int place)
{
	struct syntax syntax;
	int found;

	start(&syntax, command);
	do
		found = getopt_long(argc, argv, syntax.letters, syntax.longs, NULL);
	while (found > WORD && found != '?' && found != ':');

	return found == WORD ? optind == place + 1 : found < 0 && optind == place;
}

static int read_choice(const struct command_option *option)
{
	for (int i = 0; option->choices[i]; i++)
		if (!strcmp(optarg, option->choices[i]))
			return i;
	misuse("--%s takes %s", option->name, option->value);
}

static int read_seconds(const struct command_option *option)
{
	int least_ms = !option->may_be_zero, ms;

	if (!parse_thousandths(optarg, 1000 * MAX_SECONDS, &ms) || ms < least_ms)
		misuse("--%s takes seconds, from %s to %d%s", option->name,
		       least_ms ? "0.001" : "0", MAX_SECONDS, option->hint ? option->hint : "");
	return ms;
}

static void take_option(const struct command_option *option)
{
	if (option->flag)
		*option->flag = true;

	if (option->text)
		*option->text = optarg;
	else if (option->ms)
		*option->ms = read_seconds(option);
	else if (option->choices)
		*option->number = read_choice(option);
	else if (option->number && !parse_number(optarg, 1, option->most, option->number))
		misuse("--%s takes a number from 1 to %d", option->name, option->most);
}

static void take(const struct syntax *syntax, int found, const char *given)
{
	if (found == ':')
		misuse("%s needs a value", given);
	if (found == '?' && optopt && optopt < NO_LETTER && !starts_with(given, "--"))
		misuse("unknown option -%c", optopt);
	if (found == '?')
		misuse("unknown option %s", given);

	for (int i = 0; i < syntax->count; i++)
		if (syntax->longs[i].val == found)
			take_option(syntax->all[i]);
}

/* An option has an ASCII letter after its dashes. So -3 and --:-- are text. */
static bool is_text_with_dashes(const char *word)
{
	char first;

	if (!word || *word != '-' || !strcmp(word, "--"))
		return false;
	first = word[strspn(word, "-")];
	return !isascii(first) || !isalpha(first);
}

/* Return the number of @words. */
static int read_arguments(struct syntax *syntax, int argc, char **argv, char **words)
{
	int count = 0, found = 0;

	while (found >= 0) {
		if (optind && is_text_with_dashes(argv[optind])) {
			words[count++] = argv[optind++];
			continue;
		}
		found = getopt_long(argc, argv, syntax->letters, syntax->longs, NULL);
		if (found == WORD)
			words[count++] = optarg;
		else if (found >= 0)
			take(syntax, found, argv[optind - 1]);
	}
	while (optind < argc)
		words[count++] = argv[optind++];
	return count;
}

static void print_options(const struct syntax *syntax)
{
	for (int i = 0; i < syntax->count; i++) {
		const struct command_option *option = syntax->all[i];
		char *form __owned = format("--%s %s", option->name,
					    option->value ? option->value : "");

		if (option->letter)
			printf("  -%c, ", option->letter);
		else
			printf("      ");
		printf("%-26s %s\n", form, option->help);
	}
}

/* Without a @name, no subcommand was found, and @summary is the whole program's help. */
int command_run(const struct command *command, const char *name, const char *summary, int argc,
		char **argv)
{
	char **words __owned = must_have(calloc(argc + 1, sizeof(*words)));
	struct syntax syntax;
	int count;

	command_name = name;
	start(&syntax, command);
	count = read_arguments(&syntax, argc, argv, words) - 1;
	if (wants_help) {
		printf("Usage: nju-lcd %s [OPTION...] %s\n%s\n\n", name ? name : "COMMAND",
		       command->words ? command->words : "", summary);
		print_options(&syntax);
		return 0;
	}
	if (wants_version) {
		puts("nju-lcd " VERSION);
		return 0;
	}

	if (count < 0)
		misuse("name a command");
	if (!name || strcmp(words[0], name))
		misuse("unknown command %s", words[0]);
	if (count < command->least_words)
		misuse("%s needs %s", name, command->words);
	if (count > command->most_words)
		misuse("%s does not take %s", name, words[count]);
	return command->run(words + 1);
}
