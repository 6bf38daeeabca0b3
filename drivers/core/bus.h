/* SPDX-License-Identifier: GPL-2.0 */
/* The bus interface. The bus code makes the edges, with timings that the chip's driver supplies. */
#ifndef NJU_BUS_H
#define NJU_BUS_H

#include "bus-types.h"

int nju_bus_init(struct nju_bus *bus, struct device *dev, const struct nju_bus_spec *spec);
int nju_bus_park(struct nju_bus *bus);
int nju_bus_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len);
int nju_bus_write_once(struct nju_bus *bus, u8 byte);
int nju_bus_query(struct nju_bus *bus, bool select, u8 request, u8 *reply);
void nju_bus_busy(struct nju_bus *bus, u32 typ_ns, u32 max_ns);
void nju_bus_hold(struct nju_bus *bus, u32 ns);
int nju_bus_light(struct nju_bus *bus, bool on);
int nju_bus_check(struct nju_bus *bus);
u32 nju_bus_clock_hz(const struct nju_bus *bus);
int nju_bus_wait(struct nju_bus *bus);

#endif /* NJU_BUS_H */
