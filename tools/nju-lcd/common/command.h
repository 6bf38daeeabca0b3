/* SPDX-License-Identifier: GPL-2.0 */
/* A subcommand and its options */
#ifndef COMMAND_H
#define COMMAND_H

#include "common/util.h"

/**
 * struct command_option - an option, and the one variable that it sets
 * @letter: its short form, or 0
 * @name: its long form
 * @value: what --help calls its value, or NULL if it has none
 * @help: what it does
 * @flag: set to true if the option is given
 * @text: set to the value
 * @number: set to the value, from 1 to @most; or to its place among @choices
 * @most: the greatest value of @number
 * @choices: the allowed values, ended by NULL
 * @ms: set to the value, which is given in seconds
 * @may_be_zero: @ms takes 0 too
 * @hint: ends the error message for a wrong value of @ms, or NULL
 */
struct command_option {
	char letter;
	const char *name, *value, *help;
	bool *flag;
	const char **text;
	int *number;
	int most;
	const char *const *choices;
	int *ms;
	bool may_be_zero;
	const char *hint;
};

/**
 * struct command - a subcommand
 * @words: what follows its options, for --help
 * @options: its options, ended by an entry with no name; or NULL
 * @least_words: the least number of non-option words
 * @most_words: the greatest number of non-option words
 * @run: runs the subcommand with its NULL-terminated words, and returns the exit status
 */
struct command {
	const char *words;
	const struct command_option *options;
	int least_words, most_words;
	int (*run)(char **words);
};

/* The value of --display, which every subcommand takes; or NULL */
extern const char *display_option;

__noreturn __printf(1, 2) void misuse(const char *problem, ...);
bool command_is_named_at(const struct command *command, int argc, char **argv, int place);
int command_run(const struct command *command, const char *name, const char *summary, int argc,
		char **argv);

#endif
