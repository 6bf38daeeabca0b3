/* SPDX-License-Identifier: GPL-2.0 */
/* The running device tree, as sysfs shows it. A node is the path of its folder. */
#ifndef DEVICE_TREE_H
#define DEVICE_TREE_H

#include "common/util.h"

#define TREE	"/sys/firmware/devicetree/base"

bool tree_has(const char *node, const char *property);
bool tree_lists(const char *node, const char *property, const char *text);
bool tree_enabled(const char *node);
int tree_cells(const char *node, const char *property, uint32_t *cells, int room);
uint32_t tree_number(const char *node, const char *property, uint32_t otherwise);
int tree_chip(const char *node);
char *tree_device(const char *node);
char **tree_nodes(void);
const char *tree_by_phandle(uint32_t phandle);

#endif
