/* SPDX-License-Identifier: GPL-2.0 */
/* The operations that each kind of bus provides to bus.c */
#ifndef NJU_BUS_KIND_H
#define NJU_BUS_KIND_H

#include "bus-types.h"

/**
 * struct nju_bus_ops - one kind of bus; each operation waits out its hold times before it returns
 * @prepare: set up the pins for a write, while the chip is still busy
 * @write: send bytes under one chip select
 * @write_once: send an instruction with a single strobe
 * @read_status: read a byte with register select low
 * @query: send a byte, then clock one in with the chip deselected
 * @park: take the bus's pins low, which is also the start of an instruction; not on SPI
 * @flush: send the queued values, on a backpack
 * @light: queue a change of the backlight, on a backpack
 */
struct nju_bus_ops {
	int (*prepare)(struct nju_bus *bus, bool select, u8 byte);
	int (*write)(struct nju_bus *bus, bool select, const u8 *buf, size_t len);
	int (*write_once)(struct nju_bus *bus, u8 byte);
	int (*read_status)(struct nju_bus *bus, u8 *status);
	int (*query)(struct nju_bus *bus, bool select, u8 request, u8 *reply);
	int (*park)(struct nju_bus *bus);
	int (*flush)(struct nju_bus *bus);
	int (*light)(struct nju_bus *bus, bool on);
};

int nju_backpack_init(struct nju_bus *bus);
int nju_parallel_init(struct nju_bus *bus);
int nju_serial_init(struct nju_bus *bus);
int nju_spi_init(struct nju_bus *bus);

#endif /* NJU_BUS_KIND_H */
