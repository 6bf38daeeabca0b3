// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor: pins that another device also uses. A Pi's pin controller allows both claims. */
#include "doctor.h"

#define MAX_CELLS	64
#define GPIO_CELLS	3
#define CLOCK_GPIO	4

/* Peripherals that users commonly enable, by the start of their node names */
static const struct peripheral {
	const char *node, *name, *remedy;
} peripherals[] = {
	{ "i2c", "I2C", "turn I2C off" },
	{ "i2s", "I2S", "turn the audio board off" },
	{ "spi", "SPI", "turn SPI off" },
	{ "serial", "a serial port", "turn that port off" },
	{ "onewire", "1-Wire", "move 1-Wire, as with dtoverlay=w1-gpio,gpiopin=14" },
	{ "ir-receiver", "gpio-ir", "move gpio-ir with its gpio_pin parameter" },
	{ "pwm", "PWM", "turn PWM off" },
};

/* A pin group lists pin numbers up to the Pi 4, and names on the Pi 5, also in subnodes. */
static bool group_has(const char *group, uint32_t pin)
{
	char *name __owned = format("gpio%u", pin);
	glob_t parts __globbed = find_all("%s/*/", group);
	uint32_t pins[MAX_CELLS];
	int count = tree_cells(group, "brcm,pins", pins, MAX_CELLS);

	for (size_t i = 0; i < parts.gl_pathc; i++)
		if (group_has(parts.gl_pathv[i], pin))
			return true;
	while (count--)
		if (pins[count] == pin)
			return true;
	return tree_lists(group, "pins", name);
}

static bool is_inside(const char *node, const char *parent)
{
	return starts_with(node, parent) && node[strlen(parent)] == '/';
}

static bool holds(const char *node, const char *controller, uint32_t pin)
{
	uint32_t cells[MAX_CELLS];
	int count = tree_cells(node, "pinctrl-0", cells, MAX_CELLS);

	while (count--) {
		const char *group = tree_by_phandle(cells[count]);

		if (group && is_inside(group, controller) && group_has(group, pin))
			return true;
	}
	return tree_cells(node, "gpios", cells, MAX_CELLS) > 1 && cells[1] == pin &&
	       cells[0] == tree_number(controller, "phandle", 0);
}

/* Skip the chip's own SPI bus, whose spare chip select the chip may use. */
static const struct peripheral *find_peripheral(const char *own, const char *controller,
						uint32_t pin)
{
	for (char **node = tree_nodes(); *node; node++)
		for (size_t i = 0; i < ARRAY_SIZE(peripherals); i++)
			if (starts_with(basename(*node), peripherals[i].node) &&
			    tree_enabled(*node) && !is_inside(own, *node) &&
			    holds(*node, controller, pin))
				return &peripherals[i];
	return NULL;
}

static bool lists_pin(const char *node, uint32_t controller, uint32_t pin)
{
	glob_t properties __globbed = find_all("%s/*gpios", node);
	uint32_t cells[MAX_CELLS];

	for (size_t i = 0; i < properties.gl_pathc; i++) {
		int count = tree_cells(node, basename(properties.gl_pathv[i]), cells, MAX_CELLS);

		for (int at = 0; at + GPIO_CELLS <= count; at += GPIO_CELLS)
			if (cells[at] == controller && cells[at + 1] == pin)
				return true;
	}
	return false;
}

/* A kernel with CONFIG_GPIO_SHARED gives a pin to both nodes, and logs nothing. */
static const char *find_other_user(const char *own, uint32_t controller, uint32_t pin)
{
	for (char **node = tree_nodes(); *node; node++)
		if (strcmp(*node, own) && !is_inside(own, *node) && tree_enabled(*node) &&
		    lists_pin(*node, controller, pin))
			return *node;
	return NULL;
}

static bool check_property(const char *node, const char *property)
{
	uint32_t cells[MAX_CELLS];
	int count = tree_cells(node, property, cells, MAX_CELLS);
	bool well = true;

	for (int i = 0; i + GPIO_CELLS <= count; i += GPIO_CELLS) {
		const char *controller = tree_by_phandle(cells[i]);
		const struct peripheral *user;
		const char *other;

		if (!controller)
			continue;
		user = find_peripheral(node, controller, cells[i + 1]);
		other = user ? user->name : find_other_user(node, cells[i], cells[i + 1]);
		if (!other)
			continue;
		problem("GPIO %u is in the NJU%d's %s, and %s holds it too", cells[i + 1],
			tree_chip(node), property, basename(other));
		advise("Move the wire and give the overlay's pin_ parameter, or %s.",
		       user ? user->remedy : "remove that node's overlay");
		well = false;
	}
	return well;
}

static bool check_clock_pin(const char *node)
{
	const char *group = tree_by_phandle(tree_number(node, "pinctrl-0", 0));
	char *controller __owned = NULL;
	const struct peripheral *user;

	if (!group || !group_has(group, CLOCK_GPIO))
		return true;
	controller = format("%.*s", (int)(strrchr(group, '/') - group), group);
	if (holds(controller, controller, CLOCK_GPIO)) {
		problem("GPIO %d is the NJU%d's clock, and the pin controller holds it too",
			CLOCK_GPIO, tree_chip(node));
		advise(MAINLINE_ADVICE);
		return false;
	}

	user = find_peripheral(node, controller, CLOCK_GPIO);
	if (!user)
		return true;

	problem("GPIO %d is the NJU%d's clock, and %s holds it too", CLOCK_GPIO, tree_chip(node),
		user->name);
	advise("The clock has no other pin, so %s.", user->remedy);
	return false;
}

bool check_pins(const char *node)
{
	glob_t properties __globbed = find_all("%s/*-gpios", node);
	bool well = check_clock_pin(node);

	for (size_t i = 0; i < properties.gl_pathc; i++)
		well &= check_property(node, basename(properties.gl_pathv[i]));
	return well;
}

/* The plain overlay applies on a Pi 5 too, whose tree has a label "clocks" for something else. */
bool check_clock_source(const char *node)
{
	const char *group = tree_by_phandle(tree_number(node, "pinctrl-0", 0));

	if (tree_chip(node) != 6580 || !tree_lists(TREE, "compatible", "brcm,bcm2712") || !group ||
	    !tree_has(group, "brcm,pins"))
		return true;

	problem("the NJU6580's overlay is the one for earlier models, and this is a Pi 5");
	advise("Add -pi5 to its name in config.txt, as in dtoverlay=nju6580-spi-pi5, and reboot.");
	return false;
}
