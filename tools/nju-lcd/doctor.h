/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of nju-lcd doctor. Each reports what it finds. */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "display.h"

void report(const char *problem, const char *cure);
void check_overlays(void);
void check_core_clock(const struct display *display);
void check_pins(const char *node);
void check_driver(const char *node);

#endif
