// SPDX-License-Identifier: GPL-2.0
/* nju-lcd clear */
#include "common/command.h"
#include "show/layout.h"

static struct look look;

static int run(char **words)
{
	struct show *show = layout_open(&look);

	layout_show(NULL, 0);
	return show_finish(show);
}

static const struct command_option options[] = {
	{ 0, "row", "N", "Blank only row N, counted from 1", .number = &look.row,
	  .most = MAX_LINES },
	{ 'F', "font", "FONT", "NJU6580: the font that sets the row height", .text = &look.font },
	{ }
};

const struct command clear_command = { .options = options, .run = run };
