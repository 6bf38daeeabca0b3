/* SPDX-License-Identifier: GPL-2.0 */
/* Chips that are wired as their pages say, on the pins that the device tree gives them */
#ifndef GUEST_WIRING_H
#define GUEST_WIRING_H

#include "rig.h"

void wiring_add_line(const char *line);
int wiring_plug_all(struct rig *rigs);
void wiring_map_digits(const struct rig *panel);
void wiring_bind(const struct rig *rig);

#endif
