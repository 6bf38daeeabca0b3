// SPDX-License-Identifier: GPL-2.0
/* A person at a terminal, who runs a command in /tmp/home and answers it. */
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>

#include "test.h"

/* A command that is quiet for this long in the middle of a line has asked something. */
#define PAUSE_MS	200

static char said[1 << 16];
static size_t said_size;
static int terminal;
static pid_t child;

void converse(const char *command)
{
	struct termios settings;

	said_size = 0;
	*said = '\0';
	child = forkpty(&terminal, NULL, NULL, NULL);
	check(child >= 0);
	if (child)
		return;

	tcgetattr(STDIN_FILENO, &settings);
	settings.c_lflag &= ~ECHO;
	settings.c_oflag &= ~OPOST;
	tcsetattr(STDIN_FILENO, TCSANOW, &settings);
	execl("/bin/sh", "sh", "-c", str("mkdir -p /tmp/home; cd /tmp/home; %s", command), NULL);
	_exit(127);
}

static bool listen_once(void)
{
	ssize_t got = read(terminal, said + said_size, sizeof(said) - 1 - said_size);

	if (got <= 0)
		return false;
	said_size += got;
	said[said_size] = '\0';
	return true;
}

/* All that the command has said since the last answer, up to a question; or NULL at its end */
const char *hear(void)
{
	for (;;) {
		bool asking = said_size && said[said_size - 1] == ' ';

		if (!poll(&(struct pollfd) { terminal, POLLIN, 0 }, 1, asking ? PAUSE_MS : -1))
			return said;
		if (!listen_once())
			return NULL;
	}
}

/* With NULL, the answer is given at the panel. */
void say(const char *answer)
{
	said_size = 0;
	*said = '\0';
	if (answer)
		dprintf(terminal, "%s\n", answer);
}

/* Wait for the end, after any @signal. Return the status as a shell gives it. */
int hang_up(int signal)
{
	int status;

	if (signal)
		kill(-child, signal);
	while (listen_once())
		;
	check_equal(waitpid(child, &status, 0), child);
	/* A read that races with the other side's close can fail before the last bytes are in. */
	while (listen_once())
		;
	close(terminal);
	return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

const char *heard(void)
{
	return said;
}

int run_command(const char *command)
{
	converse(command);
	return hang_up(0);
}

/* With no @command, it is that which converse() has started. */
void check_one_line(const char *command, int status, const char *words)
{
	int ended = command ? run_command(command) : hang_up(0);

	if (ended != status || !strstr(said, words) || strncmp(said, "nju-lcd: ", 9) ||
	    strchr(said, '\n') != said + said_size - 1)
		die("%s gives %d, not %d and one line with \"%s\": %s", command ? command : "it",
		    ended, status, words, said);
}

/* The display has what the console's own renderer makes of @text, after the command @set_font. */
void check_dots_in(const struct rig *rig, const char *set_font, const char *text)
{
	struct picture seen, wanted;

	sleep_ms(300);
	seen = shown_picture(rig);
	check_equal(shell("nju-console 16x2 3 && %s", set_font), 0);
	write_file("/dev/tty3", str("\033%%G\033[2J\033[H\033[?25l%s", text));
	sleep_ms(300);
	wanted = shown_picture(rig);
	check_equal(shell("nju-console off 3"), 0);
	check(lit_dots(&wanted));
	check_picture(&seen, &wanted);
}

void check_dots(const struct rig *rig, const char *text)
{
	check_dots_in(rig, "true", text);
}

void set_time(int hour, int minute, int second, int ms)
{
	struct timespec time = { 1800000000 / 86400 * 86400 + hour * 3600 + minute * 60 + second,
				 ms * MS };

	check(!clock_settime(CLOCK_REALTIME, &time));
}

/* A fresh home and boot partition */
void add_firmware(const char *config)
{
	write_file("/tmp/config.txt", config);
	check_equal(shell("rm -rf /boot /tmp/home /etc/modprobe.d && "
			  "mkdir -p /boot/firmware /etc/modprobe.d && "
			  "cp -R /overlays /tmp/config.txt /boot/firmware"), 0);
}
