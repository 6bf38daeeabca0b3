/* SPDX-License-Identifier: GPL-2.0 */
/* The command's only sleep, which also handles signals and the removal of the display */
#ifndef EVENTS_H
#define EVENTS_H

#include "common/display.h"

#define NEVER	INT64_MAX

void wait_watch(const struct display *display);
void on_leaving(void (*tidy)(void));
void on_signal_to_end(void (*tidy)(void *data), void *data);
int wait_until(int first, int second, int64_t due);
int wait_for_change(int file, int second, int64_t due);
void go_into_background(void);

#endif
