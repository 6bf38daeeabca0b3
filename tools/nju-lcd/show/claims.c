// SPDX-License-Identifier: GPL-2.0
/*
 * A claim is a lock on a range of one of the display's sysfs files. That needs no daemon, works
 * between users, and ends with the process. Each claim on each row has its own region of the
 * file, where an offset is a time in milliseconds. A claim locks the next LEASE_MS of its region,
 * and the other commands look only at the present, so a claim that is not renewed expires.
 */
#include <sys/inotify.h>

#include "claims.h"

#define MAX_ROWS	32
#define REGION_SIZE	((off_t)1 << 44)
#define RETRY_US	2000

struct claims claims_open(const struct display *display)
{
	struct claims claims = { .inotify = -1 };
	const char *file = display->has & HAS_PIXELS ? "console" : "message";

	claims.path = format("%s/%s", display->folder, file);
	claims.fd = display_open(display, claims.path, O_RDWR);
	return claims;
}

/* Return a descriptor that becomes readable when another command calls claims_notify(), or -1. */
int claims_listen(struct claims *claims)
{
	char events[BUFSIZ];

	if (claims->inotify < 0) {
		claims->inotify = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
		inotify_add_watch(claims->inotify, claims->path, IN_CLOSE_WRITE);
	}
	while (read(claims->inotify, events, sizeof(events)) > 0)
		;
	return claims->inotify;
}

void claims_notify(const struct claims *claims)
{
	close(open(claims->path, O_WRONLY | O_CLOEXEC));
}

static struct flock range(int type, enum claim claim, int row, off_t start, off_t length)
{
	start += (claim * MAX_ROWS + row) * REGION_SIZE;
	return (struct flock) { .l_type = type, .l_start = start, .l_len = length };
}

/* Claim or renew @rows, and give up this claim on all other rows. */
void claim_hold(const struct claims *claims, enum claim claim, uint32_t rows)
{
	struct flock lock = range(F_UNLCK, claim, 0, 0, MAX_ROWS * REGION_SIZE);
	off_t now = now_ms(), length = claim == CLAIM_CLOCK ? REGION_SIZE - now : LEASE_MS;

	fcntl(claims->fd, F_OFD_SETLK, &lock);
	for (; rows; rows &= rows - 1) {
		lock = range(F_RDLCK, claim, ffs(rows) - 1, now, length);
		fcntl(claims->fd, F_OFD_SETLK, &lock);
	}
}

static bool is_locked(const struct claims *claims, struct flock lock)
{
	return !fcntl(claims->fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
}

/* The rows on which another command has @claim now */
uint32_t claim_of_others(const struct claims *claims, enum claim claim)
{
	uint32_t rows = 0;

	if (!is_locked(claims, range(F_WRLCK, claim, 0, 0, MAX_ROWS * REGION_SIZE)))
		return 0;
	for (int row = 0; row < MAX_ROWS; row++)
		if (is_locked(claims, range(F_WRLCK, claim, row, now_ms(), 1)))
			rows |= BIT(row);
	return rows;
}

void turn_begin(const struct claims *claims)
{
	for (;;) {
		struct flock lock = range(F_WRLCK, CLAIM_TURN, 0, now_ms(), LEASE_MS);

		if (!fcntl(claims->fd, F_OFD_SETLK, &lock) || errno != EAGAIN)
			return;
		usleep(RETRY_US);
	}
}

void turn_end(const struct claims *claims)
{
	claim_hold(claims, CLAIM_TURN, 0);
}

/* Wait until the other commands have given up @claim on @rows, or until it has expired. */
void claim_evict(const struct claims *claims, enum claim claim, uint32_t rows)
{
	while (claim_of_others(claims, claim) & rows) {
		claim_hold(claims, CLAIM_WANTED + claim, rows);
		turn_end(claims);
		claims_notify(claims);
		usleep(RETRY_US);
		turn_begin(claims);
	}
	claim_hold(claims, CLAIM_WANTED + claim, 0);
}
