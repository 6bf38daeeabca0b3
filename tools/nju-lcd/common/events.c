// SPDX-License-Identifier: GPL-2.0
#include <libudev.h>
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>

#include "common/events.h"

static const struct display *watched;
static struct udev_monitor *monitor;
static void (*tidy_up)(void);
static int signals = -1;
static sigset_t caught;

/* From now on, a wait ends the program if @display loses its driver. */
void wait_watch(const struct display *display)
{
	watched = display;
	udev_monitor_unref(monitor);
	monitor = udev_monitor_new_from_netlink(NULL, "kernel");
	if (monitor)
		udev_monitor_enable_receiving(monitor);
}

/* Run @tidy however the program ends. It must not end the program itself. */
void on_leaving(void (*tidy)(void))
{
	atexit(tidy);
	on_signal_to_end(tidy);
}

void on_signal_to_end(void (*tidy)(void))
{
	static const int endings[] = { SIGHUP, SIGINT, SIGTERM, SIGPIPE };
	struct sigaction action;

	tidy_up = tidy;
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

/* Return the descriptor that can be read, or -1 after the time. Either may be given as -1. */
int wait_for(int first, int second, int timeout_ms)
{
	struct pollfd fds[] = {
		{ .fd = signals, .events = POLLIN },
		{ .fd = monitor ? udev_monitor_get_fd(monitor) : -1, .events = POLLIN },
		{ .fd = first, .events = POLLIN },
		{ .fd = second, .events = POLLIN },
	};

	fflush(stdout);
	while (poll(fds, ARRAY_SIZE(fds), timeout_ms)) {
		if (fds[0].revents) {
			/* It may wait too. */
			signals = -1;
			tidy_up();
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
