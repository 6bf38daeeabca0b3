/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of nju-lcd doctor. Each reports what it finds. */
#ifndef DOCTOR_H
#define DOCTOR_H

#include "common/display.h"

/* findings.c. A problem or a remark is followed by advice. Only a problem makes the status 1. */
extern int problems;
__printf(1, 2) void problem(const char *words, ...);
__printf(1, 2) void remark(const char *words, ...);
__printf(1, 2) void advise(const char *words, ...);

#define MAINLINE_ADVICE	"See \"Mainline's device trees\" under Other boards in the manual."

/* overlays.c */
void check_overlays(void);
void check_core_clock(const struct display *display);

/* pins.c; these return whether all is well. */
bool check_pins(const char *node);
bool check_clock_source(const char *node);

/* driver.c */
void check_driver(const char *node, bool explained);

/* backpack.c */
bool advise_on_backpack(const char *node);

/* access.c */
void check_card(const struct display *display);
void check_groups(const struct display *display);

#endif
