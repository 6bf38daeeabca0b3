// SPDX-License-Identifier: GPL-2.0
#include <syslog.h>

#include "common/kernel-log.h"

/* Return the kernel's warnings and errors that contain @about and not @without, if readable. */
char *klog_lines(const char *about, const char *without)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[8192], *lines;
	size_t size;
	FILE *out = must_have(open_memstream(&lines, &size));
	ssize_t got;

	while ((got = read(fd, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		const char *text;

		record[got > 0 ? got : 0] = '\0';
		record[strcspn(record, "\n")] = '\0';
		text = strchr(record, ';');
		if (text && LOG_PRI(atoi(record)) <= LOG_WARNING && strstr(text, about) &&
		    !(without && strstr(text, without)))
			fprintf(out, "%s\n", text + 1);
	}
	close(fd);
	fclose(out);
	return lines;
}
