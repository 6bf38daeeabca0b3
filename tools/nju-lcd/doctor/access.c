// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor: who may use a display, and who is using it */
#include <grp.h>

#include "doctor.h"
#include "dots/framebuffer.h"

/* The name of a program that has @node open, as far as this user can see; or NULL */
static char *user_of(const char *node)
{
	glob_t links __globbed = find_all("/proc/[0-9]*/fd/*");
	char target[PATH_MAX];

	for (size_t i = 0; i < links.gl_pathc; i++) {
		char *link = links.gl_pathv[i];

		if (!realpath(link, target) || strcmp(target, node))
			continue;
		*strstr(link, "/fd/") = '\0';
		return read_line(link, "comm");
	}
	return NULL;
}

/* To open the card and close it would light a display that is dark. */
void check_card(const struct display *display)
{
	const char *card = display->nodes[NODE_CARD];
	char *user __owned = card ? user_of(card) : NULL;

	if (!card || (!user && !dots_lit(display)) || !dots_held(display))
		return;

	problem("%s holds %s, so nothing else can draw", user ? user : "another program", card);
	advise("End it. If it is a desktop, remove any 72-nju-lcd-seat.rules from "
	       "/etc/udev/rules.d, and reboot.");
}

static bool check_access(const char *path, int mode, const char *name)
{
	const struct group *group = getgrnam(name);

	if (!path || !exists(path) || !access(path, mode))
		return true;

	if (group && !group_member(group->gr_gid) && getegid() != group->gr_gid) {
		problem("you are not in the group %s, which may use %s", name, path);
		advise("Run \"sudo adduser $USER %s\", and log in again.", name);
	} else {
		problem("udev has not given %s to the group %s", path, name);
		advise("Run \"sudo make install\" again, and reboot.");
	}
	return false;
}

void check_groups(const struct display *display)
{
	char *message __owned = format("%s/message", display->folder);
	char *icons __owned = format("%s/icons", display->folder);
	const char *const files[] = { message, icons, display->nodes[NODE_LCD],
				      display->nodes[NODE_CARD], display->nodes[NODE_FB] };

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		if (!check_access(files[i], W_OK, "video"))
			break;
	check_access(display->nodes[NODE_KEYS], R_OK, "input");
}
