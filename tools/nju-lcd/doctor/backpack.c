// SPDX-License-Identifier: GPL-2.0
/* nju-lcd doctor: the address at which a backpack answers */
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

#include "doctor.h"

/* A PCF8574 is at 0x20 to 0x27, and a PCF8574A at 0x38 to 0x3f. Reading changes nothing there. */
static char *answering_addresses(int bus)
{
	char *list = NULL, byte;

	for (int address = 0x20; address <= 0x3f; address += address == 0x27 ? 0x11 : 1)
		if (!ioctl(bus, I2C_SLAVE, address) && read(bus, &byte, 1) == 1)
			append(&list, "%saddr=%#x", list ? " or " : "", address);
	return list;
}

/* If the chip at @node is behind a backpack, say at which address one answers, and return true. */
bool advise_on_backpack(const char *node)
{
	const char *backpack = tree_by_phandle(tree_number(node, "njr,backpack", 0));
	char *device __owned = backpack ? tree_device(backpack) : NULL;
	char *path __owned = device ? format("/dev/i2c-%d", atoi(basename(device))) : NULL;
	char *found __owned = NULL;
	int bus;

	if (!path)
		return false;
	bus = open(path, O_RDWR | O_CLOEXEC);
	if (bus < 0) {
		advise("To find the backpack, run \"sudo modprobe i2c-dev; sudo nju-lcd doctor\".");
		return true;
	}

	found = answering_addresses(bus);
	close(bus);
	if (found)
		advise("A backpack may be at another address. Give %s, and reboot.", found);
	else
		advise("No backpack answers at another address. Check SDA, SCL and its supply.");
	return true;
}
