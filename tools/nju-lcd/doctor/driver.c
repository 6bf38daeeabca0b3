// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor: modules and probes */
#include "doctor.h"
#include "common/kernel-log.h"

#define SCRIPTS	PREFIX "/share/nju-lcd"

/* Whether one of depmod's lists for the kernel @release contains @text */
static bool is_listed(const char *release, const char *list, const char *text)
{
	char *path __owned = format("/lib/modules/%s/modules.%s", release, list);
	char *lines __owned = slurp(path, NULL);

	return lines && strstr(lines, text);
}

/* Print the installer's advice on missing headers. Return false if the headers are installed. */
static bool advise_on_headers(const char *release)
{
	char *command __owned = format(SCRIPTS "/headers.sh '/lib/modules/%s/build' 2>&1", release);
	FILE *output = must_have(popen(command, "re"));
	char *line __owned = NULL;
	size_t room = 0;

	while (getline(&line, &room, output) > 0) {
		line[strcspn(line, "\n")] = '\0';
		advise("%s", line + (starts_with(line, "error: ") ? strlen("error: ") : 0));
	}
	return pclose(output);
}

/* The placeholder for a driver that did not compile has the driver's name, but not its alias. */
static bool check_built(const char *release, const char *which, int chip)
{
	char *name __owned = format("nju%d", chip);
	char *alias __owned = format("Cnjr,%s ", name);
	char *file __owned = format("%s.ko", name);

	if (is_listed(release, "alias", alias) || is_listed(release, "builtin", file))
		return true;

	problem("%s is not built for %s, %s", name, which, release);
	if (is_listed(release, "dep", file))
		advise("The driver does not compile for that kernel. Install a newer nju-lcd.");
	else if (!advise_on_headers(release))
		advise("Run \"sudo dkms autoinstall -k %s\".", release);
	return false;
}

static char *next_kernel(void)
{
	FILE *output = must_have(popen(SCRIPTS "/next-kernel.sh", "re"));
	char release[NAME_MAX] = "";

	if (fgets(release, sizeof(release), output))
		release[strcspn(release, "\n")] = '\0';
	pclose(output);
	return keep(release);
}

/* Return why the probe is deferred, or NULL if it is not. Without root, the reason is empty. */
static char *deferral_of(const char *device)
{
	char *list __owned = slurp("/sys/kernel/debug/devices_deferred", NULL);
	char *waiting __owned = read_line(device, "waiting_for_supplier");

	for (char *rest = list; rest;) {
		char *reason = strsep(&rest, "\n"), *name = strsep(&reason, "\t");

		if (reason && !strcmp(name, basename(device)))
			return keep(reason);
	}
	return atoi(waiting) ? keep("") : NULL;
}

static void check_probe(const char *node, const char *device, int chip)
{
	const char *name = basename(device), *last;
	char *about __owned = format("nju%d %s: ", chip, name);
	char *lines __owned = klog_lines(about, "probe with driver");
	char *reason __owned = deferral_of(device);

	if (reason) {
		problem("the probe of %s is deferred: %s", name,
			*reason ? reason : "it waits for another device");
		advise("Check that its expander, supply, clock or backlight has a driver.");
	} else if (*lines) {
		lines[strlen(lines) - 1] = '\0';
		last = strrchr(lines, '\n');
		problem("the probe of %s failed: %s", name, last ? last + 1 : lines);
		if (!strstr(lines, "cannot start") || !advise_on_backpack(node))
			advise("Correct the overlay's parameters, and reboot.");
	} else if (geteuid()) {
		problem("the probe of %s failed, or is deferred", name);
		advise("Run \"sudo nju-lcd doctor\" for the reason.");
	} else {
		problem("%s has no driver, and the kernel's log does not say why", name);
		advise("Run \"echo %s | sudo tee %s/subsystem/drivers_probe\", and then dmesg.",
		       name, device);
	}
}

/* @explained means that a cause for a failed probe has already been printed. */
void check_driver(const char *node, bool explained)
{
	int chip = tree_chip(node);
	char *running __owned = read_line("/proc/sys/kernel", "osrelease");
	char *driver __owned = format("/sys/bus/platform/drivers/nju%d", chip);
	char *device __owned = tree_device(node);
	char *next __owned = next_kernel();

	if (*next && strcmp(next, running))
		check_built(next, "the kernel of the next boot", chip);
	if (!exists(driver) && !check_built(running, "the running kernel", chip))
		return;

	if (!device) {
		problem("the bus of %s has not come up", node + strlen(TREE));
		advise("Check that no other overlay turns SPI off, or takes the same chip select.");
	} else if (!exists(driver)) {
		problem("the module nju%d is not loaded", chip);
		advise("Run \"sudo modprobe nju%d\", which tells why.", chip);
	} else if (!explained && !exists_in(device, "driver")) {
		check_probe(node, device, chip);
	}
}
