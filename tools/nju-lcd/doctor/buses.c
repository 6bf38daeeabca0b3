// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor: the bus that a line names, and lines that take the same place in the tree */
#include <libfdt.h>

#include "buses.h"
#include "doctor.h"

#define MAX_PLACES	256

/* What an overlay adds to the tree, and the line that has added it */
static struct place {
	char *name;
	const struct config_line *line;
} places[MAX_PLACES];
static int place_count;

/* Return the line that has the place @name already, or NULL. This takes over @name. */
static const struct config_line *take_place(const struct config_line *line, char *name)
{
	for (int i = 0; i < place_count; i++) {
		if (!strcmp(places[i].name, name)) {
			free(name);
			return places[i].line;
		}
	}
	if (place_count < MAX_PLACES)
		places[place_count++] = (struct place) { name, line };
	return NULL;
}

static bool is_on_spi(const struct overlay_file *overlay)
{
	return fdt_getprop(overlay->blob, overlay->node, "reg", NULL);
}

static bool check_name(const struct config_line *line, const struct overlay_file *overlay)
{
	const char *name = *overlay->name ? overlay->name :
					    fdt_get_name(overlay->blob, overlay->node, NULL);
	const struct config_line *other = take_place(line, format("/%s", name));

	if (!other)
		return true;
	problem("%s:%d: the firmware merges this line with line %d, since both nodes are called %s",
		line->file, line->number, other->number, name);
	if (*overlay->name)
		advise("Give each line another node=.");
	else
		advise("Write: %s,node=%s%d", line->text, name, line->number);
	return false;
}

static bool check_address(const struct config_line *line, const struct overlay_file *overlay)
{
	bool spi = is_on_spi(overlay);
	const char *bus = *overlay->bus ? overlay->bus : spi ? "spi0" : "i2c1";
	const struct config_line *other =
		take_place(line, format("%s@%d", bus, overlay_address(overlay)));

	if (!other)
		return true;
	problem("%s:%d: line %d has the same %s on %s", line->file, line->number, other->number,
		spi ? "chip select" : "address", bus);
	advise("Give one of them %s.", spi ? "another, with spi0-0 or spi0-1" : "another addr=");
	return false;
}

static bool check_clock(const struct config_line *line, const struct overlay_file *overlay)
{
	const struct config_line *other;

	if (!fdt_getprop(overlay->blob, overlay->node, "pinctrl-0", NULL) || overlay->chip != 6580)
		return true;
	other = take_place(line, keep("clock"));
	if (!other)
		return true;
	problem("%s:%d: line %d claims the NJU6580's clock pin too", line->file, line->number,
		other->number);
	advise("The second NJU6580 needs an overlay of your own, without pinctrl-0.");
	return false;
}

static char *find_bus(const char *name)
{
	char *path __owned = read_line(TREE "/aliases", name);

	if (*name == '/')
		return format(TREE "%s", name);
	return *path ? format(TREE "%s", path) : NULL;
}

static bool check_enabled(const struct config_line *line, const struct overlay_file *overlay)
{
	char *bus __owned = find_bus(overlay->bus);
	char *spidev __owned = format("spidev@%d", overlay_address(overlay));

	if (!*overlay->bus || !strcmp(overlay->bus, "spi0") ||
	    (bus && exists(bus) && tree_enabled(bus) &&
	     (!is_on_spi(overlay) || exists_in(bus, spidev))))
		return true;

	problem("%s:%d: the bus %s is not enabled", line->file, line->number, overlay->bus);
	if (is_on_spi(overlay))
		advise("Put dtoverlay=spi1-%dcs before that line, and reboot.",
		       overlay_address(overlay) + 1);
	else if (!bus || !exists(bus))
		advise("This Pi has no such bus. Use another, or put its overlay first.");
	else
		advise("Reboot. If that does not help, put the bus's overlay before that line.");
	return false;
}

/* Return whether the overlay of @line can have its place in the tree. */
bool check_place(const struct config_line *line, const struct overlay_file *overlay)
{
	if (line->applies != APPLIES)
		return true;

	return (is_on_spi(overlay) || check_name(line, overlay)) &&
	       (overlay_address(overlay) < 0 || check_address(line, overlay)) &&
	       check_clock(line, overlay) && check_enabled(line, overlay);
}
