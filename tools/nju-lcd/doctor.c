// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor, and its checks of who may use a display */
#include <grp.h>

#include "commands.h"
#include "doctor.h"
#include "dots.h"

static int problems;

void report(const char *problem, const char *cure)
{
	printf("Problem: %s.\n  %s\n", problem, cure);
	problems++;
}

/* The name of a program that has @node open, as far as this user can see */
static const char *user_of(const char *node)
{
	char target[PATH_MAX];

	for (char **link = find_all("/proc/[0-9]*/fd/*"); *link; link++)
		if (realpath(*link, target) && !strcmp(target, node))
			return first_line(brief("/proc/%d/comm", atoi(*link + strlen("/proc/"))));
	return "another program";
}

static void check_card(const struct display *display)
{
	const char *card = display->nodes[NODE_CARD];

	if (card && dots_held(display))
		report(brief("%s holds %s, so nothing else can draw", user_of(card), card),
		       "End it. If it is a desktop, remove any 72-nju-lcd-seat.rules from "
		       "/etc/udev/rules.d, and reboot.");
}

static bool check_access(const char *path, int mode, const char *name)
{
	const struct group *group = getgrnam(name);

	if (!path || !exists(path) || !access(path, mode))
		return true;

	if (group && !group_member(group->gr_gid) && getegid() != group->gr_gid)
		report(brief("you are not in the group %s, which may use %s", name, path),
		       brief("Run \"sudo adduser $USER %s\", and log in again.", name));
	else
		report(brief("udev has not given %s to the group %s", path, name),
		       "Run \"sudo make install\" again, and reboot.");
	return false;
}

static void check_groups(const struct display *display)
{
	const char *message = keep(brief("%s/message", display->folder));
	const char *icons = keep(brief("%s/icons", display->folder));
	const char *const files[] = { message, icons, display->nodes[NODE_LCD],
				      display->nodes[NODE_CARD], display->nodes[NODE_FB] };

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		if (!check_access(files[i], W_OK, "video"))
			break;
	check_access(display->nodes[NODE_KEYS], R_OK, "input");
}

int run_doctor(const struct options *options)
{
	struct display displays[MAX_DISPLAYS];
	int count = display_find_all(displays);

	check_overlays();
	for (char **node = tree_nodes(); *node; node++) {
		if (!tree_chip(*node) || !tree_enabled(*node))
			continue;
		check_driver(*node);
		check_pins(*node);
	}
	for (int i = 0; i < count; i++) {
		check_core_clock(&displays[i]);
		check_card(&displays[i]);
		check_groups(&displays[i]);
	}

	if (!problems)
		printf("Found no problem. The drivers cannot see wires. If the glass is blank,\n"
		       "try each contrast, and go through the chip's wiring page.\n");
	return problems > 0;
}
