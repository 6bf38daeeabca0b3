// SPDX-License-Identifier: GPL-2.0
/* What all buses share: choosing one, its common pins, and waiting for the chip */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>

#include "bus-ops.h"
#include "pin.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define NJU_BUSY_FLAG		BIT(7)
/* Below this, going to sleep and waking costs more than spinning. */
#define NJU_MIN_SLEEP_NS	(10 * NSEC_PER_USEC)
/* Past the slowest execution time; outlasts the reset of a chip that lost power */
#define NJU_BUSY_TIMEOUT_MS	25
/* Status reads between the typical and the slowest execution time */
#define NJU_BUSY_POLLS		4

static void nju_wait_until(ktime_t deadline)
{
	s64 left;

	while ((left = ktime_sub(deadline, ktime_get())) >= NJU_MIN_SLEEP_NS) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS);
	}
	if (left > 0)
		ndelay((u32)left);
}

int nju_bus_set_select(struct nju_bus *bus, bool level)
{
	int ret;

	if (bus->selected == level)
		return 0;

	ret = nju_pin_set(bus->select, level);
	bus->selected = ret ? -1 : level;
	return ret;
}

/* Put @bits on the data lines, taking them back from the chip if need be. */
int nju_bus_drive(struct nju_bus *bus, unsigned long bits)
{
	struct gpio_descs *data = bus->data;
	unsigned int i;
	int ret;

	if (!bus->listening)
		return gpiod_set_array_value_cansleep(data->ndescs, data->desc, data->info, &bits);

	ret = nju_pin_set(bus->rw, 0);
	for (i = 0; !ret && i < data->ndescs; i++)
		ret = gpiod_direction_output(data->desc[i], !!(bits & BIT(i)));
	bus->listening = ret;
	return ret;
}

/* Get ready for a status read: let go of the data lines, then raise R/W. */
int nju_bus_listen(struct nju_bus *bus)
{
	unsigned int i;
	int ret = 0;

	bus->listening = true;
	for (i = 0; !ret && i < bus->data->ndescs; i++)
		ret = gpiod_direction_input(bus->data->desc[i]);

	return ret ?: nju_bus_set_select(bus, 0) ?: nju_pin_set(bus->rw, 1);
}

static int nju_bus_poll(struct nju_bus *bus)
{
	u32 step = (u32)ktime_sub(bus->ready_max, bus->ready_typ) / NJU_BUSY_POLLS;
	ktime_t timeout = ktime_add_ms(bus->ready_max, NJU_BUSY_TIMEOUT_MS);
	ktime_t next = bus->ready_typ;
	ktime_t now;
	u8 status;
	int ret;

	ret = nju_bus_listen(bus);
	if (ret)
		return ret;

	do {
		nju_wait_until(next);
		/* Taken before the read, so that being preempted is no time-out. */
		now = ktime_get();
		ret = bus->ops->read_status(bus, &status);
		trace_nju_bus_read(bus->dev, 0, &status, !ret, ret);
		if (ret)
			return ret;
		if (!(status & NJU_BUSY_FLAG)) {
			bus->ready_max = now;
			return 0;
		}
		next = ktime_add_ns(now, now < bus->ready_max ? step : NSEC_PER_MSEC);
	} while (now < timeout);

	dev_warn(bus->dev, "the busy flag stays high; using timed waits from now on\n");
	bus->flag_stuck = true;
	return 0;
}

/**
 * nju_bus_wait() - wait until the chip takes another write
 * @bus: the bus
 *
 * Return: 0, or the error of a failed status read.
 */
int nju_bus_wait(struct nju_bus *bus)
{
	if (bus->can_poll && !bus->flag_stuck && bus->ready_typ < bus->ready_max &&
	    ktime_get() < bus->ready_max)
		return nju_bus_poll(bus);

	nju_wait_until(bus->ready_max);
	return 0;
}
EXPORT_SYMBOL_GPL(nju_bus_wait);

/**
 * nju_bus_busy() - say how long the last write takes to execute
 * @bus: the bus
 * @typ_ns: the time with a typical oscillator, when polling starts
 * @max_ns: the time with the slowest one
 */
void nju_bus_busy(struct nju_bus *bus, u32 typ_ns, u32 max_ns)
{
	ktime_t now = ktime_get();

	bus->ready_typ = ktime_add_ns(now, typ_ns);
	bus->ready_max = ktime_add_ns(now, max_ns);
}
EXPORT_SYMBOL_GPL(nju_bus_busy);

/**
 * nju_bus_hold() - keep the bus quiet for a time, with no status read either
 * @bus: the bus
 * @ns: the time from now, which replaces any earlier wait
 */
void nju_bus_hold(struct nju_bus *bus, u32 ns)
{
	nju_bus_busy(bus, ns, ns);
}
EXPORT_SYMBOL_GPL(nju_bus_hold);

/**
 * nju_bus_write() - wait for the chip, then send bytes under one chip select
 * @bus: the bus
 * @select: the level of the register-select pin
 * @buf: the bytes, which need not be safe for DMA
 * @len: their number, at most %NJU_BUS_MAX_WRITE
 *
 * Return: 0, or an error, after which any part of @buf may have arrived.
 */
int nju_bus_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	int ret = nju_bus_wait(bus) ?: bus->ops->write(bus, select, buf, len);

	trace_nju_bus_write(bus->dev, select, buf, len, ret);
	return ret;
}
EXPORT_SYMBOL_GPL(nju_bus_write);

/**
 * nju_bus_write_once() - send an instruction with a single strobe
 * @bus: a parallel bus
 * @byte: the instruction, of which four data lines carry the upper half
 *
 * Return: 0 or an error.
 */
int nju_bus_write_once(struct nju_bus *bus, u8 byte)
{
	int ret = nju_bus_wait(bus) ?: bus->ops->write_once(bus, byte);

	trace_nju_bus_write(bus->dev, 0, &byte, 1, ret);
	return ret;
}
EXPORT_SYMBOL_GPL(nju_bus_write_once);

/**
 * nju_bus_query() - send a byte, then clock in a reply with the chip deselected
 * @bus: a serial bus with a data output
 * @select: the level of the register-select pin
 * @request: the byte to send
 * @reply: the bits sampled at the end of each clock pulse, the first in bit 7
 *
 * No other device clocks the bus between the two.
 *
 * Return: 0 or an error.
 */
int nju_bus_query(struct nju_bus *bus, bool select, u8 request, u8 *reply)
{
	int ret = nju_bus_wait(bus) ?: bus->ops->query(bus, select, request, reply);

	trace_nju_bus_write(bus->dev, select, &request, 1, ret);
	trace_nju_bus_read(bus->dev, select, reply, !ret, ret);
	return ret;
}
EXPORT_SYMBOL_GPL(nju_bus_query);

/**
 * nju_bus_has_nibbles() - tell whether a byte takes two strobes
 * @bus: the bus
 *
 * Return: true on a parallel bus with four data lines.
 */
bool nju_bus_has_nibbles(const struct nju_bus *bus)
{
	return bus->data && bus->data->ndescs == 4;
}
EXPORT_SYMBOL_GPL(nju_bus_has_nibbles);

static int nju_bus_choose(struct nju_bus *bus)
{
	const struct nju_bus_spec *spec = bus->spec;
	struct device *dev = bus->dev;

	if (dev->bus == &spi_bus_type)
		return nju_spi_init(bus);
	if (spec->m6800 && device_property_present(dev, "data-gpios"))
		return nju_parallel_init(bus);
	if (spec->serial && device_property_present(dev, "sck-gpios"))
		return nju_serial_init(bus);

	return dev_err_probe(dev, -EINVAL, "no bus: needs %s%s%s\n",
			     spec->m6800 ? "data-gpios" : "",
			     spec->m6800 && spec->serial ? " or " : "",
			     spec->serial ? "sck-gpios, or an SPI parent" : "");
}

/**
 * nju_bus_init() - claim the bus that the device tree describes
 * @bus: the bus to set up, whose resources are device-managed
 * @dev: a platform or SPI device
 * @spec: the buses that the chip has
 *
 * Return: 0, or an error that has been logged.
 */
int nju_bus_init(struct nju_bus *bus, struct device *dev, const struct nju_bus_spec *spec)
{
	int ret;

	bus->dev = dev;
	bus->spec = spec;

	ret = nju_bus_choose(bus) ?: nju_pin_get(dev, spec->select, GPIOD_OUT_LOW, &bus->select);
	if (!ret && spec->data_out)
		ret = nju_pin_get_optional(dev, "miso", GPIOD_IN, &bus->miso);
	if (ret)
		return ret;

	bus->sleeps = bus->spi || gpiod_cansleep(bus->strobe) || gpiod_cansleep(bus->data->desc[0]);
	/* Through an expander, one status read outlasts any instruction. */
	if (bus->sleeps)
		bus->can_poll = false;

	return 0;
}
EXPORT_SYMBOL_GPL(nju_bus_init);
