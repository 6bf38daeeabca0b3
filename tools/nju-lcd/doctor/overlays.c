// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor: config.txt, and whether the running device tree came from it */
#include "buses.h"
#include "doctor.h"

#define MAX_LINE	98

/* The last overlay, to which a dtparam= line goes, and the last one of ours before that */
static struct overlay_file current, ours;
static const struct config_line *current_line;
static char *current_name, *our_name;
/* The line of an overlay that needs the NJU6436's node, if it comes before the NJU6436's overlay */
static const struct config_line *early;
/* The last line with a parameter such as key12 */
static const struct config_line *sets_key;
static bool any_display, any_panel;

static bool is_enabled_chip(const char *node, int chip)
{
	return tree_chip(node) && (!chip || tree_chip(node) == chip) && tree_enabled(node);
}

static bool is_in_tree(int chip)
{
	for (char **node = tree_nodes(); *node; node++)
		if (is_enabled_chip(*node, chip))
			return true;
	return false;
}

/* The firmware adds the I2C aliases itself. */
static bool is_for_base_tree(const char *name)
{
	return tree_has(TREE "/__overrides__", name) || starts_with(name, "i2c");
}

static void check_parameter(const struct config_line *line, const char *name, const char *value)
{
	if (overlay_has_parameter(&current, name)) {
		overlay_set(&current, name, value);
		if (current.chip == 6436 && starts_with(name, "key"))
			sets_key = line;
	} else if (line != current_line && is_for_base_tree(name)) {
		return;
	} else if (current.chip) {
		problem("%s:%d: %s has no parameter %s", line->file, line->number, current_name,
			name);
		advise("See " PREFIX "/share/nju-lcd/overlays/README.");
	} else if (line != current_line && overlay_has_parameter(&ours, name)) {
		problem("%s:%d: %s does not reach %s, since another dtoverlay= line comes between",
			line->file, line->number, name, our_name);
		advise("Move that line to just below dtoverlay=%s.", our_name);
	}
}

static void check_parameters(const struct config_line *line, const char *list)
{
	char *copy __owned = keep(list);

	if (current.chip && strlen(line->text) > MAX_LINE) {
		problem("%s:%d: the firmware cuts off \"%s\"", line->file, line->number,
			line->text + MAX_LINE);
		advise("Move the last parameters to a dtparam= line right below.");
	}
	for (char *rest = copy; rest;) {
		char *value = strsep(&rest, ","), *name = strsep(&value, "=");

		name += strspn(name, " \t");
		if (*name)
			check_parameter(line, name, value ? value : "on");
	}
}

static void report_unapplied(void)
{
	problem("%s:%d: the overlay %s is not applied", current_line->file, current_line->number,
		current_name);
	if (ends_with(current_name, "-pi5") && !tree_lists(TREE, "compatible", "brcm,bcm2712"))
		advise("The overlays that end in -pi5 are for the Pi 5, and only those.");
	else if (tree_has(TREE "/__symbols__", "gpio") && !tree_has(TREE "/__symbols__", "spidev0"))
		advise("The device tree lacks the firmware's labels. " MAINLINE_ADVICE);
	else
		advise("Reboot. If that does not help, \"sudo vclog -m\" tells why.");
}

static void check_applied(void)
{
	char *difference __owned = NULL;

	for (char **node = tree_nodes(); *node; node++) {
		if (!is_enabled_chip(*node, current.chip))
			continue;
		replace(&difference, overlay_difference(&current, *node));
		if (!difference)
			return;
	}

	if (current_line->applies == APPLIES_PERHAPS) {
		remark("%s:%d: %s is not in use; %s may be why", current_line->file,
		       current_line->number, current_name, current_line->filter);
	} else if (difference) {
		problem("%s:%d: the running system is not wired as %s says: %s",
			current_line->file, current_line->number, current_name, difference);
		advise("Check the line against the wires, and reboot.");
	} else {
		report_unapplied();
	}
}

static void end_overlay(void)
{
	if (current.chip) {
		if (check_place(current_line, &current))
			check_applied();
		free(ours.blob);
		ours = current;
		replace(&our_name, keep(current_name));
	} else {
		free(current.blob);
	}
	current = (struct overlay_file) {};
}

static void check_order(const struct config_line *line)
{
	if (!any_panel && overlay_adds_to_panel(&current))
		early = line;
	if (current.chip != 6436 || any_panel)
		return;

	any_panel = true;
	if (!early)
		return;
	problem("%s:%d: %s comes before %s, to which it adds", early->file, early->number,
		early->value, current_name);
	advise("Move it to the end of config.txt, or run \"sudo nju-lcd map\" again. Then reboot.");
}

static void check_keymap(const struct config_line *line)
{
	if (!sets_key || !overlay_adds_to_panel(&current) ||
	    !overlay_has_property(&current, "linux,keymap"))
		return;
	problem("%s:%d: %s replaces the key code that line %d gives", line->file, line->number,
		current_name, sets_key->number);
	advise("Remove that parameter, and name the key with \"sudo nju-lcd map\".");
}

static void begin_overlay(const struct config_line *line)
{
	int length = strcspn(line->value, ",: \t#");
	bool spoilt = line->commented && !strchr(line->value, ',') && !strchr(line->value, ':');

	end_overlay();
	current_line = line;
	replace(&current_name, format("%.*s", length, line->value));
	any_display |= starts_with(current_name, "nju6") && line->applies == APPLIES;
	if (overlay_load(&current, current_name)) {
		if (spoilt && (current.chip || overlay_adds_to_panel(&current))) {
			problem("%s:%d: the firmware takes the comment for a part of the name",
				line->file, line->number);
			advise("Put the comment on a line of its own, and reboot.");
			current.chip = 0;
			return;
		}
		check_order(line);
		check_keymap(line);
		check_parameters(line, line->value + length + !!line->value[length]);
	} else if (starts_with(current_name, "nju6")) {
		char *prefix __owned = config_overlay_prefix();

		problem("%s:%d: there is no overlay %s, as %s%s.dtbo", line->file, line->number,
			current_name, prefix, current_name);
		advise("Check the spelling, or run \"sudo make install\" again.");
	}
}

static void report_none(void)
{
	problem("no overlay describes a display");
	advise("Add your wiring page's line, such as dtoverlay=nju6636-spi,pin_vlcd=12, to "
	       "config.txt, under [all], and reboot.");
	for (const struct config_line *line = config_lines(); line->text; line++)
		if (!line->applies && starts_with(line->value, "nju6"))
			remark("%s:%d: this Pi does not read what stands under %s", line->file,
			       line->number, line->filter);
}

void check_overlays(void)
{
	for (const struct config_line *line = config_lines(); line->text; line++) {
		if (line->applies && !strcmp(line->name, "dtoverlay"))
			begin_overlay(line);
		if (line->applies && !strcmp(line->name, "dtparam"))
			check_parameters(line, line->value);
	}
	end_overlay();
	if (!any_display && !is_in_tree(0))
		report_none();
}

static long setting(const char *name)
{
	return atol(config_value(name, "0"));
}

/* Only hardware scrolling needs a fast bus. On a Pi 3, the serial console also fixes the clock. */
void check_core_clock(const struct display *display)
{
	bool pi4 = tree_lists(TREE, "compatible", "brcm,bcm2711");
	char *controller __owned = format("%s/..", display->tree);

	if (!tree_lists(controller, "compatible", "brcm,bcm2835-spi") ||
	    !display_has_file(display, "scroll_speed"))
		return;
	if (setting("force_turbo") || setting("core_freq_min") >= 500)
		return;
	if (!pi4 && (setting("core_freq") == 250 || setting("enable_uart")))
		return;

	remark("the core clock slows the SPI of %s while the Pi is idle", display->name);
	advise("If long text flickers as it moves, put %s in config.txt.",
	       pi4 ? "core_freq_min=500" : "core_freq=250");
}
