// SPDX-License-Identifier: GPL-2.0
/* Applies a "dtoverlay=" line of config.txt, with its parameters, as a Pi's firmware does. */
#include <libfdt.h>

#include "rig.h"

#define BASE_TREE	"/sys/firmware/devicetree/base"
#define FIXUPS		"/__local_fixups__"

static _Alignas(8) char tree[1 << 16];
/* The fragments that parameters have asked for, such as "+20+23" */
static char woken[256];

static int must(int result)
{
	if (result < 0)
		die("libfdt: %s", fdt_strerror(result));
	return result;
}

/* Put @size bytes at @offset of a property, which grows or comes into being if need be. */
static void patch(int node, const char *name, size_t offset, const void *bytes, size_t size)
{
	char value[4096] = {};
	int length;
	const void *old = fdt_getprop(tree, node, name, &length);

	if (old)
		memcpy(value, old, length);
	memcpy(value + offset, bytes, size);
	if (!old || offset + size > (size_t)length)
		length = offset + size;
	must(fdt_setprop(tree, node, name, value, length));
}

/* A parameter may move a reference to the base tree, so those are resolved first. */
static void resolve_labels(void)
{
	int fixups = fdt_path_offset(tree, "/__fixups__"), property, length;

	fdt_for_each_property_offset(property, tree, fixups) {
		const char *label, *place = fdt_getprop_by_offset(tree, property, &label, &length);
		const char *path = read_file(str(BASE_TREE "/__symbols__/%s", label), NULL);
		uint32_t phandle;

		memcpy(&phandle, read_file(str(BASE_TREE "%s/phandle", path), NULL), 4);
		for (const char *end = place + length; place < end; place += strlen(place) + 1) {
			char *rest = str("%s", place), *node = strsep(&rest, ":");
			char *name = strsep(&rest, ":");

			patch(must(fdt_path_offset(tree, node)), name, atoi(rest), &phandle, 4);
		}
	}
	must(fdt_del_node(tree, fixups));
}

/* The tree of fixups has the node's name too. */
static void rename_node(int node, const char *name)
{
	char path[256];

	must(fdt_get_path(tree, node, path, sizeof(path)));
	must(fdt_set_name(tree, node, name));
	node = fdt_path_offset(tree, str(FIXUPS "%s", path));
	if (node >= 0)
		must(fdt_set_name(tree, node, name));
}

/* The firmware makes a node's unit address follow its reg, even if it has no such property. */
static void set_reg(int node, fdt32_t cell)
{
	const char *old = fdt_get_name(tree, node, NULL);

	fdt_setprop_inplace(tree, node, "reg", &cell, sizeof(cell));
	rename_node(node, str("%.*s@%x", (int)strcspn(old, "@"), old, fdt32_to_cpu(cell)));
}

/* The firmware prefers a path to a target, and the kernel does not. */
static void set_target_path(int node, const char *path)
{
	int length = strcspn(path, "/");

	if (length)
		path = str("%s%s",
			   read_file(str(BASE_TREE "/aliases/%.*s", length, path), NULL),
			   path + length);
	if (!exists(str(BASE_TREE "%s", path)))
		die("the tree has no %s", path);
	fdt_delprop(tree, node, "target");
	must(fdt_setprop_string(tree, node, "target-path", path));
}

static void set_property(int node, char *target, const char *value)
{
	char *mark = target + strcspn(target, ":;?");
	char kind = *mark;
	fdt32_t cell = cpu_to_fdt32(strtoul(value, NULL, 0));

	*mark = '\0';
	if (!strcmp(target, "name"))
		rename_node(node, value);
	else if (!strcmp(target, "reg"))
		set_reg(node, cell);
	else if (!strcmp(target, "target-path"))
		set_target_path(node, value);
	else if (kind == ':')
		patch(node, target, atoi(mark + 1), &cell, 4);
	else if (kind == ';')
		patch(node, target, atoi(mark + 1), (char *)&cell + 2, 2);
	else if (kind == '?' && strstr(",0,n,no,off,false,", str(",%s,", value)))
		fdt_delprop(tree, node, target);
	else if (kind == '?')
		must(fdt_setprop_empty(tree, node, target));
	else
		must(fdt_setprop_string(tree, node, target, value));
}

static uint32_t take_cell(char **at)
{
	*at += 4;
	return fdt32_ld((fdt32_t *)(*at - 4));
}

/* Each entry is a phandle and a target. One that ends in '=' has its value in the next cell. */
static void set_parameter(const char *name, const char *given)
{
	char entries[1024], *at = entries;
	int length;
	const void *list = fdt_getprop(tree, fdt_path_offset(tree, "/__overrides__"), name,
				       &length);

	if (!list)
		die("the overlay has no parameter %s", name);
	memcpy(entries, list, length);
	while (at < entries + length) {
		uint32_t phandle = take_cell(&at);
		char *value = at, *target;

		at += strlen(at) + 1;
		target = strsep(&value, "=");
		if (value && !*value)
			value = str("%u", take_cell(&at));
		if (phandle)
			set_property(must(fdt_node_offset_by_phandle(tree, phandle)), target,
				     value ?: given);
		else
			strcat(woken, target);
	}
}

static int make_path(const char *path)
{
	int node = 0;

	for (char *rest = str("%s", path + 1); rest;) {
		const char *name = strsep(&rest, "/");
		int child = fdt_subnode_offset(tree, node, name);

		node = child >= 0 ? child : must(fdt_add_subnode(tree, node, name));
	}
	return node;
}

static void copy_properties(const char *from, const char *to)
{
	static _Alignas(8) char before[sizeof(tree)];
	int node, property, length;

	memcpy(before, tree, sizeof(tree));
	node = fdt_path_offset(before, from);
	if (node < 0)
		return;
	fdt_for_each_property_offset(property, before, node) {
		const char *name, *value = fdt_getprop_by_offset(before, property, &name, &length);

		if (strcmp(name, "phandle"))
			must(fdt_setprop(tree, make_path(to), name, value, length));
	}
}

/* The firmware lets a fragment change a node of its own overlay, and the kernel does not. */
static void wake_fragment(const char *number)
{
	const char *fragment = str("/fragment@%s", number);
	const char *body = str("%s/__dormant__", fragment);
	const fdt32_t *target = fdt_getprop(tree, must(fdt_path_offset(tree, fragment)), "target",
					    NULL);
	char path[256];

	if (!target) {
		must(fdt_set_name(tree, must(fdt_path_offset(tree, body)), "__overlay__"));
		if (fdt_path_offset(tree, str(FIXUPS "%s", body)) >= 0)
			must(fdt_set_name(tree, fdt_path_offset(tree, str(FIXUPS "%s", body)),
					  "__overlay__"));
		return;
	}
	must(fdt_get_path(tree, must(fdt_node_offset_by_phandle(tree, fdt32_ld(target))), path,
			  sizeof(path)));
	copy_properties(body, path);
	copy_properties(str(FIXUPS "%s", body), str(FIXUPS "%s", path));
}

/* @line is what follows "dtoverlay=". The overlay is looked for in @folder. */
void board_dtoverlay(const char *folder, const char *line)
{
	char *words = strdup(line);
	int err;

	must(fdt_open_into(read_file(str("%s/%s.dtbo", folder, strsep(&words, ",")), NULL), tree,
			   sizeof(tree)));
	resolve_labels();
	*woken = '\0';
	while (words) {
		char *value = strsep(&words, ","), *name = strsep(&value, "=");

		set_parameter(name, value ?: "on");
	}
	for (char *number = strtok(woken, "+"); number; number = strtok(NULL, "+"))
		wake_fragment(number);
	must(fdt_pack(tree));
	err = try_write("/sim/overlay", tree, fdt_totalsize(tree));
	if (err)
		die("cannot apply %s: %s", line, strerror(err));
}
