// SPDX-License-Identifier: GPL-2.0
/* nju-lcd bar */
#include "common/command.h"
#include "show/encodings.h"
#include "show/layout.h"
#include "show/text-input.h"

static struct look look;

/* Tools such as amixer print a percent sign after the number. */
static void read_percent(char *word)
{
	if (ends_with(word, "%"))
		word[strlen(word) - 1] = '\0';
	if (!parse_thousandths(word, FULL_BAR, &look.bar))
		misuse("the bar takes a percentage from 0 to 100, and not \"%s\"", word);
}

/* The words, cleaned as "text" cleans them, with a space after them */
static char *make_label(char **words)
{
	char *joined __owned = join_words(words);
	char *text __owned = decode_whole(joined, strlen(joined));
	struct lines lines;

	input_feed_whole(text);
	lines = input_lines();
	if (lines.count > 1)
		misuse("the words of a bar have to be one line");
	return lines.count && **lines.rows ? format("%s ", *lines.rows) : keep("");
}

static int run(char **words)
{
	char *label __owned = make_label(words + 1);
	struct show *show;

	read_percent(*words);
	show = layout_open(&look);
	show->surface->choose_font(&label, 1, 1);
	look.has_bar = !(show->display.has & HAS_DIGITS);
	if (!look.has_bar)
		append(&label, "%d", bar_columns(&look, 100));
	else if (show->surface->width_of(label) >= show->display.width)
		misuse("the words leave no room for the bar on %s", show->display.name);

	layout_show(&label, 1);
	return show_finish(show);
}

static const struct command_option options[] = {
	{ 0, "row", "N", "Use only row N, counted from 1", .number = &look.row,
	  .most = MAX_LINES },
	{ 'F', "font", "FONT", "NJU6580: the font of the words", .text = &look.font },
	ENCODING_OPTION,
	SHOW_OPTIONS(look),
	{ }
};

const struct command bar_command = { "PERCENT [WORD...]", options, 1, INT_MAX, run };
