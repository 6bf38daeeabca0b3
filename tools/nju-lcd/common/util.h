/* SPDX-License-Identifier: GPL-2.0 */
/* Strings and small files. These functions exit with a one-line error if they cannot go on. */
#ifndef UTIL_H
#define UTIL_H

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1U << (n))
#define __printf(a, b)		__attribute__((__format__(__printf__, a, b)))
#define __noreturn		__attribute__((__noreturn__))

/* A variable with one of these attributes is freed at the end of its block. */
#define __owned			__attribute__((__cleanup__(free_owned)))
#define __globbed		__attribute__((__cleanup__(globfree)))

#define EXIT_USAGE	2

static inline void free_owned(void *variable)
{
	free(*(void **)variable);
}

void *must_have(void *memory);
/* Throughout the command, the caller must free a returned char * that is not const. */
char *keep(const char *text);
__printf(1, 2) char *format(const char *pattern, ...);
__printf(2, 3) void append(char **text, const char *pattern, ...);
void replace(char **variable, char *text);
bool ends_with(const char *text, const char *end);
bool starts_with(const char *text, const char *start);
bool parse_number(const char *text, int least, int most, int *number);
bool parse_thousandths(const char *text, int most, int *thousandths);
char *join_words(char *const *words);
int64_t now_ms(void);

bool exists(const char *path);
bool exists_in(const char *folder, const char *name);
__printf(1, 2) glob_t find_all(const char *pattern, ...);
char *read_line(const char *folder, const char *name);
char *slurp(const char *path, size_t *size);
char *programs_that_use(const char *path);
int try_write(const char *folder, const char *name, const char *text);
int run_program(char *const *words);

#endif
