/* SPDX-License-Identifier: GPL-2.0 */
/* A Raspberry Pi's config.txt, read as its firmware does */
#ifndef CONFIG_TXT_H
#define CONFIG_TXT_H

#include "common/util.h"

/* APPLIES_PERHAPS is for filters that only the firmware can evaluate, such as a GPIO's level. */
enum applies { APPLIES_NOT, APPLIES_PERHAPS, APPLIES };

/**
 * struct config_line - a setting, in config.txt or a file that it includes
 * @file: the file that has the line
 * @number: the line's number in @file
 * @applies: whether the line applies to this Pi, given the filters
 * @filter: the filter that decides @applies
 * @text: the line, less any comment
 * @name: what comes before the '='
 * @value: what comes after the '='
 * @commented: a comment follows @text
 */
struct config_line {
	const char *file;
	int number;
	enum applies applies;
	const char *filter, *text, *name, *value;
	bool commented;
};

const char *config_folder(void);
const struct config_line *config_lines(void);
const char *config_value(const char *name, const char *otherwise);
char *config_overlay_prefix(void);
void *config_read_overlay(const char *name, const char *ending);
void config_add_overlay(const char *name, const char *after);

#endif
