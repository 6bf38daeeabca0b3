/* SPDX-License-Identifier: GPL-2.0 */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "common/display.h"

/* The command line. What it does not give is 0 or NULL, or has the default from main.c. */
struct options {
	const char *display, *font, *encoding, *format, *output;
	bool json, follow, large, dither, steady, overlay_prefix;
	int speed, threshold;
	char **words;
};

/* Each returns the exit status. */
int run_list(const struct options *options);
int run_text(const struct options *options);
int run_image(const struct options *options);
int run_clock(const struct options *options);
int run_doctor(const struct options *options);
int run_map(const struct options *options);
int run_bring_up(const struct options *options);

#endif
