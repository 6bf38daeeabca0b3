// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <spawn.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <time.h>

#include "common/util.h"

#define MAX_FILE	(16 << 20)

void *must_have(void *memory)
{
	if (!memory)
		errx(1, "out of memory");
	return memory;
}

char *keep(const char *text)
{
	return must_have(strdup(text));
}

static char *format_list(const char *pattern, va_list args)
{
	char *text;

	if (vasprintf(&text, pattern, args) < 0)
		text = NULL;
	return must_have(text);
}

char *format(const char *pattern, ...)
{
	va_list args;
	char *text;

	va_start(args, pattern);
	text = format_list(pattern, args);
	va_end(args);
	return text;
}

/* Append to an allocated string, which may be NULL. */
void append(char **text, const char *pattern, ...)
{
	char *more __owned = NULL;
	va_list args;

	va_start(args, pattern);
	more = format_list(pattern, args);
	va_end(args);
	replace(text, format("%s%s", *text ? *text : "", more));
}

/* Free the string in @variable, and store @text there. */
void replace(char **variable, char *text)
{
	free(*variable);
	*variable = text;
}

bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && !strcmp(text + strlen(text) - strlen(end), end);
}

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

bool parse_number(const char *text, int least, int most, int *number)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end || value < least || value > most)
		return false;
	*number = value;
	return true;
}

/* Parse a decimal number. Both a point and a comma work, so a script runs in every locale. */
bool parse_thousandths(const char *text, int most, int *thousandths)
{
	char *end;
	int64_t value = strtoll(text, &end, 10);

	if (!strpbrk(text, "0123456789") || strchr(text, '-') || value > most)
		return false;
	value *= 1000;
	if (*end == '.' || *end == ',')
		for (int worth = 100; isdigit((uint8_t)*++end); worth /= 10)
			value += worth * (*end - '0');
	if (*end || value > most)
		return false;
	*thousandths = value;
	return true;
}

/* Join the NULL-terminated @words with spaces. */
char *join_words(char *const *words)
{
	size_t size = 1;
	char *text, *end;

	for (char *const *word = words; *word; word++)
		size += strlen(*word) + 1;
	text = must_have(calloc(1, size));
	for (end = text; *words; words++)
		end = stpcpy(stpcpy(end, *words), words[1] ? " " : "");
	return text;
}

int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

bool exists_in(const char *folder, const char *name)
{
	char *path __owned = format("%s/%s", folder, name);

	return exists(path);
}

/* Return the paths that match. Store the result in a __globbed variable. */
glob_t find_all(const char *pattern, ...)
{
	char *wanted __owned = NULL;
	glob_t found = {};
	va_list args;

	va_start(args, pattern);
	wanted = format_list(pattern, args);
	va_end(args);
	glob(wanted, GLOB_BRACE, NULL, &found);
	return found;
}

/* A whole file with a zero byte after it, for the caller to free; or NULL, with errno set */
char *slurp(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC), error;
	char *text = NULL;
	size_t used = 0;
	ssize_t got;

	if (fd < 0)
		return NULL;
	do {
		text = must_have(realloc(text, used + BUFSIZ + 1));
		got = read(fd, text + used, BUFSIZ);
		used += got;
	} while (got > 0 && used <= MAX_FILE);
	error = got > 0 ? EFBIG : errno;
	close(fd);
	if (got) {
		free(text);
		errno = error;
		return NULL;
	}

	text[used] = '\0';
	if (size)
		*size = used;
	return text;
}

/* Return a file's first line, or an empty string if the file cannot be read. */
char *read_line(const char *folder, const char *name)
{
	char *path __owned = format("%s/%s", folder, name);
	char *text = slurp(path, NULL);

	if (!text)
		return keep("");
	text[strcspn(text, "\n")] = '\0';
	return text;
}

/* The names of the other programs that have @path open, as far as this user can see; or NULL */
char *programs_that_use(const char *path)
{
	glob_t links __globbed = find_all("/proc/[0-9]*/fd/*");
	char target[PATH_MAX], *names = NULL;

	for (size_t i = 0; i < links.gl_pathc; i++) {
		char *link = links.gl_pathv[i], *name __owned = NULL;

		if (atoi(link + strlen("/proc/")) == getpid() || !realpath(link, target) ||
		    strcmp(target, path))
			continue;
		*strstr(link, "/fd/") = '\0';
		name = read_line(link, "comm");
		if (!names || !ends_with(names, name))
			append(&names, "%s%s", names ? " or " : "", name);
	}
	return names;
}

/* Write to an existing file, such as a sysfs attribute. Return 0, or -1 with errno set. */
int try_write(const char *folder, const char *name, const char *text)
{
	char *path __owned = format("%s/%s", folder, name);
	int fd = open(path, O_WRONLY | O_CLOEXEC), error;
	ssize_t done;

	if (fd < 0)
		return -1;
	done = write(fd, text, strlen(text));
	error = errno;
	close(fd);
	errno = error;
	return done < 0 ? -1 : 0;
}

/* Return 0 if the program succeeds, -1 if it cannot be started, and 1 if it fails. */
int run_program(char *const *words)
{
	pid_t child;
	int status;

	fflush(stdout);
	if (posix_spawnp(&child, *words, NULL, NULL, words, environ))
		return -1;
	return waitpid(child, &status, 0) < 0 || status;
}
