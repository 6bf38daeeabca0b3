// SPDX-License-Identifier: GPL-2.0
#include <glob.h>
#include <stdarg.h>
#include <sys/syscall.h>
#include <sys/utsname.h>
#include <time.h>

#include "util.h"

#define SCRATCH_SIZE	32768

void die(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	printf("# ");
	vprintf(format, args);
	printf("\n");
	va_end(args);
	exit(1);
}

static char *scratch(void)
{
	static _Alignas(8) char ring[256][SCRATCH_SIZE];
	static unsigned int next;

	return ring[next++ % ARRAY_SIZE(ring)];
}

char *str(const char *format, ...)
{
	char *text = scratch();
	va_list args;

	va_start(args, format);
	if (vsnprintf(text, SCRATCH_SIZE, format, args) >= SCRATCH_SIZE)
		die("text too long: %.40s", text);
	va_end(args);
	return text;
}

int open_file(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC, 0644);

	if (fd < 0)
		die("cannot open %s: %m", path);
	return fd;
}

char *read_file(const char *path, size_t *size)
{
	int fd = open_file(path, O_RDONLY);
	char *text = scratch();
	size_t used = 0;
	ssize_t got;

	while ((got = read(fd, text + used, SCRATCH_SIZE - 1 - used)) > 0)
		used += got;
	if (got < 0)
		die("cannot read %s: %m", path);
	close(fd);
	text[used] = '\0';
	if (size)
		*size = used;
	return text;
}

/* The first path that matches, or NULL */
char *find_path(const char *pattern)
{
	char *path = NULL;
	glob_t found;

	if (!glob(pattern, 0, NULL, &found))
		path = str("%s", found.gl_pathv[0]);
	globfree(&found);
	return path;
}

/* Write with one call. Returns 0 or an error number. */
int try_write(const char *path, const void *data, size_t size)
{
	int flags = O_WRONLY | (strncmp(path, "/tmp/", 5) ? 0 : O_CREAT | O_TRUNC);
	int fd = open(path, flags, 0644);
	int err;

	if (fd < 0)
		return errno;
	errno = EMSGSIZE;
	err = write(fd, data, size) == (ssize_t)size ? 0 : errno;
	close(fd);
	return err;
}

void write_file(const char *path, const char *text)
{
	int err = try_write(path, text, strlen(text));

	if (err)
		die("cannot write '%.200s' to %s: %s", text, path, strerror(err));
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

/* The value on the line "name value" of @text */
const char *field(const char *text, const char *name)
{
	size_t length = strlen(name);

	for (const char *line = text; *line; line += strcspn(line, "\n") + 1)
		if (!strncmp(line, name, length) && line[length] == ' ')
			return str("%.*s", (int)strcspn(line + length + 1, "\n"),
				   line + length + 1);
	die("no %s in: %s", name, text);
}

/* The kernel's memory that it cannot give back */
long kernel_kilobytes(void)
{
	return atol(field(read_file("/proc/meminfo", NULL), "SUnreclaim:"));
}

/* A program's heap, stack and other memory that no file holds */
long program_kilobytes(pid_t program)
{
	const char *line = strstr(read_file(str("/proc/%d/status", program), NULL), "RssAnon:");

	if (!line)
		die("process %d has ended", program);
	return atol(line + strlen("RssAnon:"));
}

/*
 * The checking kernels are ten times slower, and their CPUs take turns. Tests run
 * there too, but cannot hold them to a deadline of the chip's.
 */
bool at_full_speed(void)
{
	return !exists("/proc/lockdep_stats");
}

int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 * MS + now.tv_nsec;
}

void sleep_us(int64_t us)
{
	struct timespec left = { us / 1000000, us % 1000000 * 1000 };

	while (nanosleep(&left, &left))
		;
}

void sleep_ms(int64_t ms)
{
	sleep_us(ms * 1000);
}

int shell(const char *format, ...)
{
	char *command = scratch();
	va_list args;

	va_start(args, format);
	vsnprintf(command, SCRATCH_SIZE, format, args);
	va_end(args);
	return system(command);
}

/* What the module depends on has to be loaded already. */
void load_module(const char *name)
{
	struct utsname kernel;
	char *folder = str("/sys/module/%s/initstate", name), *dash = strchr(folder, '-');
	int fd;

	if (dash)
		*dash = '_';
	if (exists(folder))
		return;
	uname(&kernel);
	fd = open_file(str("/lib/modules/%s/%s.ko", kernel.release, name), O_RDONLY);
	if (syscall(SYS_finit_module, fd, "", 0))
		die("cannot load %s: %m", name);
	close(fd);
}

/* Returns 0, also if it was not loaded, or an error number. */
int unload_module(const char *name)
{
	return syscall(SYS_delete_module, name, O_NONBLOCK) && errno != ENOENT ? errno : 0;
}

/* The number in an environment variable, or @otherwise if that is unset or empty */
int env_number(const char *name, int otherwise)
{
	const char *value = getenv(name);

	return value && *value ? atoi(value) : otherwise;
}
