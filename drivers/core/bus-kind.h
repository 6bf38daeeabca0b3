/* SPDX-License-Identifier: GPL-2.0 */
/* The operations that each kind of bus provides to bus.c */
#ifndef NJU_BUS_KIND_H
#define NJU_BUS_KIND_H

#include <linux/math.h>
#include <linux/time64.h>

#include "bus-types.h"

/**
 * struct nju_bus_ops - one kind of bus; each operation waits out its hold times before it returns
 * @prepare: set up the pins for a write, while the chip is still busy
 * @write: send bytes under one chip select
 * @write_once: send an instruction with a single strobe
 * @listen: set up the pins for a status read
 * @read_status: read a byte with register select low
 * @query: send a byte, then clock one in with the chip deselected
 * @park: take the bus's GPIOs low, which is also the start of an instruction
 * @check: find out whether the pins on an expander can be reached; optional
 * @clock_hz: the clock rate of the last write, if the controller reports it; optional
 * @flush: send the queued values, on a backpack
 * @light: queue a change of the backlight, on a backpack
 */
struct nju_bus_ops {
	int (*prepare)(struct nju_bus *bus, bool select, u8 byte);
	int (*write)(struct nju_bus *bus, bool select, const u8 *buf, size_t len);
	int (*write_once)(struct nju_bus *bus, u8 byte);
	int (*listen)(struct nju_bus *bus);
	int (*read_status)(struct nju_bus *bus, u8 *status);
	int (*query)(struct nju_bus *bus, bool select, u8 request, u8 *reply);
	int (*park)(struct nju_bus *bus);
	int (*check)(struct nju_bus *bus);
	u32 (*clock_hz)(const struct nju_bus *bus);
	int (*flush)(struct nju_bus *bus);
	int (*light)(struct nju_bus *bus, bool on);
};

/*
 * Return the margin that keeps a delay from being short. A delay is rounded down to ticks of a
 * timer that runs at @hz, and may start at the very end of a tick. On a 64-bit Raspberry Pi 3,
 * a tick is 52 ns.
 */
static inline unsigned int nju_delay_margin_ns(unsigned long hz)
{
	return 2 * DIV_ROUND_UP(NSEC_PER_SEC, hz);
}

int nju_backpack_init(struct nju_bus *bus);
int nju_parallel_init(struct nju_bus *bus);
int nju_serial_init(struct nju_bus *bus);
int nju_spi_init(struct nju_bus *bus);

#endif /* NJU_BUS_KIND_H */
