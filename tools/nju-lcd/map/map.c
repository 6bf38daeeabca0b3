// SPDX-License-Identifier: GPL-2.0
/* nju-lcd map: asking the questions in order, and building and installing the overlay */
#include <libfdt.h>
#include <sys/mman.h>

#include "common/command.h"
#include "common/config-txt.h"
#include "common/events.h"
#include "map.h"

static const char *stem = "my-panel";
static bool only_remote;
static struct display display;
static struct panel panel;

static void compile(char *source, const char *blob)
{
	int memory = memfd_create("overlay", 0), result;
	char *output __owned = format("/proc/self/fd/%d", memory);
	char *const words[] = { "dtc", "-q", "-O", "dtb", "-o", output, "--", source, NULL };
	char *bytes __owned = NULL;
	size_t size;

	result = run_program(words);
	if (result < 0)
		errx(1, "cannot run dtc; run: sudo apt install device-tree-compiler");
	bytes = result ? NULL : slurp(output, &size);
	if (!bytes)
		errx(1, "dtc cannot compile %s", source);
	close(memory);
	save(blob, bytes, size);
}

/* The firmware's overlays name the boards that they are for, and ours do not. */
static bool is_firmware_overlay(const char *name)
{
	void *overlay __owned = config_folder() ? config_read_overlay(name, ".dtbo") : NULL;
	void *renamed __owned = config_folder() ? config_read_overlay("overlay_map", ".dtb") : NULL;

	return (overlay && fdt_getprop(overlay, 0, "compatible", NULL)) ||
	       (renamed && fdt_subnode_offset(renamed, 0, name) >= 0);
}

static void install(const char *name, const char *blob)
{
	char *path __owned = NULL;
	char *question __owned = NULL;
	char *bytes __owned = NULL;
	size_t size;

	if (!config_folder())
		return;
	if (access(config_folder(), W_OK)) {
		printf("To install the overlay, run this again with sudo. The answers are kept.\n");
		return;
	}
	path = config_overlay_prefix();
	append(&path, "%s.dtbo", name);
	question = format("Copy it to %s, and add it to config.txt?", path);
	if (!ask_yes(question))
		return;

	bytes = slurp(blob, &size);
	if (!bytes)
		err(1, "%s", blob);
	save(path, bytes, size);
	config_add_overlay(name, "nju6436");
	printf("Reboot, and try: nju-lcd clock\n");
}

static void darken(void)
{
	try_write(display.folder, "icons", "\n");
}

static void learn(void)
{
	setjmp(start_again);
	memset(&panel, 0, sizeof(panel));
	map_segments(&display, &panel);
	if (display.nodes[NODE_KEYS])
		map_keys(&display, &panel);
}

static void map_panel(void)
{
	char *answers __owned = format("%s.answers", stem);
	char *source __owned = format("%s.dts", stem);
	char *blob __owned = format("%s.dtbo", stem);

	if (exists(source) && !exists(answers))
		errx(1, "%s exists already; remove it, or choose another name with -o", source);
	on_leaving(darken);
	if (display.has & HAS_DIGITS)
		display_set(&display, "message", "\n");

	answers_load(answers);
	learn();
	write_overlay(&display, &panel, source);
	compile(source, blob);
	printf("Wrote %s, and compiled it to %s.\n", source, blob);
	install(basename(stem), blob);
}

static int run(char **words)
{
	const char *name = basename(stem);

	if (!*name || name[strcspn(name, " \t\n,:=#\"")] || starts_with(name, "nju6"))
		errx(EXIT_USAGE, "\"%s\" cannot be the name of this overlay", name);
	if (!only_remote && is_firmware_overlay(name))
		errx(EXIT_USAGE, "the firmware has an overlay called %s; choose another name",
		     name);
	display = display_choose(HAS_SEGMENTS);
	wait_watch(&display);
	if (!only_remote)
		map_panel();

	/* A script that pipes its answers in has none for this question. */
	if (only_remote || (display.nodes[NODE_LIRC] && isatty(STDIN_FILENO) &&
			    ask_yes("Is there a remote control to learn?")))
		map_remote(&display, stem);
	return 0;
}

static const struct command_option options[] = {
	{ 'o', "output", "NAME", "The output files' base name; my-panel by default",
	  .text = &stem },
	{ 0, "remote", NULL, "Learn only the remote control", .flag = &only_remote },
	{ }
};

const struct command map_command = { .options = options, .run = run };
