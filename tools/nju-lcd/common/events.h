/* SPDX-License-Identifier: GPL-2.0 */
/* The one place where the program sleeps, and so where it meets signals and a lost display */
#ifndef EVENTS_H
#define EVENTS_H

#include "common/display.h"

#define FOREVER	-1

void wait_watch(const struct display *display);
void on_leaving(void (*tidy)(void));
void on_signal_to_end(void (*tidy)(void));
int wait_for(int first, int second, int timeout_ms);

#endif
