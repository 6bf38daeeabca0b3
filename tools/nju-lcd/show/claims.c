// SPDX-License-Identifier: GPL-2.0
/*
 * A claim is a lock on bytes of one of the display's sysfs files, a byte for each
 * row. That needs no daemon and no folder, works between users, and ends with the
 * program however that ends. To ask for a claim, a program locks other bytes and
 * closes the file once, which inotify tells to all the others.
 */
#include <sys/inotify.h>

#include "claims.h"

#define MAX_ROWS	32
/* A program that does not give way within this time has been stopped, and is passed over. */
#define PATIENCE_MS	3000
#define RETRY_US	2000

static char *path;
static int locks = -1, bell = -1;

void claims_open(const struct display *display)
{
	path = format("%s/%s", display->folder, display->has & HAS_DOTS ? "console" : "message");
	/* The drivers of version 1.1.0 run until the next boot, and lack the first. */
	if (!exists(path))
		replace(&path, format("%s/invert", display->folder));
	locks = display_open(display, path, O_WRONLY);
}

/* Return a descriptor that can be read once another program has rung or written, or -1. */
int claims_listen(void)
{
	char events[BUFSIZ];

	if (bell < 0) {
		bell = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
		inotify_add_watch(bell, path, IN_CLOSE_WRITE);
	}
	while (read(bell, events, sizeof(events)) > 0)
		;
	return bell;
}

void claims_ring(void)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);

	if (fd >= 0)
		close(fd);
}

static struct flock bytes_of(enum claim claim, bool wish, struct area area, int type)
{
	return (struct flock) {
		.l_type = type,
		.l_start = (2 * claim + wish) * MAX_ROWS + area.top,
		.l_len = area.height,
	};
}

static bool set_lock(enum claim claim, bool wish, struct area area, int type)
{
	struct flock lock = bytes_of(claim, wish, area, type);

	return !fcntl(locks, F_OFD_SETLK, &lock);
}

static bool another_has(enum claim claim, bool wish, struct area area)
{
	struct flock lock = bytes_of(claim, wish, area, F_WRLCK);

	return !fcntl(locks, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
}

/* Get @claim, from whoever has it. */
void claim_take(enum claim claim, struct area area)
{
	int64_t end = now_ms() + PATIENCE_MS;
	bool asked = false;

	while (!set_lock(claim, false, area, F_WRLCK) && now_ms() < end) {
		if (claim != CLAIM_TURN && !asked) {
			asked = set_lock(claim, true, area, F_WRLCK);
			claims_ring();
		}
		usleep(RETRY_US);
	}
	if (asked)
		set_lock(claim, true, area, F_UNLCK);
}

/* Get @claim if it is free. */
void claim_try(enum claim claim, struct area area)
{
	set_lock(claim, false, area, F_WRLCK);
}

void claim_drop(enum claim claim)
{
	set_lock(claim, false, (struct area) { 0, MAX_ROWS }, F_UNLCK);
}

bool claim_is_held(enum claim claim, struct area area)
{
	return another_has(claim, false, area);
}

bool claim_is_wanted(enum claim claim, struct area area)
{
	return another_has(claim, true, area);
}
