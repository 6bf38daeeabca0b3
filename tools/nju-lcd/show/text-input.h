/* SPDX-License-Identifier: GPL-2.0 */
/* What a program prints for a terminal, turned into clean lines */
#ifndef TEXT_INPUT_H
#define TEXT_INPUT_H

#include "common/util.h"

/* @rows owns @count lines of UTF-8. */
struct lines {
	char **rows;
	int count;
};

void input_start(int most, bool keeps_last);
void input_feed(const char *bytes, size_t size);
void input_feed_whole(char *bytes, size_t size);
struct lines input_lines(bool ended);
void lines_free(struct lines *lines);

#endif
