// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor: printing problems, remarks and advice */
#include <stdarg.h>

#include "doctor.h"

int problems;

static void print_between(const char *before, const char *words, va_list args, const char *after)
{
	fputs(before, stdout);
	vprintf(words, args);
	fputs(after, stdout);
}

void problem(const char *words, ...)
{
	va_list args;

	va_start(args, words);
	print_between("Problem: ", words, args, ".\n");
	va_end(args);
	problems++;
}

void remark(const char *words, ...)
{
	va_list args;

	va_start(args, words);
	print_between("Remark: ", words, args, ".\n");
	va_end(args);
}

void advise(const char *words, ...)
{
	va_list args;

	va_start(args, words);
	print_between("  ", words, args, "\n");
	va_end(args);
}
