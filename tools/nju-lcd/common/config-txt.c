// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <fnmatch.h>
#include <libfdt.h>
#include <sys/param.h>

#include "common/config-txt.h"
#include "common/device-tree.h"
#include "common/save.h"

#define MAX_INCLUDES	8

/*
 * A filter replaces an earlier filter of the same kind. Filters of different kinds must all
 * match.
 */
enum kind { BY_MODEL, BY_NONE, BY_OTHER, KINDS };

struct filter {
	enum applies applies;
	const char *text;
};

/* For each filter, a pattern for the model's name after "Raspberry Pi" */
static const char *const models[][2] = {
	{ "pi0", "Zero*" }, { "pi0w", "Zero ?(2 )W*" }, { "pi02", "Zero 2*" },
	{ "pi1", "@(Model *|Compute Module Rev*)" }, { "pi2", "2 *" },
	{ "pi3", "?(Compute Module )3*" }, { "pi3+", "3 Model ? Plus*" },
	{ "pi4", "?(Compute Module )4*" }, { "pi400", "400*" },
	{ "pi5", "?(Compute Module )5*" }, { "pi500", "500*" },
	{ "cm0", "Compute Module 0*" }, { "cm1", "Compute Module Rev*" },
	{ "cm3", "Compute Module 3*" }, { "cm3+", "Compute Module 3 Plus*" },
	{ "cm4", "Compute Module 4?( *)" }, { "cm4s", "Compute Module 4S*" },
	{ "cm5", "Compute Module 5*" },
};

static struct config_line *lines;
static size_t line_count;

/* Return config.txt's folder, or NULL. Newer systems keep only a note in /boot/config.txt. */
const char *config_folder(void)
{
	if (exists("/boot/firmware/config.txt"))
		return "/boot/firmware";
	return exists("/boot/config.txt") ? "/boot" : NULL;
}

static bool is_model(const char *ending)
{
	char *pattern __owned = format("Raspberry Pi %s", ending);
	char *model __owned = read_line(TREE, "model");

	return !fnmatch(pattern, model, FNM_EXTMATCH);
}

static void take_filter(struct filter *filters, const char *text)
{
	char *name __owned = format("%.*s", (int)strcspn(text + 1, "]"), text + 1);

	if (!strcasecmp(name, "all")) {
		for (int kind = 0; kind < KINDS; kind++)
			filters[kind] = (struct filter) { APPLIES, text };
		return;
	}
	if (!strcasecmp(name, "none")) {
		filters[BY_NONE] = (struct filter) { APPLIES_NOT, text };
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		if (strcasecmp(name, models[i][0]))
			continue;
		filters[BY_MODEL].applies = is_model(models[i][1]) ? APPLIES : APPLIES_NOT;
		filters[BY_MODEL].text = text;
		return;
	}
	filters[BY_OTHER] = (struct filter) { APPLIES_PERHAPS, text };
}

static struct filter strictest(const struct filter *filters, struct filter outer)
{
	for (int kind = 0; kind < KINDS; kind++)
		if (filters[kind].applies < outer.applies)
			outer = filters[kind];
	return outer;
}

/* Cut off the line's end, its comment and the spaces round it. */
static char *trim(char *text)
{
	char *end;

	if (starts_with(text, "\xef\xbb\xbf"))
		text += 3;
	text += strspn(text, " \t");
	for (end = text; *end && *end != '\r'; end++)
		if (*end == '#' && (end == text || isblank((uint8_t)end[-1])))
			break;
	while (end > text && isblank((uint8_t)end[-1]))
		end--;
	*end = '\0';
	return text;
}

static void add_line(const char *file, int number, struct filter filter, const char *text,
		     bool commented)
{
	char *value = keep(text), *name = strsep(&value, "=");

	if (!strcmp(name, "device_tree_overlay"))
		name = "dtoverlay";
	if (!strcmp(name, "device_tree_param"))
		name = "dtparam";
	lines = must_have(reallocarray(lines, line_count + 2, sizeof(*lines)));
	lines[line_count++] = (struct config_line) {
		file, number, filter.applies, filter.text, text, name, value ? value : "",
		commented,
	};
	lines[line_count] = (struct config_line) {};
}

/* @outer is the filter that the include line is under. The file's text is never freed. */
static void read_lines(const char *name, struct filter *filters, struct filter outer, int depth)
{
	const char *path = format("%s/%s", config_folder(), name);
	char *rest = slurp(path, NULL);

	for (int number = 1; rest; number++) {
		struct filter now = strictest(filters, outer), unread[KINDS];
		char *whole = strsep(&rest, "\n");
		bool commented = strchr(whole, '#');
		char *text = trim(whole);

		if (*text == '[') {
			take_filter(filters, text);
		} else if (starts_with(text, "include") && isblank((uint8_t)text[7])) {
			/* The filters in a file that the firmware does not read change nothing. */
			memcpy(unread, filters, sizeof(unread));
			if (depth < MAX_INCLUDES)
				read_lines(trim(text + 7), now.applies ? filters : unread, now,
					   depth + 1);
		} else if (*text) {
			add_line(path, number, now, text, commented);
		}
	}
}

/* Return all settings, ended by an entry with no text. */
const struct config_line *config_lines(void)
{
	struct filter filters[KINDS];

	if (lines)
		return lines;
	lines = must_have(calloc(1, sizeof(*lines)));
	take_filter(filters, "[all]");
	if (config_folder())
		read_lines("config.txt", filters, filters[0], 0);
	return lines;
}

/* Return the last value of a setting that certainly applies to this Pi, or else @otherwise. */
const char *config_value(const char *name, const char *otherwise)
{
	for (const struct config_line *line = config_lines(); line->text; line++)
		if (line->applies == APPLIES && !strcmp(line->name, name))
			otherwise = line->value;
	return otherwise;
}

/* What goes before an overlay's name to make its path, for the caller to free */
char *config_overlay_prefix(void)
{
	const char *overlays = config_value("overlay_prefix", "overlays/");
	const char *os = config_value("os_prefix", "");
	char *readme __owned = format("%s/%s%sREADME", config_folder(), os, overlays);

	/* Without a README there, the firmware ignores os_prefix for overlays. */
	if (*overlays == '/' || !exists(readme))
		os = "";
	return format("%s/%s%s", config_folder(), os, overlays + (*overlays == '/'));
}

/* Return a file of the overlays' folder, or NULL if it is missing or no valid device tree. */
void *config_read_overlay(const char *name, const char *ending)
{
	char *prefix __owned = config_overlay_prefix();
	char *path __owned = format("%s%s%s", prefix, name, ending);
	size_t size;
	void *tree = slurp(path, &size);

	if (tree && size >= sizeof(struct fdt_header) && !fdt_check_full(tree, size))
		return tree;
	free(tree);
	return NULL;
}

/* Put @addition before line @number, or at the end for 0, and keep a copy of the file as it was. */
static void edit(const char *path, int number, const char *addition)
{
	char *changed __owned = NULL;
	size_t size, at = 0;
	char *text __owned = slurp(path, &size);

	if (!text)
		err(1, "%s", path);
	if (strlen(text) != size)
		errx(1, "%s is not plain text; add the overlay's line yourself", path);

	for (int line = 1; line != number && at < size; line++)
		at += strcspn(text + at, "\n") + 1;
	at = MIN(at, size);
	changed = format("%.*s%s%s", (int)at, text, addition, text + at);
	save(path, changed, strlen(changed));
}

/* Make config.txt load the overlay @name, after every overlay whose name starts with @after. */
void config_add_overlay(const char *name, const char *after)
{
	char *path __owned = format("%s/config.txt", config_folder());
	char *addition __owned = format("\n[all]\ndtoverlay=%s\n", name);
	const struct config_line *own = NULL, *other = NULL;

	for (const struct config_line *line = config_lines(); line->text; line++) {
		if (!line->applies || strcmp(line->name, "dtoverlay"))
			continue;
		if (line->applies == APPLIES && !line->commented && !strcmp(line->value, name))
			own = line;
		if (starts_with(line->value, after))
			other = line;
	}
	if (own && (!other || own > other))
		return;
	if (own)
		edit(own->file, own->number, "#");
	edit(path, 0, addition);
}
