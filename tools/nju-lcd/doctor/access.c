// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor: who may use a display, and who is using it */
#include <grp.h>

#include "doctor.h"
#include "pixels/framebuffer.h"

#define SEAT_RULE	"/etc/udev/rules.d/72-nju-lcd-seat.rules"

/*
 * The name of the card's DRM master, or NULL. logind and others may have the card open too, so
 * ask debugfs, which only root can read. Its columns are name, PID, device and master.
 */
static char *master_of(const char *card)
{
	char *path __owned = format("/sys/kernel/debug/dri/%s/clients",
				    basename(card) + strlen("card"));
	char *clients __owned = slurp(path, NULL);
	char name[21], master;

	for (char *rest = clients; rest;) {
		char *line = strsep(&rest, "\n");

		if (sscanf(line, "%20[^\n] %*d %*d %c", name, &master) == 2 && master == 'y')
			return keep(name + strspn(name, " "));
	}
	return NULL;
}

/* Opening and closing the card would switch a blanked display on, so avoid that. */
void check_card(const struct display *display)
{
	const char *card = display->nodes[NODE_CARD];
	char *user __owned = card ? master_of(card) : NULL;

	if (card && !user)
		user = programs_that_use(card);
	if (!card || (!user && !fb_is_on(display)) || !fb_has_drm_master(display))
		return;

	problem("%s holds %s, so nothing else can draw", user ? user : "another program", card);
	if (!user)
		advise("Run \"sudo nju-lcd doctor\" to learn which program.");
	else if (strstr(user, "plymouth"))
		advise("That is the boot splash. Run \"sudo plymouth quit\", and remove the word "
		       "splash from cmdline.txt.");
	else if (exists(SEAT_RULE))
		advise("Stop that program. If it is a desktop, remove " SEAT_RULE ", and reboot.");
	else
		advise("Stop that program, or tell it to use another card; see Troubleshooting.");
}

static bool check_access(const char *path, int mode, const char *name)
{
	const struct group *group = getgrnam(name);

	if (!path || !exists(path) || !access(path, mode))
		return true;

	if (errno == EPERM) {
		problem("this service or container may not open %s", path);
		advise("%s.", DEVICE_REMEDY);
	} else if (group && !group_member(group->gr_gid) && getegid() != group->gr_gid) {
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

	if (display_is_read_only(display)) {
		problem("%s", SYS_IS_READ_ONLY);
		advise("%s.", SYS_REMEDY);
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		if (!check_access(files[i], W_OK, "video"))
			break;
	check_access(display->nodes[NODE_KEYS], R_OK, "input");
}
