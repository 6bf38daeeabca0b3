// SPDX-License-Identifier: GPL-2.0
/* nju-lcd clear */
#include "common/command.h"
#include "common/rows.h"
#include "show/layout.h"

static struct look look;

static int run(char **words)
{
	struct show *show = layout_open(&look);

	layout_show(NULL, 0);
	rows_write(&show->display, rows_open(&show->display, true), show->taken, " ms=0", "");
	return 0;
}

static const struct command_option options[] = {
	{ 0, "row", "N", "Blank only row N, counted from 1", .number = &look.row,
	  .most = MAX_LINES },
	{ 'F', "font", "FONT", "NJU6580: the font that sets the row height", .text = &look.font },
	{ }
};

const struct command clear_command = { .options = options, .run = run };
