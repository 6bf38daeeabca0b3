/* SPDX-License-Identifier: GPL-2.0 */
/* The displays on the simulated board */
#ifndef SIMULATE_DISPLAYS_H
#define SIMULATE_DISPLAYS_H

#include "guest/model.h"

extern struct rig displays[RIG_SOCKETS];
extern int display_count;

/* displays.c */
void displays_bring_up(char *const *lines);
void displays_find(void);
const struct rig *display_called(const char *name);

/* view.c */
void view_print(const struct rig *display);
void view_print_all(const char *png);
void view_watch(void);

#endif
