// SPDX-License-Identifier: GPL-2.0
#include <sys/stat.h>

#include "common/save.h"

static mode_t mode_for(const char *path)
{
	mode_t mask = umask(0);
	struct stat old;

	umask(mask);
	return stat(path, &old) ? 0666 & ~mask : old.st_mode & 0777;
}

static void write_whole(const char *path, mode_t mode, const void *data, size_t size)
{
	char *draft __owned = format("%s.XXXXXX", path);
	int fd = mkostemp(draft, O_CLOEXEC), error;
	FILE *file = fd < 0 ? NULL : fdopen(fd, "w");

	if (!file)
		err(1, "cannot write %s", path);
	/* The boot partition has no modes, and refuses this. */
	fchmod(fd, mode);
	if (fwrite(data, 1, size, file) == size && !fflush(file) && !fsync(fd) && !fclose(file) &&
	    !rename(draft, path))
		return;

	error = errno;
	unlink(draft);
	errx(1, "cannot write %s: %s", path, strerror(error));
}

/* Replace a file whose content the caller has read, atomically. A link stays a link. */
void save_over(const char *path, const void *data, size_t size)
{
	char *target __owned = realpath(path, NULL);

	write_whole(target ? target : path, mode_for(path), data, size);
}

/* Write a file. If it has another content now, keep that as PATH.1.bak or the next number. */
void save(const char *path, const void *data, size_t size)
{
	char *copy __owned = NULL;
	struct stat status;
	size_t old_size;
	char *old __owned = slurp(path, &old_size);

	if (!old && errno != ENOENT)
		err(1, "cannot keep a copy of %s", path);
	if (old && old_size && (old_size != size || memcmp(old, data, size))) {
		for (int serial = 1; !copy || !lstat(copy, &status); serial++)
			replace(&copy, format("%s.%d.bak", path, serial));
		write_whole(copy, mode_for(path), old, old_size);
		printf("Kept the old %s as %s.\n", path, copy);
	}
	save_over(path, data, size);
}
