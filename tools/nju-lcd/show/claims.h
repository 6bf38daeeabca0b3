/* SPDX-License-Identifier: GPL-2.0 */
/* Coordination between the commands that use one display. A set of rows has a bit for each row. */
#ifndef CLAIMS_H
#define CLAIMS_H

#include "common/display.h"

/* A claim expires this long after it was last renewed, so a stopped process blocks nobody. */
#define LEASE_MS	2000

/**
 * enum claim - the kinds of claim that a command can hold on rows
 * @CLAIM_OWNER: the command still has to draw these rows: its text moves, or waits under a notice
 * @CLAIM_NOTICE: the command covers these rows with a notice
 * @CLAIM_WANTED: added to CLAIM_OWNER or CLAIM_NOTICE, asks other commands to give up that claim
 * @CLAIM_CLOCK: these rows show the command's clock. This claim does not expire.
 * @CLAIM_TURN: no other command may draw, or change a claim
 */
enum claim { CLAIM_OWNER, CLAIM_NOTICE, CLAIM_WANTED, CLAIM_CLOCK = 4, CLAIM_TURN };

/* @fd holds the locks on the file @path. @inotify reports changes by other commands. */
struct claims {
	char *path;
	int fd, inotify;
};

struct claims claims_open(const struct display *display);
int claims_listen(struct claims *claims);
void claims_notify(const struct claims *claims);
void turn_begin(const struct claims *claims);
void turn_end(const struct claims *claims);

/* Call these between turn_begin() and turn_end(). */
void claim_hold(const struct claims *claims, enum claim claim, uint32_t rows);
uint32_t claim_of_others(const struct claims *claims, enum claim claim);
void claim_evict(const struct claims *claims, enum claim claim, uint32_t rows);

#endif
