// SPDX-License-Identifier: GPL-2.0
/* nju-lcd keys */
#include <libevdev/libevdev.h>

#include "common/command.h"
#include "common/events.h"

static int open_node(const struct display *display, enum node node)
{
	const char *path = display->nodes[node];

	return path ? display_open(display, path, O_RDONLY) : -1;
}

static void print_press(int code)
{
	const char *name = libevdev_event_code_get_name(EV_KEY, code);

	if (name)
		puts(name);
	else
		printf("KEY_%d\n", code);
	if (fflush(stdout))
		err(1, "cannot write the output");
}

static int run(char **words)
{
	struct display display = display_choose(HAS_INPUT);
	int keys = open_node(&display, NODE_KEYS), remote = open_node(&display, NODE_REMOTE);
	struct input_event event;

	for (;;) {
		if (read(wait_for(keys, remote, FOREVER), &event, sizeof(event)) != sizeof(event))
			display_fail(&display, display.folder);
		if (event.type == EV_KEY && event.value == 1)
			print_press(event.code);
	}
	return 0;
}

const struct command plugin_command = { .run = run };
