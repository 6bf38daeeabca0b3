// SPDX-License-Identifier: GPL-2.0
#include <libudev.h>
#include <sys/statvfs.h>

#include "common/command.h"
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

static enum node kind_of(struct udev_device *device)
{
	const char *name = udev_device_get_sysname(device);

	if (starts_with(name, "card"))
		return NODE_CARD;
	if (starts_with(name, "fb"))
		return NODE_FB;
	if (starts_with(name, "lirc"))
		return NODE_LIRC;
	if (udev_device_get_parent_with_subsystem_devtype(device, "rc", NULL))
		return NODE_REMOTE;
	return NODE_KEYS;
}

static void find_nodes(struct display *display)
{
	struct udev *udev = must_have(udev_new());
	struct udev_device *parent = udev_device_new_from_syspath(udev, display->folder);
	struct udev_enumerate *children = must_have(udev_enumerate_new(udev));
	struct udev_list_entry *entry;

	if (parent && !udev_enumerate_add_match_parent(children, parent))
		udev_enumerate_scan_devices(children);
	udev_list_entry_foreach(entry, udev_enumerate_get_list_entry(children)) {
		const char *path = udev_list_entry_get_name(entry);
		struct udev_device *child = udev_device_new_from_syspath(udev, path);

		if (child && udev_device_get_devnode(child))
			display->nodes[kind_of(child)] = keep(udev_device_get_devnode(child));
		udev_device_unref(child);
	}
	udev_enumerate_unref(children);
	udev_device_unref(parent);
	udev_unref(udev);

	if (display->nodes[NODE_KEYS] || display->nodes[NODE_REMOTE])
		display->has |= HAS_INPUT;
}

static void measure(struct display *display)
{
	int cells = display_number(display, "num_chars");

	if (display->chip == 6580) {
		display->has = HAS_PIXELS;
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

static char *follow_link(const char *folder, const char *link)
{
	char *path __owned = format("%s/%s", folder, link);

	return realpath(path, NULL);
}

static bool describe(struct display *display, const char *folder)
{
	*display = (struct display) {
		.folder = follow_link(folder, "."),
		.driver = follow_link(folder, "driver"),
		.tree = follow_link(folder, "of_node"),
	};
	if (!display->folder || !display->driver || !display->tree)
		return false;

	display->name = basename(display->folder);
	display->chip = tree_chip(display->tree);
	display->bus = bus_of(display);
	measure(display);
	if (!(display->has & HAS_CHARACTERS))
		find_nodes(display);
	else if (display_number(display, "has_dev_lcd"))
		display->nodes[NODE_LCD] = "/dev/lcd";
	return display->chip;
}

static bool is_called(const struct display *display, const char *name)
{
	char path[PATH_MAX];
	int chip;

	for (int kind = 0; kind < NODE_KINDS; kind++)
		if (display->nodes[kind] && !strcmp(display->nodes[kind], name))
			return true;
	if (parse_number(name + (strncasecmp(name, "nju", 3) ? 0 : 3), 1, INT_MAX, &chip))
		return chip == display->chip;

	return !strcmp(name, display->name) ||
	       (realpath(name, path) && !strcmp(path, display->folder));
}

/* Docker mounts an empty folder over /sys/firmware, where each device's of_node leads. */
void check_tree_is_visible(void)
{
	if (!exists(TREE) && find_all("/sys/bus/{platform,spi}/devices/*/of_node").gl_pathc)
		errx(1, "/sys/firmware is hidden in this container. Give Docker --security-opt "
		     "systempaths=unconfined; see SERVICES in man nju-lcd");
}

/*
 * Fill in the displays that match --display, up to MAX_DISPLAYS, and return their number. This
 * avoids libudev, which would read every device of both buses and take longer than showing the
 * text.
 */
int display_find_all(struct display *displays)
{
	glob_t found __globbed = find_all("/sys/bus/{platform,spi}/drivers/nju6*/*/of_node");
	int count = 0;

	for (size_t i = 0; i < found.gl_pathc && count < MAX_DISPLAYS; i++) {
		*strrchr(found.gl_pathv[i], '/') = '\0';
		if (describe(&displays[count], found.gl_pathv[i]))
			count += !display_option || is_called(&displays[count], display_option);
	}
	if (!count)
		check_tree_is_visible();
	if (found.gl_pathc && !count && display_option)
		errx(1, "no display is called %s; run: nju-lcd list", display_option);
	return count;
}

/*
 * Find the display that has a capability in @needs, and the sysfs @file if that is given. If
 * there is none, return false and leave another display in @chosen for the error message.
 */
static bool choose(struct display *chosen, unsigned int needs, const char *file)
{
	const char *variable = getenv("NJU_LCD_DISPLAY");
	struct display displays[MAX_DISPLAYS];
	char *names __owned = NULL;
	int count, fit = 0;

	/* A program that sets the variable for its text still gets the keys of another chip. */
	if (!display_option && variable && *variable && needs != HAS_INPUT)
		display_option = variable;
	count = display_find_all(displays);
	if (!count)
		errx(1, "found no display; run: nju-lcd doctor");
	*chosen = displays[count - 1];
	for (struct display *display = displays; display < displays + count; display++) {
		if (!(display->has & needs) || (file && !display_has_file(display, file)))
			continue;
		*chosen = *display;
		append(&names, "%s%s (NJU%d)", fit++ ? ", " : "", display->name, display->chip);
	}
	if (fit > 1)
		errx(EXIT_USAGE, "choose a display with -d: %s", names);
	return fit;
}

/* Return the only display that has a capability in @needs, or exit with an error. */
struct display display_choose(unsigned int needs)
{
	struct display display;

	if (choose(&display, needs, NULL))
		return display;
	if (display.chip == 6436 && needs & HAS_DIGITS)
		errx(1, "the digits of %s are not known yet; run: nju-lcd map", display.name);
	if (display.chip == 6436 && needs & HAS_INPUT)
		errx(1, "%s has neither keys nor a receiver", display.name);
	errx(1, "this needs an NJU%d, and %s is an NJU%d", needs & HAS_PIXELS ? 6580 : 6436,
	     display.name, display.chip);
}

/* Return the only display that has the sysfs @file. Errors call that setting @what. */
struct display display_choose_with(const char *file, const char *what)
{
	struct display display;

	if (!choose(&display, HAS_ANYTHING, file))
		errx(1, "%s, an NJU%d, has no setting %s", display.name, display.chip, what);
	return display;
}

bool display_is_read_only(const struct display *display)
{
	struct statvfs mount;

	return !statvfs(display->folder, &mount) && mount.f_flag & ST_RDONLY;
}

/* Exit with an error message for errno, after a failed access to @path. */
void display_fail(const struct display *display, const char *path)
{
	bool is_node = starts_with(path, "/dev/");

	if (!is_node && (errno == EROFS || errno == EACCES) && display_is_read_only(display))
		errx(1, "%s. %s", SYS_IS_READ_ONLY, SYS_REMEDY);
	if (is_node &&
	    (errno == EPERM || (errno == ENOENT && exists_in(display->folder, "driver"))))
		errx(1, "this service or container may not open %s. %s", path, DEVICE_REMEDY);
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
	return exists_in(display->folder, file);
}

/* Return the sysfs file without its last newline, or an empty string if it does not exist. */
char *display_get(const struct display *display, const char *file)
{
	char *path __owned = format("%s/%s", display->folder, file);
	char *text = slurp(path, NULL);

	if (text && ends_with(text, "\n"))
		text[strlen(text) - 1] = '\0';
	return text ? text : keep("");
}

int display_number(const struct display *display, const char *file)
{
	char *text __owned = display_get(display, file);

	return atoi(text);
}

void display_set(const struct display *display, const char *file, const char *text)
{
	char *path __owned = format("%s/%s", display->folder, file);

	if (try_write(display->folder, file, text))
		display_fail(display, path);
}

void display_set_number(const struct display *display, const char *file, int number)
{
	char *text __owned = format("%d", number);

	display_set(display, file, text);
}

void display_rebind(struct display *display)
{
	if (try_write(display->driver, "unbind", display->name) ||
	    try_write(display->driver, "bind", display->name))
		err(1, "cannot bind %s again", display->name);
	if (!describe(display, display->folder))
		errx(1, "the display has gone");
}
