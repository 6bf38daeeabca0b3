/* SPDX-License-Identifier: GPL-2.0 */
/* Files, time and programs, for the guest's programs. A failure ends the process. */
#ifndef GUEST_UTIL_H
#define GUEST_UTIL_H

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1U << (n))
#define MS			1000000LL
#define __printf(a, b)		__attribute__((__format__(__printf__, a, b)))
#define __noreturn		__attribute__((__noreturn__))

__noreturn __printf(1, 2) void die(const char *format, ...);

/* These return memory that is reused after 256 more such calls. */
__printf(1, 2) char *str(const char *format, ...);
char *read_file(const char *path, size_t *size);
char *find_path(const char *pattern);

int try_write(const char *path, const void *data, size_t size);
void write_file(const char *path, const char *text);
int open_file(const char *path, int flags);
bool exists(const char *path);
const char *field(const char *text, const char *name);
long kernel_kilobytes(void);
long program_kilobytes(pid_t program);

int env_number(const char *name, int otherwise);
bool at_full_speed(void);
int64_t now_ns(void);
void sleep_us(int64_t us);
void sleep_ms(int64_t ms);

__printf(1, 2) int shell(const char *format, ...);
void load_module(const char *name);
int unload_module(const char *name);

#endif
