// SPDX-License-Identifier: GPL-2.0
/* Choosing a chip's bus, and waiting until the chip is ready before each transfer */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>

#include "bus.h"
#include "bus-kind.h"
#include "compat/delay.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define NJU_BUSY_FLAG		BIT(7)
/* For a wait shorter than this, sleeping costs more than spinning. */
#define NJU_MIN_SLEEP_NS	(10 * NSEC_PER_USEC)
#define NJU_WAKE_STEP_NS	500L
/* Counted from the slowest execution time. It covers the reset of a chip that lost power. */
#define NJU_BUSY_TIMEOUT_MS	25
#define NJU_STUCK_RETRY_MS	10000
/* The number of status reads between the typical and the slowest execution time */
#define NJU_BUSY_POLLS		4
/* A backpack covers a wait up to this long by sending filler bytes. */
#define NJU_MAX_FILL_NS		(200 * NSEC_PER_USEC)

/* Wake early by the shortest recent wake-up latency, and spin for the rest of the time. */
static void nju_wait_until(struct nju_bus *bus, ktime_t deadline)
{
	ktime_t alarm, now = ktime_get();

	while (deadline - now >= NJU_MIN_SLEEP_NS) {
		alarm = deadline - bus->wake_ns;
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS);
		now = ktime_get();
		bus->wake_ns = clamp_t(s64, now - alarm, 0,
				       min(bus->wake_ns + NJU_WAKE_STEP_NS, NJU_MIN_SLEEP_NS - 1));
	}
	if (deadline > now)
		nju_ndelay((u32)(deadline - now) + bus->margin_ns);
}

static int nju_bus_poll(struct nju_bus *bus)
{
	u32 step = (u32)ktime_sub(bus->ready_max, bus->ready_typ) / NJU_BUSY_POLLS;
	ktime_t timeout = ktime_add_ms(bus->ready_max, NJU_BUSY_TIMEOUT_MS);
	ktime_t next = bus->ready_typ;
	ktime_t now;
	u8 status;
	int ret;

	ret = bus->ops->listen(bus);
	if (ret)
		return ret;

	do {
		nju_wait_until(bus, next);
		/*
		 * Take the time before the read, so that preemption cannot cause a false time-out.
		 */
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

	if (!bus->flag_stuck_until)
		dev_warn(bus->dev, "the busy flag stays high; using timed waits while it does\n");
	bus->flag_stuck_until = ktime_add_ms(now, NJU_STUCK_RETRY_MS);
	return 0;
}

static bool nju_bus_will_poll(const struct nju_bus *bus)
{
	return bus->can_poll && bus->ready_typ < bus->ready_max &&
	       bus->flag_stuck_until < bus->ready_typ && ktime_get() < bus->ready_max;
}

/* The chip only now receives the last write, so its execution time starts again. */
static int nju_bus_flush(struct nju_bus *bus)
{
	int ret;

	if (!bus->queued)
		return 0;

	ret = bus->ops->flush(bus);
	nju_bus_hold(bus, bus->busy_ns);
	return ret;
}

/**
 * nju_bus_wait() - wait until the chip accepts another write
 * @bus: the bus
 *
 * Return: 0, or the error of a queued write or of a status read.
 */
int nju_bus_wait(struct nju_bus *bus)
{
	int ret;

	ret = nju_bus_flush(bus);
	if (ret)
		return ret;

	if (nju_bus_will_poll(bus))
		return nju_bus_poll(bus);

	nju_wait_until(bus, bus->ready_max);
	return 0;
}
EXPORT_SYMBOL_GPL(nju_bus_wait);

/**
 * nju_bus_busy() - say how long the last write takes to execute
 * @bus: the bus
 * @typ_ns: the time with a typical oscillator, when polling starts
 * @max_ns: the time with the slowest oscillator
 */
void nju_bus_busy(struct nju_bus *bus, u32 typ_ns, u32 max_ns)
{
	/* ktime_get() may also be up to a tick behind. */
	ktime_t now = ktime_add_ns(ktime_get(), bus->margin_ns);

	bus->busy_ns = max_ns;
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

/* Wait for the chip, and meanwhile set up the pins for a write of @byte. */
static int nju_bus_ready(struct nju_bus *bus, bool select, u8 byte)
{
	int ret;

	if (bus->queued && bus->busy_ns <= NJU_MAX_FILL_NS)
		return 0;

	if (!nju_bus_will_poll(bus)) {
		ret = bus->ops->prepare(bus, select, byte);
		if (ret)
			return ret;
	}

	return nju_bus_wait(bus);
}

/* Start the gap between two serial frames. A longer wait for the chip usually replaces it. */
static void nju_bus_rest(struct nju_bus *bus)
{
	if (nju_bus_is_serial(bus))
		nju_bus_hold(bus, bus->spec->serial->t_csw);
}

/**
 * nju_bus_write() - wait for the chip, then send bytes under one chip select
 * @bus: the bus
 * @select: the level of the register-select pin
 * @buf: the bytes, which need not be safe for DMA
 * @len: their number, from 1 to %NJU_BUS_MAX_WRITE
 *
 * A backpack may keep the bytes until nju_bus_wait() or nju_bus_check().
 *
 * Return: 0, or an error. After an error, any part of the bytes may have reached the chip.
 */
int nju_bus_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	int ret;

	ret = nju_bus_ready(bus, select, *buf);
	if (!ret)
		ret = bus->ops->write(bus, select, buf, len);
	nju_bus_rest(bus);
	bus->unchecked = bus->sleeps && bus->ops->check;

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
	int ret;

	ret = nju_bus_ready(bus, 0, byte);
	if (!ret)
		ret = bus->ops->write_once(bus, byte);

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
 * No other device can clock the bus between the request and the reply.
 *
 * Return: 0 or an error.
 */
int nju_bus_query(struct nju_bus *bus, bool select, u8 request, u8 *reply)
{
	int ret;

	ret = nju_bus_wait(bus);
	if (!ret)
		ret = bus->ops->query(bus, select, request, reply);

	trace_nju_bus_write(bus->dev, select, &request, 1, ret);
	trace_nju_bus_read(bus->dev, select, reply, !ret, ret);
	return ret;
}
EXPORT_SYMBOL_GPL(nju_bus_query);

/**
 * nju_bus_clock_hz() - tell at which rate the controller clocked the last write
 * @bus: the bus
 *
 * Return: the rate, or 0 if it is not known.
 */
u32 nju_bus_clock_hz(const struct nju_bus *bus)
{
	return bus->ops->clock_hz ? bus->ops->clock_hz(bus) : 0;
}
EXPORT_SYMBOL_GPL(nju_bus_clock_hz);

/* Switch the backlight of a backpack. */
int nju_bus_light(struct nju_bus *bus, bool on)
{
	int ret;

	ret = bus->ops->light(bus, on);
	if (ret)
		return ret;

	return nju_bus_flush(bus);
}

/**
 * nju_bus_check() - send what is queued, and find out whether the pins can still be reached
 * @bus: the bus
 *
 * Before Linux 6.17, most expander drivers hide a failed write. They do report a failed read,
 * so this detects an outage that is still going on.
 *
 * Return: 0 or an error.
 */
int nju_bus_check(struct nju_bus *bus)
{
	int ret;

	if (!bus->unchecked)
		return nju_bus_flush(bus);

	ret = bus->ops->check(bus);
	bus->unchecked = ret;
	return ret;
}
EXPORT_SYMBOL_GPL(nju_bus_check);

/*
 * Take every pin low, as the chip requires while VDD is off. All pins low is also a valid start
 * of an instruction, which the next write completes. So there is no "unpark", and a chip whose
 * supply stayed on sees no stray access.
 */
int nju_bus_park(struct nju_bus *bus)
{
	nju_wait_until(bus, bus->ready_max);
	return bus->ops->park(bus);
}

static int nju_bus_choose(struct nju_bus *bus)
{
	const struct nju_bus_spec *spec = bus->spec;
	struct device *dev = bus->dev;

	if (dev->bus == &spi_bus_type)
		return nju_spi_init(bus);
	if (IS_ENABLED(CONFIG_I2C) && spec->nibbles && device_property_present(dev, "njr,backpack"))
		return nju_backpack_init(bus);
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
	bus->switched = device_property_present(dev, "vdd-supply");
	bus->margin_ns = nju_delay_margin_ns(loops_per_jiffy * HZ);

	ret = nju_bus_choose(bus);
	if (ret)
		return ret;

	ret = bus->switched ? nju_bus_park(bus) : 0;
	if (ret)
		return dev_err_probe(dev, ret, "cannot take the pins low\n");

	return 0;
}
