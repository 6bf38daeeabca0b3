/* SPDX-License-Identifier: GPL-2.0 */
/* The displays that have a driver */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "common/device-tree.h"

#define MAX_DISPLAYS	32

/* A display's capabilities */
#define HAS_CHARACTERS	BIT(0)
#define HAS_PIXELS	BIT(1)
#define HAS_SEGMENTS	BIT(2)
#define HAS_DIGITS	BIT(3)
#define HAS_INPUT	BIT(4)
#define HAS_TEXT	(HAS_CHARACTERS | HAS_PIXELS | HAS_DIGITS)
#define HAS_ANYTHING	(HAS_TEXT | HAS_SEGMENTS)

/* What the command and doctor say in a sandbox */
#define SYS_IS_READ_ONLY "/sys is read-only in this service or container"
#define SYS_REMEDY	"Give the service ReadWritePaths=/sys/devices, or Docker " \
			"-v /sys/devices:/sys/devices; see SERVICES in man nju-lcd"
#define DEVICE_REMEDY	"Give the service a DeviceAllow= line for it, or Docker --device; " \
			"see SERVICES in man nju-lcd"

enum node { NODE_LCD, NODE_CARD, NODE_FB, NODE_KEYS, NODE_REMOTE, NODE_LIRC, NODE_KINDS };

/**
 * struct display - one display
 * @chip: its chip's number
 * @has: HAS_ flags
 * @name: its device's name
 * @bus: the name of its bus
 * @folder: its device's folder in sysfs
 * @driver: its driver's folder in sysfs
 * @tree: its device-tree node
 * @width: in characters, pixels or digits
 * @height: in rows of characters or pixels
 * @nodes: its files in /dev, each of which may be NULL
 *
 * Its strings last as long as the program.
 */
struct display {
	int chip;
	unsigned int has;
	const char *name, *bus, *folder, *driver, *tree;
	int width, height;
	const char *nodes[NODE_KINDS];
};

/* A set of rows has a bit for each row of characters, or on the NJU6580 for each row of pixels. */
static inline uint32_t whole_of(const struct display *display)
{
	return BIT(display->height) - 1;
}

int display_find_all(struct display *displays);
struct display display_choose(unsigned int needs);
struct display display_choose_with(const char *file, const char *what);
void check_tree_is_visible(void);
bool display_is_read_only(const struct display *display);
__noreturn void display_fail(const struct display *display, const char *path);
int display_open(const struct display *display, const char *path, int flags);
bool display_has_file(const struct display *display, const char *file);
char *display_get(const struct display *display, const char *file);
int display_number(const struct display *display, const char *file);
void display_set(const struct display *display, const char *file, const char *text);
void display_set_number(const struct display *display, const char *file, int number);
void display_rebind(struct display *display);

#endif
