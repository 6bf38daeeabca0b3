/* SPDX-License-Identifier: GPL-2.0 */
/* Random actions and faults at random moments, after which a driver has to come right by itself. */
#ifndef TESTS_RECOVERY_H
#define TESTS_RECOVERY_H

#include "test.h"

typedef void action_t(const struct rig *rig);

void fail_transfers(const struct rig *rig);
void lose_an_interrupt(const struct rig *rig);
void suspend(const struct rig *rig);
void change_contrast(const struct rig *rig);
void change_icons(const struct rig *rig);
void check_contrast(const struct rig *rig);
void kill_a_writer(const char *path, const char *text);

/* Both lists end with NULL. @stop ends all that would go on for ever. */
void run_rounds(const struct rig *rig, action_t *const *uses, action_t *const *faults,
		action_t *stop, action_t *verify);

#endif
