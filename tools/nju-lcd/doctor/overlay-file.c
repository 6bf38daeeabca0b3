// SPDX-License-Identifier: GPL-2.0
#include <libfdt.h>

#include "common/config-txt.h"
#include "overlay-file.h"
#include "common/device-tree.h"

#define MAX_CELLS	24
#define GPIO_CELLS	3

#define for_each_node(node, blob) \
	for (int node = 0; node >= 0; node = fdt_next_node(blob, node, NULL))

/* Load the overlay @name, replacing the contents of @overlay. Return false if it does not exist. */
bool overlay_load(struct overlay_file *overlay, const char *name)
{
	free(overlay->blob);
	*overlay = (struct overlay_file) { config_read_overlay(name, ".dtbo") };
	if (!overlay->blob)
		return false;

	for_each_node(node, overlay->blob) {
		const char *kind = fdt_stringlist_get(overlay->blob, node, "compatible", 0, NULL);

		if (kind && sscanf(kind, "njr,nju%d", &overlay->chip) == 1)
			overlay->node = node;
	}
	return true;
}

static const char *find_parameter(const void *blob, const char *name, int *size)
{
	return blob ? fdt_getprop(blob, fdt_path_offset(blob, "/__overrides__"), name, size) : NULL;
}

bool overlay_has_parameter(const struct overlay_file *overlay, const char *name)
{
	return find_parameter(overlay->blob, name, NULL);
}

/* @target is "property:offset", perhaps with "=value". Other kinds have no bearing on wires. */
static void set_cell(struct overlay_file *overlay, int node, const char *target, const char *value)
{
	const char *colon = strchr(target, ':'), *fixed = strchr(target, '=');
	fdt32_t cell = cpu_to_fdt32(strtoul(fixed ? fixed + 1 : value, NULL, 0));

	/* A switch's "reg" only names it. */
	if (node < 0 || !colon || overlay->touched_count == MAX_TOUCHED ||
	    (starts_with(target, "reg:") && !fdt_getprop(overlay->blob, node, "reg", NULL)))
		return;
	fdt_setprop_inplace_namelen_partial(overlay->blob, node, target, colon - target,
					    atoi(colon + 1), &cell, sizeof(cell));
	overlay->touched[overlay->touched_count++] = node;
}

/*
 * A parameter lists pairs of a phandle and a target. A target that ends in '=' has a cell after
 * it.
 */
void overlay_set(struct overlay_file *overlay, const char *name, const char *value)
{
	int size = 0;
	const char *at = find_parameter(overlay->blob, name, &size), *end = at + size;

	if (!strcmp(name, "node"))
		snprintf(overlay->name, MAX_WORD, "%s", value);
	else if (!strcmp(name, "i2c-path"))
		snprintf(overlay->bus, MAX_WORD, "%s", value);
	else if (starts_with(name, "spi") || starts_with(name, "i2c"))
		snprintf(overlay->bus, MAX_WORD, "%.4s", name);

	while (at && end - at > 4 && memchr(at + 4, '\0', end - at - 4)) {
		int node = fdt_node_offset_by_phandle(overlay->blob, fdt32_ld((const fdt32_t *)at));
		const char *target = at + 4;

		at = target + strlen(target) + 1;
		if (ends_with(target, "="))
			at += 4;
		else
			set_cell(overlay, node, target, value);
	}
}

bool overlay_has_property(const struct overlay_file *overlay, const char *property)
{
	for_each_node(node, overlay->blob)
		if (fdt_getprop(overlay->blob, node, property, NULL))
			return true;
	return false;
}

/* The chip select, or the backpack's address; or -1 on GPIOs */
int overlay_address(const struct overlay_file *overlay)
{
	int backpack = fdt_node_offset_by_compatible(overlay->blob, -1, "njr,lcd-backpack");
	const fdt32_t *reg = fdt_getprop(overlay->blob, backpack < 0 ? overlay->node : backpack,
					 "reg", NULL);

	return reg ? (int)fdt32_ld(reg) : -1;
}

/* Return whether the overlay needs the NJU6436's node, as those from "nju-lcd map" do. */
bool overlay_adds_to_panel(const struct overlay_file *overlay)
{
	if (!overlay->blob || overlay->chip)
		return false;
	if (overlay_has_property(overlay, "njr,digit-segments") ||
	    (overlay_has_property(overlay, "linux,keymap") &&
	     !overlay_has_property(overlay, "compatible")))
		return true;
	for_each_node(node, overlay->blob) {
		const char *path = fdt_stringlist_get(overlay->blob, node, "target-path", 0, NULL);

		if (starts_with(fdt_get_name(overlay->blob, node, NULL), "front-panel") ||
		    (path && strstr(path, "/front-panel")))
			return true;
	}
	return false;
}

static char *list_pins(const char *property, const uint32_t *cells, int count)
{
	bool ports = ends_with(property, "-ports");
	int step = ports ? 1 : GPIO_CELLS;
	char *list;

	if (count <= 1)
		return keep("no pin");

	list = keep(ports ? "ports" : "GPIO");
	for (int i = !ports; i < count; i += step)
		append(&list, " %u", cells[i]);
	return list;
}

/* An optional pin is in a dormant fragment, which its parameter enables. */
static char *wanted_pins(const struct overlay_file *overlay, const char *property)
{
	const fdt32_t *found = NULL;
	uint32_t cells[MAX_CELLS];
	int size = 0, count = 0;

	for (int i = -1; !found && i < overlay->touched_count; i++) {
		int node = i < 0 ? overlay->node : overlay->touched[i];
		const char *rail = fdt_stringlist_get(overlay->blob, node, "regulator-name", 0,
						      NULL);
		bool is_switch = rail && starts_with(property, rail) &&
				 !strcmp(property + strlen(rail), "-supply");

		found = fdt_getprop(overlay->blob, node, is_switch ? "gpios" : property, &size);
	}
	for (; found && count < size / 4 && count < MAX_CELLS; count++)
		cells[count] = fdt32_ld(found + count);
	return list_pins(property, cells, count);
}

static char *running_pins(const char *node, const char *property)
{
	uint32_t cells[MAX_CELLS];

	if (ends_with(property, "-supply")) {
		node = tree_by_phandle(tree_number(node, property, 0));
		property = "gpios";
	}
	return list_pins(property, cells, node ? tree_cells(node, property, cells, MAX_CELLS) : 0);
}

static char *bus_difference(const struct overlay_file *overlay, const char *node)
{
	const fdt32_t *reg = fdt_getprop(overlay->blob, overlay->node, "reg", NULL);
	uint32_t select = tree_number(node, "reg", 0);

	if (!reg != !tree_has(node, "reg"))
		return format("its bus is %s, and the running one is %s", reg ? "SPI" : "not SPI",
			      reg ? "not" : "SPI");
	if (reg && fdt32_ld(reg) != select)
		return format("it has CE%u, and CE%u is in use", fdt32_ld(reg), select);
	return NULL;
}

/*
 * Describe the first difference in wiring between the overlay and the live @node, or return
 * NULL.
 */
char *overlay_difference(const struct overlay_file *overlay, const char *node)
{
	static const char *const properties[] = {
		"data-gpios", "sck-gpios", "mosi-gpios", "miso-gpios", "enable-gpios", "wr-gpios",
		"rd-gpios", "rw-gpios", "cs-gpios", "rs-gpios", "a0-gpios", "mode-gpios",
		"reset-gpios", "dreq-gpios", "req1-gpios", "req2-gpios", "inh-gpios",
		"backlight-gpios", "vdd-supply", "vlcd-supply", "njr,backpack-ports",
	};
	char *words = bus_difference(overlay, node);

	for (size_t i = 0; !words && i < ARRAY_SIZE(properties); i++) {
		char *wanted __owned = wanted_pins(overlay, properties[i]);
		char *running __owned = running_pins(node, properties[i]);

		if (strcmp(wanted, running))
			words = format("it has %s for %s, and %s is in use", wanted, properties[i],
				       running);
	}
	return words;
}
