// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor: pins that I2C or I2S has too. A Pi's pin controller lets both claim them. */
#include "doctor.h"

#define MAX_CELLS	64
#define GPIO_CELLS	3

/* Up to the Pi 4 a group has numbers, and on the Pi 5 names. */
static bool group_has(const char *group, uint32_t pin)
{
	uint32_t pins[MAX_CELLS];
	int count = tree_cells(group, "brcm,pins", pins, MAX_CELLS);

	while (count--)
		if (pins[count] == pin)
			return true;
	return tree_lists(group, "pins", brief("gpio%u", pin));
}

static bool holds(const char *node, const char *controller, uint32_t pin)
{
	uint32_t groups[MAX_CELLS];
	int count = tree_cells(node, "pinctrl-0", groups, MAX_CELLS);

	while (count--) {
		const char *group = tree_by_phandle(groups[count]);

		if (group && starts_with(group, brief("%s/", controller)) && group_has(group, pin))
			return true;
	}
	return false;
}

static void check_pin(int chip, const char *property, const char *controller, uint32_t pin)
{
	for (char **node = tree_nodes(); *node; node++) {
		const char *name = basename(*node);
		bool i2c = starts_with(name, "i2c");

		if ((!i2c && !starts_with(name, "i2s")) || !tree_enabled(*node) ||
		    !holds(*node, controller, pin))
			continue;
		report(brief("GPIO %u is in the NJU%d's %s, and %s holds it too", pin, chip,
			     property, i2c ? "I2C" : "I2S"),
		       brief("Move the wire and give the overlay's pin_ parameter, or turn %s off.",
			     i2c ? "I2C" : "the audio board"));
	}
}

void check_pins(const char *node)
{
	for (char **path = find_all(brief("%s/*-gpios", node)); *path; path++) {
		uint32_t cells[MAX_CELLS];
		int count = tree_cells(node, basename(*path), cells, MAX_CELLS);

		for (int i = 0; i + GPIO_CELLS <= count; i += GPIO_CELLS) {
			const char *controller = tree_by_phandle(cells[i]);

			if (controller)
				check_pin(tree_chip(node), basename(*path), controller,
					  cells[i + 1]);
		}
	}
}
