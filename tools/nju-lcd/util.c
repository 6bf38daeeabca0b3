// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>

#include "util.h"

#define MAX_FILE	(16 << 20)

void *must_have(void *memory)
{
	if (!memory)
		errx(1, "out of memory");
	return memory;
}

char *brief(const char *format, ...)
{
	static char *ring[64];
	static unsigned int next;
	char **slot = &ring[next++ % ARRAY_SIZE(ring)], *text;
	va_list args;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		text = NULL;
	va_end(args);
	free(*slot);
	*slot = must_have(text);
	return text;
}

char *keep(const char *text)
{
	return must_have(strdup(text));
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

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* The paths that match, ended by NULL. They are never freed. */
char **find_all(const char *pattern)
{
	static char *none[1];
	glob_t found;

	if (glob(pattern, GLOB_BRACE, NULL, &found))
		return none;
	return found.gl_pathv;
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

/* As from brief(). It is empty for a file that cannot be read. */
char *first_line(const char *path)
{
	char *text = slurp(path, NULL), *line;

	if (!text)
		return brief("%s", "");
	line = brief("%.*s", (int)strcspn(text, "\n"), text);
	free(text);
	return line;
}

/* Write to a file of the kernel's. Return 0, or -1 with errno set. */
int try_write(const char *path, const char *text)
{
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

/* Replace a file whole, or not at all. */
void save(const char *path, const void *data, size_t size)
{
	const char *draft = brief("%s.new", path);
	FILE *file = fopen(draft, "we");
	int error;

	if (!file)
		err(1, "cannot write %s", path);
	if (fwrite(data, 1, size, file) == size && !fflush(file) && !fsync(fileno(file)) &&
	    !fclose(file) && !rename(draft, path))
		return;

	error = errno;
	unlink(draft);
	errx(1, "cannot write %s: %s", path, strerror(error));
}
