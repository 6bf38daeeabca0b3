// SPDX-License-Identifier: GPL-2.0
#include <linux/input.h>
#include <sys/ioctl.h>

#include "common/input.h"

static void report_grab(const char *path, enum node node, bool is_fatal)
{
	char *users __owned = programs_that_use(path);

	warnx("another program has grabbed the %s, so no press will arrive until it ends%s%s",
	      node == NODE_KEYS ? "keys" : "remote control", users ? "; look at " : "",
	      users ? users : "");
	if (is_fatal)
		exit(1);
}

/*
 * Open NODE_KEYS or NODE_REMOTE, or return -1 if the display lacks it. With @grab, no other
 * program gets its events. The only way to learn of another program's grab is to try one.
 */
int input_open(const struct display *display, enum node node, bool grab)
{
	const char *path = display->nodes[node];
	int fd;

	if (!path)
		return -1;
	fd = display_open(display, path, O_RDONLY);
	if (!ioctl(fd, EVIOCGRAB, 1)) {
		if (!grab)
			ioctl(fd, EVIOCGRAB, 0);
	} else if (errno == EBUSY) {
		report_grab(path, node, grab);
	} else {
		display_fail(display, path);
	}
	return fd;
}
