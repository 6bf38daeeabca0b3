/* SPDX-License-Identifier: GPL-2.0 */
/* What a chip says of its buses, and the state of the one in use */
#ifndef NJU_BUS_TYPES_H
#define NJU_BUS_TYPES_H

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct nju_backpack;
struct nju_bus_ops;
struct spi_device;

/* The longest single write, in bytes */
#define NJU_BUS_MAX_WRITE	128

/**
 * struct nju_parallel_timing - a 6800 or 8080 bus cycle, in nanoseconds
 * @t_cs: from chip select to the first cycle
 * @t_as: register select and R/W, before the strobe starts
 * @t_ah: the same and chip select, after the strobe ends
 * @t_ds: data, before the strobe ends
 * @t_dh: data, after the strobe ends
 * @pw_write: the strobe of a write
 * @pw_read: the strobe of a read
 * @pw_idle: between two strobes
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
 * @t_ds: data, before the rising clock edge
 * @t_dh: data, after the rising clock edge
 * @t_as: register select and R/W, before the chip is selected
 * @t_ah: the same, after it is deselected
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
 * @serial_busy: so has one on the serial bus, whose data line turns round.
 *	Each bit follows a falling edge, so the clock rests high.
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

/**
 * struct nju_bus - one chip's bus; its user serialises the calls
 * @dev: the chip
 * @spec: what the chip has
 * @ops: the bus that the device tree chose
 * @timing: the parallel timings in use, or NULL on a serial bus
 * @select: register select
 * @cs: chip select, unless it is tied active or belongs to an SPI controller
 * @strobe: E, WR or the serial clock
 * @rw: R/W or RD, if wired
 * @data: the data lines that the host drives
 * @miso: the chip's serial output, if it is on a GPIO
 * @posted: a pin to read back, if writes may reach the pins late
 * @spi: the SPI device, if it is one
 * @spi_buf: a buffer that is safe for DMA
 * @spi_hz: the clock that the controller said it gave the last write, or 0
 * @backpack: the I2C backpack, if the chip is behind one
 * @queued: how many values wait to be sent to that
 * @selected: the level of @select, or -1 if unknown
 * @driven: the levels of @data
 * @margin_ns: by how much a delay may fall short
 * @wake_ns: how long it takes at least to wake from a sleep
 * @switched: the chip can be without VDD
 * @sleeps: a pin is behind another bus
 * @unchecked: such a pin has been written since nju_bus_check()
 * @clock_high: the serial clock may be high
 * @listening: @data may be turned to inputs
 * @can_poll: the busy flag can be read, and faster than it can be waited out
 * @flag_stuck_until: until when the busy flag is ignored after a time-out, or 0
 * @busy_ns: how long the slowest chip takes for the last write
 * @ready_typ: when a typical chip is ready for the next write
 * @ready_max: when the slowest one is
 */
struct nju_bus {
	struct device *dev;
	const struct nju_bus_spec *spec;
	const struct nju_bus_ops *ops;
	const struct nju_parallel_timing *timing;
	struct gpio_desc *select;
	struct gpio_desc *cs;
	struct gpio_desc *strobe;
	struct gpio_desc *rw;
	struct gpio_descs *data;
	struct gpio_desc *miso;
	struct gpio_desc *posted;
	struct spi_device *spi;
	u8 *spi_buf;
	u32 spi_hz;
	struct nju_backpack *backpack;
	unsigned int queued;
	int selected;
	unsigned long driven;
	unsigned int margin_ns;
	long wake_ns;
	bool switched;
	bool sleeps;
	bool unchecked;
	bool clock_high;
	bool listening;
	bool can_poll;
	ktime_t flag_stuck_until;
	u32 busy_ns;
	ktime_t ready_typ;
	ktime_t ready_max;
};

/* Whether a byte takes two strobes */
static inline bool nju_bus_has_nibbles(const struct nju_bus *bus)
{
	return bus->backpack || (bus->data && bus->data->ndescs == 4);
}

#endif /* NJU_BUS_TYPES_H */
