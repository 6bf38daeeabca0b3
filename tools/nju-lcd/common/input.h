/* SPDX-License-Identifier: GPL-2.0 */
/* The NJU6436's input devices */
#ifndef INPUT_H
#define INPUT_H

#include "common/display.h"

int input_open(const struct display *display, enum node node, bool grab);

#endif
