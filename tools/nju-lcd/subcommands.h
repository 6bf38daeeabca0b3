/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SUBCOMMANDS_H
#define SUBCOMMANDS_H

#include "common/command.h"

extern const struct command bar_command, bring_up_command, clear_command, clock_command;
extern const struct command doctor_command, get_command, image_command, keys_command;
extern const struct command list_command, map_command, set_command, text_command;

#endif
