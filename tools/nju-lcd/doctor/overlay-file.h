/* SPDX-License-Identifier: GPL-2.0 */
/* A compiled overlay: its parameters, and the wiring that it describes once those are given */
#ifndef OVERLAY_FILE_H
#define OVERLAY_FILE_H

#include "common/util.h"

#define MAX_TOUCHED	64
#define MAX_WORD	100

/*
 * @node is our @chip's node, if the overlay has one. @touched has the nodes changed by
 * parameters. @name and @bus are what its parameters call the node and its bus, or empty.
 */
struct overlay_file {
	void *blob;
	int chip, node;
	int touched[MAX_TOUCHED];
	int touched_count;
	char name[MAX_WORD], bus[MAX_WORD];
};

bool overlay_load(struct overlay_file *overlay, const char *name);
bool overlay_has_parameter(const struct overlay_file *overlay, const char *name);
void overlay_set(struct overlay_file *overlay, const char *name, const char *value);
bool overlay_adds_to_panel(const struct overlay_file *overlay);
bool overlay_has_property(const struct overlay_file *overlay, const char *property);
int overlay_address(const struct overlay_file *overlay);
char *overlay_difference(const struct overlay_file *overlay, const char *node);

#endif
