// SPDX-License-Identifier: GPL-2.0
#include <endian.h>
#include <ftw.h>

#include "common/device-tree.h"

static char **nodes;
static size_t node_count;

static void *read_property(const char *node, const char *property, size_t *size)
{
	char *path __owned = format("%s/%s", node, property);

	return slurp(path, size);
}

bool tree_has(const char *node, const char *property)
{
	return exists_in(node, property);
}

/* Whether @text is one of the property's strings */
bool tree_lists(const char *node, const char *property, const char *text)
{
	bool found = false;
	size_t size;
	char *list __owned = read_property(node, property, &size);

	for (size_t at = 0; list && at < size; at += strlen(list + at) + 1)
		found |= !strcmp(list + at, text);
	return found;
}

bool tree_enabled(const char *node)
{
	char *status __owned = read_property(node, "status", NULL);

	return !status || starts_with(status, "ok");
}

/* Return the number of cells, which is 0 without the property. */
int tree_cells(const char *node, const char *property, uint32_t *cells, int room)
{
	size_t size = 0;
	uint32_t *raw __owned = read_property(node, property, &size);
	int count;

	for (count = 0; count < room && count < (int)(size / sizeof(*raw)); count++)
		cells[count] = be32toh(raw[count]);
	return count;
}

uint32_t tree_number(const char *node, const char *property, uint32_t otherwise)
{
	tree_cells(node, property, &otherwise, 1);
	return otherwise;
}

/* The number of the chip that a node describes, or 0 if it is not one of our chips */
int tree_chip(const char *node)
{
	static const char *const chips[] = {
		"njr,nju6635", "njr,nju6636", "njr,nju6467", "njr,nju6580", "njr,nju6436",
	};

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (tree_lists(node, "compatible", chips[i]))
			return atoi(chips[i] + strlen("njr,nju"));
	return 0;
}

static int add_node(const char *path, const struct stat *status, int kind, struct FTW *place)
{
	if (kind != FTW_D)
		return 0;
	nodes = must_have(reallocarray(nodes, node_count + 2, sizeof(*nodes)));
	nodes[node_count++] = keep(path);
	nodes[node_count] = NULL;
	return 0;
}

/* Return all nodes, as a NULL-terminated array. */
char **tree_nodes(void)
{
	if (!nodes) {
		nodes = must_have(calloc(1, sizeof(*nodes)));
		nftw(TREE, add_node, 16, FTW_PHYS);
	}
	return nodes;
}

const char *tree_by_phandle(uint32_t phandle)
{
	for (char **node = tree_nodes(); phandle && *node; node++)
		if (tree_number(*node, "phandle", 0) == phandle)
			return *node;
	return NULL;
}

/* The sysfs folder of a node's device, or NULL */
char *tree_device(const char *node)
{
	glob_t links __globbed = find_all("/sys/bus/{platform,spi,i2c}/devices/*/of_node");
	char target[PATH_MAX];

	for (size_t i = 0; i < links.gl_pathc; i++) {
		const char *link = links.gl_pathv[i];

		if (realpath(link, target) && !strcmp(target, node))
			return format("%.*s", (int)(strrchr(link, '/') - link), link);
	}
	return NULL;
}
