/* SPDX-License-Identifier: GPL-2.0 */
/* Lines of UTF-8 on any chip: wrapping, pages and rows */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "show.h"

extern const char *const alignments[];

/* The options of every subcommand that shows text */
#define LAYOUT_OPTIONS(look)								\
	{ 0, "row", "N", "Use only row N, counted from 1",				\
	  .number = &(look).row, .most = MAX_LINES },					\
	{ 0, "align", "left|center|right", "Align the rows that fit",			\
	  .number = &(look).align, .choices = alignments },				\
	{ 'l', "large", NULL, "NJU6635, NJU6580: one row at double height",		\
	  .flag = &(look).large },							\
	{ 'F', "font", "FONT", "NJU6580: 16x2, 19x2, 24x2, 24x3 or a console font",	\
	  .text = &(look).font }

struct show *layout_open(const struct look *look);
bool layout_fits(const char *line);
void layout_show(char *const *lines, int count);

#endif
