/* SPDX-License-Identifier: GPL-2.0 */
/* The subcommands that are not plugins */
#ifndef BUILT_IN_H
#define BUILT_IN_H

#include "common/command.h"

extern const struct command list_command, text_command, clock_command, clear_command;
extern const struct command get_command, set_command;

#endif
