// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor */
#include "common/command.h"
#include "common/config-txt.h"
#include "doctor.h"

static bool only_prefix;

static int print_overlay_prefix(void)
{
	char *prefix __owned = NULL;

	if (!config_folder())
		errx(1, "there is no config.txt in /boot/firmware or /boot");
	prefix = config_overlay_prefix();
	puts(prefix);
	return 0;
}

static int run(char **words)
{
	struct display displays[MAX_DISPLAYS];
	int count;

	if (only_prefix)
		return print_overlay_prefix();

	check_tree_is_visible();
	check_overlays();
	for (char **node = tree_nodes(); *node; node++) {
		bool well;

		if (!tree_chip(*node) || !tree_enabled(*node))
			continue;
		well = check_pins(*node);
		well &= check_clock_source(*node);
		check_driver(*node, !well);
	}

	count = display_find_all(displays);
	for (int i = 0; i < count; i++) {
		check_core_clock(&displays[i]);
		check_card(&displays[i]);
		check_groups(&displays[i]);
	}

	if (!problems)
		printf("Found no problem. The drivers cannot test wires. If the display is blank,\n"
		       "try each contrast, and go through the chip's wiring page.\n");
	return problems > 0;
}

static const struct command_option options[] = {
	{ 0, "overlay-prefix", NULL, "Only print where the firmware looks for overlays",
	  .flag = &only_prefix },
	{ }
};

const struct command doctor_command = { .options = options, .run = run };
