// SPDX-License-Identifier: GPL-2.0
/* nju-lcd list */
#include "common/command.h"
#include "common/display.h"

static bool json;

static const char *unit_of(const struct display *display)
{
	if (display->has & HAS_PIXELS)
		return "dots";
	return display->has & HAS_CHARACTERS ? "characters" : "digits";
}

static void print_words(const struct display *display)
{
	printf("%s: NJU%d, %s, ", display->name, display->chip, display->bus);
	if (display->width)
		printf("%dx%d %s\n", display->width, display->height, unit_of(display));
	else
		printf("no digits mapped\n");
	printf("  %s\n", display->folder);
	for (int kind = 0; kind < NODE_KINDS; kind++)
		if (display->nodes[kind])
			printf("  %s\n", display->nodes[kind]);
}

/* The names of device-tree nodes, and so these paths, have nothing that JSON escapes. */
static void print_json(const struct display *display)
{
	const char *comma = "";

	printf("{\"name\": \"%s\", \"chip\": \"nju%d\", \"bus\": \"%s\", ", display->name,
	       display->chip, display->bus);
	printf("\"width\": %d, \"height\": %d, \"unit\": \"%s\", ", display->width, display->height,
	       unit_of(display));
	printf("\"sysfs\": \"%s\", \"nodes\": [", display->folder);
	for (int kind = 0; kind < NODE_KINDS; kind++) {
		if (!display->nodes[kind])
			continue;
		printf("%s\"%s\"", comma, display->nodes[kind]);
		comma = ", ";
	}
	printf("]}");
}

static int run(char **words)
{
	struct display displays[MAX_DISPLAYS];
	int count = display_find_all(displays);

	if (!json) {
		if (!count)
			errx(1, "found no display; run: nju-lcd doctor");
		for (int i = 0; i < count; i++)
			print_words(&displays[i]);
		return 0;
	}

	printf("[");
	for (int i = 0; i < count; i++) {
		fputs(i ? ",\n " : "", stdout);
		print_json(&displays[i]);
	}
	printf("]\n");
	return 0;
}

static const struct command_option options[] = {
	{ 'j', "json", NULL, "Print an array of objects", .flag = &json },
	{ }
};

const struct command list_command = { .options = options, .run = run };
