// SPDX-License-Identifier: GPL-2.0
/* nju-lcd: the command line */
#include <getopt.h>
#include <locale.h>

#include "commands.h"

static const char help[] =
	"Usage: nju-lcd [-d DISPLAY] COMMAND [OPTION...]\n"
	"Use a New Japan Radio LCD.\n\n"
	"  list [--json]             Name each display, with its size and its files\n"
	"  text [WORD...]            Show the words, or standard input\n"
	"    -f, --follow              Show each line as it comes\n"
	"    -e, --encoding NAME       The input's encoding, if it is not found by itself\n"
	"    -l, --large               NJU6635: one row at double height\n"
	"    -F, --font FONT           NJU6580: 16x2, 19x2, 24x2, 24x3 or a console font\n"
	"    -s, --speed 1-4           NJU6580: the speed of long text\n"
	"  image FILE                Show a PBM or PNG picture on an NJU6580\n"
	"    -t, --threshold 1-100     Light what is darker than this; 50 by default\n"
	"    -D, --dither              Show greys as patterns\n"
	"  clock                     Show the time; it also takes -l and -F\n"
	"    -T, --format FORMAT       As for date; %H:%M by default\n"
	"    -S, --steady              Do not blink the colon\n"
	"  doctor                    Find out why nothing shows\n"
	"  map [-o NAME]             Learn an NJU6436's panel, and write an overlay for it\n"
	"  bring-up [-o FILE]        Check a real chip, and write a report\n\n"
	"  -d, --display DISPLAY     A chip, a name or a file from \"list\"\n"
	"  -h, --help, -V, --version\n";

static const struct option long_options[] = {
	{ "display", required_argument, NULL, 'd' },
	{ "dither", no_argument, NULL, 'D' },
	{ "encoding", required_argument, NULL, 'e' },
	{ "follow", no_argument, NULL, 'f' },
	{ "font", required_argument, NULL, 'F' },
	{ "format", required_argument, NULL, 'T' },
	{ "help", no_argument, NULL, 'h' },
	{ "json", no_argument, NULL, 'j' },
	{ "large", no_argument, NULL, 'l' },
	{ "output", required_argument, NULL, 'o' },
	{ "overlay-prefix", no_argument, NULL, 'p' },
	{ "speed", required_argument, NULL, 's' },
	{ "steady", no_argument, NULL, 'S' },
	{ "threshold", required_argument, NULL, 't' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

static const struct command {
	const char *name, *letters;
	int (*run)(const struct options *options);
	int least_words, most_words;
} commands[] = {
	{ "list", "j", run_list, 0, 0 },
	{ "text", "defFls", run_text, 0, INT_MAX },
	{ "image", "dDt", run_image, 1, 1 },
	{ "clock", "dFlST", run_clock, 0, 0 },
	{ "doctor", "p", run_doctor, 0, 0 },
	{ "map", "do", run_map, 0, 0 },
	{ "bring-up", "do", run_bring_up, 0, 0 },
};

static __noreturn void misuse(const char *problem)
{
	errx(EXIT_USAGE, "%s; see: nju-lcd --help", problem);
}

static int number_of(const char *name, int most)
{
	int number;

	if (!parse_number(optarg, 1, most, &number))
		misuse(brief("--%s takes a number from 1 to %d", name, most));
	return number;
}

/* @given has each option's argument, or its name, under its letter. */
static void read_options(int argc, char **argv, const char **given, struct options *options)
{
	int letter;

	while ((letter = getopt_long(argc, argv, ":d:De:fF:hjlo:s:St:T:V", long_options,
				     NULL)) > 0) {
		if (letter == ':')
			misuse(brief("%s needs a value", argv[optind - 1]));
		if (letter == '?' && optopt && !starts_with(argv[optind - 1], "--"))
			misuse(brief("unknown option -%c", optopt));
		if (letter == '?')
			misuse(brief("unknown option %s", argv[optind - 1]));
		if (letter == 's')
			options->speed = number_of("speed", 4);
		if (letter == 't')
			options->threshold = number_of("threshold", 100);
		given[letter] = optarg ? optarg : "";
	}

	options->display = given['d'];
	options->dither = given['D'];
	options->encoding = given['e'];
	options->follow = given['f'];
	options->font = given['F'];
	options->json = given['j'];
	options->large = given['l'];
	options->output = given['o'];
	options->overlay_prefix = given['p'];
	options->steady = given['S'];
	options->format = given['T'];
}

static const struct command *find_command(const char *name)
{
	if (!name)
		misuse("name a command");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];
	misuse(brief("unknown command %s", name));
}

static int run(int argc, char **argv)
{
	struct options options = { .speed = 4, .threshold = 50 };
	const struct command *command;
	const char *given[128] = {};

	read_options(argc, argv, given, &options);
	if (given['h'] || given['V']) {
		fputs(given['h'] ? help : "nju-lcd " VERSION "\n", stdout);
		return 0;
	}

	command = find_command(argv[optind++]);
	for (const struct option *option = long_options; option->name; option++)
		if (given[option->val] && !strchr(command->letters, option->val))
			misuse(brief("%s does not take --%s", command->name, option->name));
	if (argc - optind < command->least_words)
		misuse(brief("%s needs a file", command->name));
	if (argc - optind > command->most_words)
		misuse(brief("%s does not take %s", command->name, argv[argc - 1]));

	options.words = argv + optind;
	return command->run(&options);
}

int main(int argc, char **argv)
{
	int status;

	setlocale(LC_ALL, "");
	status = run(argc, argv);
	if (fflush(stdout) || ferror(stdout))
		err(1, "cannot write the output");
	return status;
}
