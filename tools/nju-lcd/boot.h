/* SPDX-License-Identifier: GPL-2.0 */
/* A Raspberry Pi's boot partition */
#ifndef BOOT_H
#define BOOT_H

#include "util.h"

/* A line of config.txt, or of a file that it includes. @filter is the section it is under. */
struct boot_line {
	const char *file, *filter, *text;
	int number;
};

const char *boot_folder(void);
const struct boot_line *boot_lines(void);
long boot_setting(const char *name);
void boot_add_overlay(const char *name);

#endif
