// SPDX-License-Identifier: GPL-2.0
/* nju-system wire|test */
#include <stdarg.h>
#include <sys/wait.h>

#include "system.h"

void expect(bool holds, const char *what)
{
	if (!holds)
		die("this does not hold: %s", what);
}

/* Run a shell command as the default user, in her home. It has to succeed. */
void as_pi(const char *format, ...)
{
	char command[4096];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);
	write_file("/tmp/command", command);
	if (shell("cd /home/pi && HOME=$PWD LANG=C.UTF-8 setpriv --reuid pi --regid pi "
		  "--init-groups sh -e /tmp/command >/tmp/said 2>&1"))
		die("%s fails: %s", command, read_file("/tmp/said", NULL));
}

static void run(const struct step *step)
{
	pid_t child = fork();
	int status;

	if (!child) {
		step->run();
		expect(!board_count("violations"), "no violation");
		exit(0);
	}
	waitpid(child, &status, 0);
	if (status)
		shell("journalctl -n 10 | sed 's/^/# /'");
	printf("%s system.%s [%s]\n", status ? "not ok" : "ok", step->name,
	       exists("/sys/module/vkms") ? "hdmi" : "alone");
}

int main(int argc, char **argv)
{
	setlinebuf(stdout);
	if (argc == 2 && !strcmp(argv[1], "wire")) {
		wire_chips();
		return 0;
	}
	if (argc != 2 || strcmp(argv[1], "test"))
		die("usage: nju-system wire|test");

	for (const struct step *step = steps; step->name; step++)
		run(step);
	write_file("/dev/kmsg", "nju-job ended with status 0\n");
	return 0;
}
