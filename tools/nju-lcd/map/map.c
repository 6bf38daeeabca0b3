// SPDX-License-Identifier: GPL-2.0
/* nju-lcd map: the keys, and what becomes of the answers */
#include <ctype.h>
#include <libevdev/libevdev.h>
#include <spawn.h>
#include <sys/wait.h>

#include "commands.h"
#include "common/config-txt.h"
#include "map.h"
#include "common/events.h"

static struct display display;
static struct panel panel;

/* A press counts as the answer "S2 K1", which may be typed as well. */
static const char *ask_press(void)
{
	static const char question[] = "Press a key on the panel, or Enter here if that was all. ";
	const char *answer = NULL;
	struct stroke stroke;
	int keys;

	if (answers_replaying())
		return answers_ask(question);

	keys = keys_open(&display);
	fputs(question, stdout);
	while (!answer && keys_next(&display, keys, &stroke))
		if (stroke.down)
			answer = brief("S%d K%d", stroke.scan / ROW_STEP, stroke.scan % ROW_STEP);
	close(keys);
	if (!answer)
		return answers_ask("");

	puts(answer);
	answers_take(answer);
	return answer;
}

static int code_of(const char *name)
{
	char *upper = brief("%s", name);
	int code;

	for (char *c = upper; *c; c++)
		*c = toupper((uint8_t)*c);
	code = libevdev_event_code_from_name(EV_KEY, upper);
	if (code < 0)
		code = libevdev_event_code_from_name(EV_KEY, brief("KEY_%s", upper));
	return code;
}

static void map_keys(void)
{
	unsigned int row, column;
	const char *press;
	int code;

	while (*(press = ask_press())) {
		if (sscanf(press, "S%u K%u", &row, &column) != 2 || row >= KEY_ROWS ||
		    column >= KEY_COLUMNS) {
			answers_refuse("That is no key of the panel.");
			continue;
		}
		while ((code = code_of(answers_ask("What is it called? "))) <= 0)
			answers_refuse("Give a name from linux/input-event-codes.h, such as "
				       "playpause, stopcd, ejectcd, nextsong or volumeup.");
		panel.keys[row * ROW_STEP + column] = code;
	}
}

static void compile(const char *source, const char *blob)
{
	char *const words[] = { "dtc", "-q", "-o", keep(blob), "--", keep(source), NULL };
	int status;
	pid_t dtc;

	if (posix_spawnp(&dtc, *words, NULL, NULL, words, environ))
		errx(1, "cannot run dtc; run: sudo apt install device-tree-compiler");
	if (waitpid(dtc, &status, 0) < 0 || status)
		errx(1, "dtc cannot compile %s", source);
}

static void install(const char *name, const char *blob)
{
	const char *folder = config_folder();
	size_t size;
	char *prefix __owned = NULL;
	char *bytes;

	if (!folder)
		return;
	if (access(folder, W_OK)) {
		printf("To install it, run the same command with sudo. The answers are kept.\n");
		return;
	}
	prefix = config_overlay_prefix();
	if (!ask_yes(brief("Copy it to %s%s.dtbo, and add it to config.txt?", prefix, name)))
		return;

	bytes = slurp(blob, &size);
	if (!bytes)
		err(1, "%s", blob);
	save(brief("%s%s.dtbo", prefix, name), bytes, size);
	config_add_overlay(name, "nju6436");
	printf("Reboot, and try: nju-lcd clock\n");
}

static void darken(void)
{
	try_write(brief("%s/icons", display.folder), "\n");
}

static void learn(void)
{
	setjmp(start_again);
	memset(&panel, 0, sizeof(panel));
	map_segments(&display, &panel);
	if (display.nodes[NODE_KEYS])
		map_keys();
}

int run_map(const struct options *options)
{
	const char *stem = options->output ? options->output : "my-panel";
	const char *source = keep(brief("%s.dts", stem)), *blob = keep(brief("%s.dtbo", stem));
	const char *name = basename(stem);

	if (!*name || name[strcspn(name, " \t\n,:=#")] || starts_with(name, "nju6"))
		errx(EXIT_USAGE, "\"%s\" cannot be the name of this overlay", name);
	display = display_choose(options->display, HAS_SEGMENTS);
	if (exists(source) && !exists(brief("%s.answers", stem)))
		errx(1, "%s exists already; remove it, or choose another name with -o", source);
	wait_watch(&display);
	on_leaving(darken);
	if (display.has & HAS_DIGITS)
		display_set(&display, "message", "\n");

	printf("At any question, \"back\" undoes an answer and \"quit\" stops for now.\n");
	answers_load(brief("%s.answers", stem));
	learn();

	write_overlay(&display, &panel, source);
	compile(source, blob);
	printf("Wrote %s, and compiled it to %s.\n", source, blob);
	install(name, blob);
	return 0;
}
