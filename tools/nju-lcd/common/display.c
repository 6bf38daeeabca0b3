// SPDX-License-Identifier: GPL-2.0
#include "common/display.h"

static const char *bus_of(const struct display *display)
{
	uint32_t cells[24];

	if (strstr(display->driver, "/spi/"))
		return "spi";
	if (tree_has(display->tree, "sck-gpios"))
		return "serial";
	if (tree_has(display->tree, "wr-gpios"))
		return "8080";
	if (display->chip == 6580)
		return "6800";
	return tree_cells(display->tree, "data-gpios", cells, 24) > 12 ? "8-bit" : "4-bit";
}

static void find_nodes(struct display *display)
{
	static const char *const places[NODE_KINDS][2] = {
		[NODE_CARD] = { "drm/card*", "/dev/dri" },
		[NODE_FB] = { "graphics/fb*", "/dev" },
		[NODE_KEYS] = { "input/input*/event*", "/dev/input" },
		[NODE_REMOTE] = { "rc/rc*/input*/event*", "/dev/input" },
		[NODE_LIRC] = { "rc/rc*/lirc*", "/dev" },
	};

	if (!strcmp(display_get(display, "has_dev_lcd"), "1"))
		display->nodes[NODE_LCD] = "/dev/lcd";
	for (int kind = NODE_CARD; kind < NODE_KINDS; kind++) {
		glob_t found __globbed = find_all("%s/%s", display->folder, places[kind][0]);

		if (found.gl_pathc)
			display->nodes[kind] = format("%s/%s", places[kind][1],
						      basename(*found.gl_pathv));
	}
}

static void measure(struct display *display)
{
	int cells = atoi(display_get(display, "num_chars"));

	if (display->chip == 6580) {
		display->has = HAS_DOTS;
		display->width = 96;
		display->height = 16 + tree_lists(display->tree, "njr,icon-row", "pixels");
	} else if (display->chip == 6436) {
		display->has = HAS_SEGMENTS | (cells ? HAS_DIGITS : 0);
		display->width = cells;
		display->height = 1;
	} else {
		display->has = HAS_CHARACTERS;
		display->width = tree_number(display->tree, "display-width-chars",
					     display->chip == 6467 ? 12 : 16);
		display->height = cells / display->width;
	}
}

static bool describe(struct display *display, const char *folder)
{
	*display = (struct display) {
		.folder = realpath(folder, NULL),
		.driver = realpath(brief("%s/driver", folder), NULL),
		.tree = realpath(brief("%s/of_node", folder), NULL),
	};
	if (!display->folder || !display->driver || !display->tree)
		return false;

	display->name = basename(display->folder);
	display->chip = tree_chip(display->tree);
	display->bus = bus_of(display);
	measure(display);
	find_nodes(display);
	return display->chip;
}

/* Fill in up to MAX_DISPLAYS, and return their number. */
int display_find_all(struct display *displays)
{
	glob_t found __globbed = find_all("/sys/bus/{platform,spi}/drivers/nju6*/*/of_node");
	int count = 0;

	for (size_t i = 0; i < found.gl_pathc && count < MAX_DISPLAYS; i++) {
		*strrchr(found.gl_pathv[i], '/') = '\0';
		count += describe(&displays[count], found.gl_pathv[i]);
	}
	return count;
}

static bool is_called(const struct display *display, const char *wish)
{
	char path[PATH_MAX];

	for (int kind = 0; kind < NODE_KINDS; kind++)
		if (display->nodes[kind] && !strcmp(display->nodes[kind], wish))
			return true;

	return !strcmp(wish, display->name) || !strcmp(wish, brief("%d", display->chip)) ||
	       !strcasecmp(wish, brief("nju%d", display->chip)) ||
	       (realpath(wish, path) && !strcmp(path, display->folder));
}

/* The one display that @wish names, if given, and that has one of the things in @needs */
struct display display_choose(const char *wish, unsigned int needs)
{
	struct display displays[MAX_DISPLAYS], *chosen = NULL, *unfit = NULL;
	int count = display_find_all(displays), fit = 0;
	const char *names = "";

	for (struct display *display = displays; display < displays + count; display++) {
		if (wish && !is_called(display, wish))
			continue;
		if (!(display->has & needs)) {
			unfit = display;
			continue;
		}
		chosen = display;
		names = brief("%s%s%s (NJU%d)", names, fit++ ? ", " : "", display->name,
			      display->chip);
	}

	if (fit == 1)
		return *chosen;
	if (fit)
		errx(EXIT_USAGE, "choose a display with -d: %s", names);
	if (unfit && unfit->chip == 6436 && needs & HAS_DIGITS)
		errx(1, "the digits of %s are not known yet; run: nju-lcd map", unfit->name);
	if (unfit)
		errx(1, "this needs an NJU%d, and %s is an NJU%d", needs & HAS_DOTS ? 6580 : 6436,
		     unfit->name, unfit->chip);
	if (count)
		errx(1, "no display is called %s; run: nju-lcd list", wish);
	errx(1, "found no display; run: nju-lcd doctor");
}

/* End the program because of errno, which a file of the display gave. */
void display_fail(const struct display *display, const char *path)
{
	if (errno == EACCES)
		errx(1, "no permission for %s; run: nju-lcd doctor", path);
	if (errno == ENODEV || errno == ENOENT)
		errx(1, "the display %s has gone", display->name);
	err(1, "%s", path);
}

int display_open(const struct display *display, const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0)
		display_fail(display, path);
	return fd;
}

bool display_has_file(const struct display *display, const char *file)
{
	return exists(brief("%s/%s", display->folder, file));
}

const char *display_get(const struct display *display, const char *file)
{
	return first_line(brief("%s/%s", display->folder, file));
}

void display_set(const struct display *display, const char *file, const char *text)
{
	const char *path = brief("%s/%s", display->folder, file);

	if (try_write(path, text))
		display_fail(display, path);
}

/* Switch the backlight on, unless someone has switched it off. */
void display_light(const struct display *display)
{
	if (!strcmp(display_get(display, "bl_power"), "0"))
		display_set(display, "bl_power", "0");
}

void display_rebind(struct display *display)
{
	if (try_write(brief("%s/unbind", display->driver), display->name) ||
	    try_write(brief("%s/bind", display->driver), display->name))
		err(1, "cannot bind %s again", display->name);
	if (!describe(display, display->folder))
		errx(1, "the display has gone");
}
