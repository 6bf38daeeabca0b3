// SPDX-License-Identifier: GPL-2.0
#include <libudev.h>
#include <poll.h>
#include <signal.h>
#include <sys/param.h>
#include <sys/signalfd.h>

#include "common/events.h"

static const struct display *watched;
static struct udev_monitor *monitor;
static void (*tidy_up)(void *data), (*tidy_on_leaving)(void);
static void *tidy_data;
static int signals = -1;
static sigset_t caught;

/* From now on, a wait ends the program if @display loses its driver. NULL stops that. */
void wait_watch(const struct display *display)
{
	if (display == watched)
		return;
	watched = display;
	monitor = udev_monitor_unref(monitor);
	if (!display)
		return;
	monitor = udev_monitor_new_from_netlink(NULL, "kernel");
	if (monitor)
		udev_monitor_enable_receiving(monitor);
}

static void leave(void *unused)
{
	tidy_on_leaving();
}

/* Run @tidy when the program exits or is ended by a signal. @tidy must not call exit(). */
void on_leaving(void (*tidy)(void))
{
	atexit(tidy);
	tidy_on_leaving = tidy;
	on_signal_to_end(leave, NULL);
}

void on_signal_to_end(void (*tidy)(void *data), void *data)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGTERM, SIGPIPE };
	struct sigaction action;

	tidy_up = tidy;
	tidy_data = data;
	sigemptyset(&caught);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		if (!sigaction(endings[i], NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&caught, endings[i]);
	signals = signalfd(-1, &caught, SFD_CLOEXEC);
	if (signals >= 0)
		sigprocmask(SIG_BLOCK, &caught, NULL);
}

static void read_event(void)
{
	struct udev_device *device = udev_monitor_receive_device(monitor);

	if (device && !strcmp(udev_device_get_syspath(device), watched->folder) &&
	    !strcmp(udev_device_get_action(device), "unbind"))
		errx(1, "the display %s has gone", watched->name);
	udev_device_unref(device);
}

static int timeout_for(int64_t due)
{
	return due == NEVER ? -1 : MAX(due - now_ms(), 0);
}

static int wait_for(int first, short events, int second, int64_t due)
{
	struct pollfd fds[] = {
		{ .fd = signals, .events = POLLIN },
		{ .fd = monitor ? udev_monitor_get_fd(monitor) : -1, .events = POLLIN },
		{ .fd = first, .events = events },
		{ .fd = second, .events = POLLIN },
	};

	fflush(stdout);
	while (poll(fds, ARRAY_SIZE(fds), timeout_for(due))) {
		if (fds[0].revents) {
			tidy_up(tidy_data);
			/* The signal is still pending, and now ends the program as usual. */
			sigprocmask(SIG_UNBLOCK, &caught, NULL);
		}
		if (fds[1].revents)
			read_event();
		else if (fds[2].revents)
			return first;
		else if (fds[3].revents)
			return second;
	}
	return -1;
}

/*
 * Wait until @first or @second is readable and return it, or return -1 at the time @due. Pass
 * -1 for a descriptor that is not used.
 */
int wait_until(int first, int second, int64_t due)
{
	return wait_for(first, POLLIN, second, due);
}

/* The same, but @file is in sysfs, and counts once it has changed since it was last read. */
int wait_for_change(int file, int second, int64_t due)
{
	return wait_for(file, POLLPRI, second, due);
}

/*
 * The caller may wait for a lock or a pipe that this process has inherited, so close those.
 * They are the descriptors that lack FD_CLOEXEC.
 */
void go_into_background(void)
{
	glob_t found __globbed = find_all("/proc/self/fd/*");
	/* A service with DevicePolicy=strict may be allowed only to read /dev/null. */
	int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);

	for (size_t i = 0; i < found.gl_pathc; i++) {
		int fd = atoi(basename(found.gl_pathv[i]));

		if (fd > STDERR_FILENO && !fcntl(fd, F_GETFD))
			close(fd);
	}
	if (nothing < 0 || daemon(false, true))
		err(1, "cannot go into the background");
	/* Drop a hang-up that came from the caller's terminal before daemon() had left it. */
	signal(SIGHUP, signal(SIGHUP, SIG_IGN));
	for (int fd = 0; fd <= STDERR_FILENO; fd++)
		dup2(nothing, fd);
	close(nothing);
}
