/* SPDX-License-Identifier: GPL-2.0 */
/* What a program prints for a terminal, in UTF-8, turned into clean lines */
#ifndef TEXT_INPUT_H
#define TEXT_INPUT_H

#include "common/util.h"

struct lines {
	char **rows;
	int count;
};

void input_keep_last(int count);
void input_feed(const char *bytes);
void input_feed_whole(char *text);
struct lines input_lines(void);

#endif
