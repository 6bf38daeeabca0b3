/* SPDX-License-Identifier: GPL-2.0 */
/* The description of a chip's buses, and the state of the bus in use */
#ifndef NJU_BUS_TYPES_H
#define NJU_BUS_TYPES_H

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct nju_bus_ops;

/* The longest single write, in bytes */
#define NJU_BUS_MAX_WRITE	128

/**
 * struct nju_parallel_timing - a 6800 or 8080 bus cycle, in nanoseconds
 * @t_cs: set-up time of chip select, before the first cycle
 * @t_as: set-up time of register select and R/W, before the strobe starts
 * @t_ah: hold time of register select, R/W and chip select, after the strobe ends
 * @t_ds: set-up time of the data, before the strobe ends
 * @t_dh: hold time of the data, after the strobe ends
 * @pw_write: width of a write strobe
 * @pw_read: width of a read strobe
 * @pw_idle: time between two strobes
 * @t_cyc: from the start of one strobe to the start of the next
 * @t_acc: from the start of a read strobe to valid data
 */
struct nju_parallel_timing {
	u16 t_cs;
	u16 t_as;
	u16 t_ah;
	u16 t_ds;
	u16 t_dh;
	u16 pw_write;
	u16 pw_read;
	u16 pw_idle;
	u16 t_cyc;
	u16 t_acc;
};

/**
 * struct nju_serial_timing - a serial frame, in nanoseconds
 * @t_high: clock high
 * @t_low: clock low
 * @t_cyc: clock period
 * @t_ds: set-up time of the data, before the rising clock edge
 * @t_dh: hold time of the data, after the rising clock edge
 * @t_as: set-up time of register select and R/W, before the chip is selected
 * @t_ah: hold time of register select and R/W, after the chip is deselected
 * @t_css: from chip select to the first clock edge
 * @t_csh: from the last rising clock edge to the end of chip select
 * @t_csw: between two chip selects
 */
struct nju_serial_timing {
	u16 t_high;
	u16 t_low;
	u16 t_cyc;
	u16 t_ds;
	u16 t_dh;
	u16 t_as;
	u16 t_ah;
	u16 t_css;
	u16 t_csh;
	u16 t_csw;
};

/**
 * struct nju_bus_spec - the buses that a chip has
 * @select: the register-select pin's name, without "-gpios"
 * @m6800: timings of the 6800 bus, or NULL without one
 * @i8080: timings of the 8080 bus, or NULL without one
 * @serial: timings of the serial bus and SPI, or NULL without one
 * @nibbles: the 6800 bus also works with four data lines
 * @parallel_cs: the parallel buses have a chip select
 * @parallel_busy: a status read on the 6800 bus has a busy flag in bit 7
 * @serial_busy: the busy flag can be read on the serial bus, whose data line is bidirectional. The
 *	chip outputs each bit after a falling edge, so the clock idles high.
 * @data_out: the chip has a serial output, which nju_bus_query() reads
 * @cs_high: chip select is active high
 */
struct nju_bus_spec {
	const char *select;
	const struct nju_parallel_timing *m6800;
	const struct nju_parallel_timing *i8080;
	const struct nju_serial_timing *serial;
	bool nibbles;
	bool parallel_cs;
	bool parallel_busy;
	bool serial_busy;
	bool data_out;
	bool cs_high;
};

enum nju_bus_kind { NJU_BUS_PARALLEL, NJU_BUS_BACKPACK, NJU_BUS_SERIAL, NJU_BUS_SPI };

/**
 * struct nju_bus - one chip's bus; the caller serialises the calls
 * @dev: the chip
 * @spec: the buses that the chip has
 * @ops: the bus that the device tree chose
 * @state: that bus's own state
 * @miso: the chip's serial output, if it is on a GPIO
 * @kind: the kind of bus
 * @margin_ns: by how much a delay may fall short
 * @wake_ns: the shortest recent wake-up latency
 * @nibbles: a byte takes two strobes
 * @lacks_mode_1: the SPI controller cannot do nju_bus_query()
 * @switched: VDD has a switch, so the chip can be unpowered
 * @sleeps: at least one pin is on a GPIO expander
 * @unchecked: an expander's pin has been written since the last nju_bus_check()
 * @queued: the bus holds writes back until &nju_bus_ops.flush
 * @can_poll: the busy flag can be read, and polling it is faster than a timed wait
 * @flag_stuck_until: after a time-out, the busy flag is ignored until this time; or 0
 * @busy_ns: how long the slowest chip takes for the last write
 * @ready_typ: when a typical chip is ready for the next write
 * @ready_max: when the slowest chip is ready
 */
struct nju_bus {
	struct device *dev;
	const struct nju_bus_spec *spec;
	const struct nju_bus_ops *ops;
	void *state;
	struct gpio_desc *miso;
	enum nju_bus_kind kind;
	unsigned int margin_ns;
	long wake_ns;
	bool nibbles;
	bool lacks_mode_1;
	bool switched;
	bool sleeps;
	bool unchecked;
	bool queued;
	bool can_poll;
	ktime_t flag_stuck_until;
	u32 busy_ns;
	ktime_t ready_typ;
	ktime_t ready_max;
};

static inline bool nju_bus_is_serial(const struct nju_bus *bus)
{
	return bus->kind >= NJU_BUS_SERIAL;
}

#endif /* NJU_BUS_TYPES_H */
