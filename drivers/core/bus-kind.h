/* SPDX-License-Identifier: GPL-2.0 */
/* Between bus.c and the file of each kind of bus */
#ifndef NJU_BUS_OPS_H
#define NJU_BUS_OPS_H

#include "bus.h"

/**
 * struct nju_bus_ops - one kind of bus; each call ends with its hold times kept
 * @write: send bytes under one chip select
 * @write_once: send as much of an instruction as one strobe carries
 * @read_status: read a byte with register select low
 * @query: send a byte, then clock one in with the chip deselected
 */
struct nju_bus_ops {
	int (*write)(struct nju_bus *bus, bool select, const u8 *buf, size_t len);
	int (*write_once)(struct nju_bus *bus, u8 byte);
	int (*read_status)(struct nju_bus *bus, u8 *status);
	int (*query)(struct nju_bus *bus, bool select, u8 request, u8 *reply);
};

int nju_parallel_init(struct nju_bus *bus);
int nju_serial_init(struct nju_bus *bus);
int nju_spi_init(struct nju_bus *bus);

int nju_bus_set_select(struct nju_bus *bus, bool level);
int nju_bus_drive(struct nju_bus *bus, unsigned long bits);
int nju_bus_listen(struct nju_bus *bus);

#endif /* NJU_BUS_OPS_H */
