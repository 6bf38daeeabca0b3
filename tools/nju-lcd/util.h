/* SPDX-License-Identifier: GPL-2.0 */
/* Strings and small files. What cannot be done ends the program with one line. */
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

#define EXIT_USAGE	2

void *must_have(void *memory);
/* The result is reused after 64 more calls; keep() makes one last. */
__printf(1, 2) char *brief(const char *format, ...);
char *keep(const char *text);
bool starts_with(const char *text, const char *start);
bool parse_number(const char *text, int least, int most, int *number);

bool exists(const char *path);
char **find_all(const char *pattern);
char *slurp(const char *path, size_t *size);
char *first_line(const char *path);
int try_write(const char *path, const char *text);
void save(const char *path, const void *data, size_t size);

#endif
