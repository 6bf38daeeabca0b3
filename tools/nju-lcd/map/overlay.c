// SPDX-License-Identifier: GPL-2.0
/* nju-lcd map: the source of an overlay that adds to the panel's node */
#include <libevdev/libevdev.h>

#include "map.h"

static int find_role(const struct panel *panel, enum role role)
{
	for (int segment = 0; segment < SEGMENTS; segment++)
		if (panel->segments[segment].role == role)
			return segment;
	return UNKNOWN;
}

/* A part that the panel lacks gets the number of an unused segment. */
static void print_digits(FILE *out, const struct panel *panel)
{
	int spare = find_role(panel, NOTHING), parts = panel->strokes, points = 0;

	for (int digit = 0; digit < panel->digits; digit++)
		points += panel->parts[digit][panel->strokes] != UNKNOWN;
	if (points == panel->digits || (points && spare != UNKNOWN))
		parts++;
	if (panel->digits * parts > SEGMENTS)
		errx(1, "%d digits of %d segments are more than the chip has", panel->digits,
		     parts);

	fprintf(out, "\tnjr,segments-per-digit = <%d>;\n\tnjr,digit-segments =", parts);
	for (int digit = 0; digit < panel->digits; digit++) {
		for (int part = 0; part < parts; part++) {
			int segment = panel->parts[digit][part];
			char letter = stroke_letters(panel->strokes)[part];

			if (segment == UNKNOWN && spare == UNKNOWN)
				errx(1, "no segment is %d%c", digit + 1, letter);
			if (segment == UNKNOWN && part < panel->strokes)
				printf("No segment is %d%c, so that stays dark.\n", digit + 1,
				       letter);
			fprintf(out, "%s%d", part ? " " : "\n\t\t<",
				segment == UNKNOWN ? spare : segment);
		}
		fputs(digit + 1 < panel->digits ? ">," : ">;\n", out);
	}
}

static void print_colons(FILE *out, const struct panel *panel)
{
	const char *before = "\tnjr,colon-segments =";

	if (find_role(panel, COLON) == UNKNOWN)
		return;
	for (int segment = 0; segment < SEGMENTS; segment++) {
		if (panel->segments[segment].role != COLON)
			continue;
		fprintf(out, "%s <%d %d>", before, panel->segments[segment].digit, segment);
		before = ",";
	}
	fputs(";\n", out);
}

static bool has_named_key(const struct panel *panel)
{
	for (size_t i = 0; i < ARRAY_SIZE(panel->keys); i++)
		if (panel->keys[i])
			return true;
	return false;
}

/* Keys that were not named keep the codes that they have now. */
static void print_keys(FILE *out, const struct display *display, const struct panel *panel)
{
	uint32_t old[KEY_ROWS * KEY_COLUMNS];
	int count = tree_cells(display->tree, "linux,keymap", old, ARRAY_SIZE(old));

	if (!count || !has_named_key(panel))
		return;
	fputs("\tlinux,keymap = <\n", out);
	for (int i = 0; i < count; i++) {
		unsigned int scan = (old[i] >> 24) * ROW_STEP + (old[i] >> 16 & 0xff);

		if (scan < ARRAY_SIZE(panel->keys) && panel->keys[scan])
			fprintf(out, "\t\t0x%08x\t/* %s */\n",
				(old[i] & ~0xffff) | panel->keys[scan],
				libevdev_event_code_get_name(EV_KEY, panel->keys[scan]));
		else
			fprintf(out, "\t\t0x%08x\n", old[i]);
	}
	fputs("\t>;\n", out);
}

static void print_icons(FILE *out, const struct panel *panel)
{
	if (find_role(panel, ICON) == UNKNOWN)
		return;
	fputs("\t#address-cells = <1>;\n\t#size-cells = <0>;\n", out);
	for (int segment = 0; segment < SEGMENTS; segment++)
		if (panel->segments[segment].role == ICON)
			fprintf(out, "\tled@%x { reg = <%d>; label = \"panel::%s\"; };\n",
				segment, segment, panel->segments[segment].name);
}

/* The path of an SPI bus differs between models of Pi, and its label does not. */
static char *spi_label(const struct display *display)
{
	glob_t labels __globbed = find_all(TREE "/__symbols__/spi{[0-9],[0-9][0-9]}");

	for (size_t i = 0; i < labels.gl_pathc; i++) {
		const char *label = basename(labels.gl_pathv[i]);
		char *bus __owned = read_line(TREE "/__symbols__", label);
		char *node __owned = format(TREE "%s/%s", bus, basename(display->tree));

		if (!strcmp(display->tree, node))
			return keep(label);
	}
	return NULL;
}

void write_overlay(const struct display *display, const struct panel *panel, const char *path)
{
	char *bus __owned = spi_label(display);
	size_t size;
	char *text;
	FILE *out = must_have(open_memstream(&text, &size));

	fputs("/* Written by nju-lcd map. It goes after the NJU6436's own overlay. */\n"
	      "/dts-v1/;\n/plugin/;\n\n", out);
	if (bus)
		fprintf(out, "&%s { %s {\n", bus, basename(display->tree));
	else
		fprintf(out, "&{%s} {\n", display->tree + strlen(TREE));
	if (panel->digits)
		print_digits(out, panel);
	print_colons(out, panel);
	print_keys(out, display, panel);
	print_icons(out, panel);
	fputs(bus ? "}; };\n" : "};\n", out);
	fclose(out);
	save(path, text, size);
}
