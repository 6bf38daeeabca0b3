// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor: modules and probes */
#include <sys/utsname.h>

#include "doctor.h"
#include "klog.h"

static bool is_built(const char *release, int chip)
{
	bool built = false;

	for (char **path = find_all(brief("/lib/modules/%s/modules.{dep,builtin}", release)); *path;
	     path++) {
		char *list = slurp(*path, NULL);

		built |= list && strstr(list, brief("nju%d.ko", chip));
		free(list);
	}
	return built;
}

/* What follows the version, such as "-v8" */
static const char *flavour_of(const char *release)
{
	const char *dash = strrchr(release, '-');

	return dash ? dash : "";
}

/* The firmware boots the newest kernel of the running one's flavour. */
static const char *next_kernel(const char *running)
{
	const char *next = running;

	for (char **path = find_all("/lib/modules/*/modules.builtin"); *path; path++) {
		const char *release;

		*strrchr(*path, '/') = '\0';
		release = basename(*path);
		if (!strcmp(flavour_of(release), flavour_of(running)) &&
		    strverscmp(release, next) > 0)
			next = release;
	}
	return next;
}

static bool check_built(const char *release, const char *which, int chip)
{
	if (is_built(release, chip))
		return true;

	report(brief("nju%d is not built for %s, %s", chip, which, release),
	       brief("Install linux-headers-%s, and run \"sudo dkms autoinstall -k %s\".",
		     release, release));
	return false;
}

static const char *device_of(const char *node)
{
	char target[PATH_MAX];

	for (char **link = find_all("/sys/bus/{platform,spi}/devices/*/of_node"); *link; link++) {
		if (!realpath(*link, target) || strcmp(target, node))
			continue;
		*strrchr(*link, '/') = '\0';
		return *link;
	}
	return NULL;
}

/* What it waits for, perhaps in no words; or NULL. Only root can read the reasons. */
static const char *deferral_of(const char *device)
{
	char *rest = slurp("/sys/kernel/debug/devices_deferred", NULL);

	while (rest) {
		char *line = strsep(&rest, "\n");

		if (starts_with(line, brief("%s\t", basename(device))))
			return strchr(line, '\t') + 1;
	}
	return atoi(first_line(brief("%s/waiting_for_supplier", device))) ? "" : NULL;
}

static void check_probe(const char *device, int chip)
{
	const char *name = basename(device), *reason = deferral_of(device);
	char *lines = klog_lines(brief("nju%d %s: ", chip, name), "probe with driver");

	if (reason) {
		report(brief("the probe of %s is deferred: %s", name,
			     *reason ? reason : "it waits for another device"),
		       "Check that its expander, supply, clock or backlight is there and has a driver.");
	} else if (*lines) {
		lines[strlen(lines) - 1] = '\0';
		reason = strrchr(lines, '\n');
		report(brief("the probe of %s failed: %s", name, reason ? reason + 1 : lines),
		       "Correct the overlay's parameters, and reboot.");
	} else {
		report(brief("the probe of %s failed, or is deferred", name),
		       "Run \"sudo nju-lcd doctor\" for the reason.");
	}
}

void check_driver(const char *node)
{
	const char *device = device_of(node), *next;
	int chip = tree_chip(node);
	bool loaded = exists(brief("/sys/bus/platform/drivers/nju%d", chip));
	struct utsname kernel;

	uname(&kernel);
	next = next_kernel(kernel.release);
	if (next != kernel.release)
		check_built(next, "the kernel of the next boot", chip);
	if (!loaded && !check_built(kernel.release, "the running kernel", chip))
		return;

	if (!device)
		report(brief("the bus of %s has not come up", node + strlen(TREE)),
		       "Check that no other overlay turns SPI off, or takes the same chip select.");
	else if (!loaded)
		report(brief("the module nju%d is not loaded", chip),
		       brief("Run \"sudo modprobe nju%d\", which tells why.", chip));
	else if (!exists(brief("%s/driver", device)))
		check_probe(device, chip);
}
