// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor: config.txt */
#include <libfdt.h>

#include "boot.h"
#include "doctor.h"

#define MAX_LINE	98
#define OVERLAY		"dtoverlay="

static bool is_in_tree(int chip)
{
	for (char **node = tree_nodes(); *node; node++)
		if (tree_chip(*node) && (!chip || tree_chip(*node) == chip) && tree_enabled(*node))
			return true;
	return false;
}

static void check_parameters(const char *place, const char *name, const void *blob, char *rest)
{
	int overrides = fdt_path_offset(blob, "/__overrides__");

	while (rest) {
		char *parameter = strsep(&rest, ",");

		parameter[strcspn(parameter, "= \t")] = '\0';
		if (*parameter && !fdt_getprop(blob, overrides, parameter, NULL))
			report(brief("%s: %s has no parameter %s", place, name, parameter),
			       "See /usr/share/nju-lcd/overlays/README.");
	}
}

static void check_applied(const struct boot_line *line, const char *place, const char *name)
{
	const char *problem = keep(brief("%s: the overlay %s is not applied", place, name));
	bool pi5 = tree_lists(TREE, "compatible", "brcm,bcm2712");

	if (is_in_tree(atoi(name + strlen("nju"))))
		return;
	if (!starts_with(line->filter, "[all]"))
		report(problem, brief("It stands under %s. Put [all] before it, and reboot.",
				      line->filter));
	else if (starts_with(name, "nju6580") && pi5 != !!strstr(name, "-pi5"))
		report(problem, "The overlays that end in -pi5 are for the Pi 5, and only those.");
	else
		report(problem, "Reboot. If that does not help, \"sudo vclog -m\" tells why.");
}

static void check_overlay(const struct boot_line *line)
{
	const char *place = keep(brief("%s:%d", line->file, line->number));
	char *rest = keep(line->text + strlen(OVERLAY)), *name = strsep(&rest, ",: \t");
	size_t size;
	void *blob = slurp(brief("%s/overlays/%s.dtbo", boot_folder(), name), &size);

	if (strlen(line->text) > MAX_LINE)
		report(brief("%s: the firmware cuts off \"%s\"", place, line->text + MAX_LINE),
		       "Move the last parameters to a dtparam= line right below.");
	if (!blob || fdt_check_full(blob, size)) {
		report(brief("%s: there is no overlay %s in %s/overlays", place, name,
			     boot_folder()),
		       "Check its spelling, or run \"sudo make install\" again.");
		return;
	}

	check_parameters(place, name, blob, rest);
	check_applied(line, place, name);
}

void check_overlays(void)
{
	bool any = false;

	for (const struct boot_line *line = boot_lines(); line->text; line++) {
		if (!starts_with(line->text, OVERLAY "nju6"))
			continue;
		check_overlay(line);
		any = true;
	}
	if (!any && !is_in_tree(0))
		report("no overlay describes a display",
		       "Add a line such as dtoverlay=nju6636-spi to config.txt, and reboot.");
}

/* Only the ticker minds a slow bus. On a Pi 3, the serial console also holds the clock. */
void check_core_clock(const struct display *display)
{
	bool pi4 = tree_lists(TREE, "compatible", "brcm,bcm2711");

	if (!tree_lists(brief("%s/..", display->tree), "compatible", "brcm,bcm2835-spi") ||
	    !display_has_file(display, "scroll_speed"))
		return;
	if (boot_setting("force_turbo") || boot_setting("core_freq_min") >= 500)
		return;
	if (!pi4 && (boot_setting("core_freq") == 250 || boot_setting("enable_uart")))
		return;

	report(brief("the core clock slows SPI while the Pi is idle, and the ticker of %s may tear",
		     display->name),
	       brief("Put %s in config.txt.", pi4 ? "core_freq_min=500" : "core_freq=250"));
}
