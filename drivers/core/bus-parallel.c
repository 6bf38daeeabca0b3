// SPDX-License-Identifier: GPL-2.0
/*
 * The 6800 and 8080 buses on GPIO. With each pin's polarity in the device
 * tree, a write is the same on both: assert the strobe, then release it.
 */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "bus-kind.h"
#include "bus-lines.h"

struct nju_parallel {
	struct nju_lines lines;
	const struct nju_parallel_timing *timing;
	bool i8080;
};

/* End a strobe that has lasted @width ns, and wait until the next may start. */
static int nju_parallel_release(struct nju_parallel *port, int width)
{
	const struct nju_parallel_timing *t = port->timing;
	int idle = max_t(int, t->pw_idle, t->t_cyc - width);
	int ret;

	ret = nju_lines_set(&port->lines, port->lines.strobe, 0);
	nju_lines_pause(&port->lines, max_t(int, max(t->t_ah, t->t_dh), idle));
	return ret;
}

/* The chip latches the data at the end of the strobe, so one call can set data and strobe. */
static int nju_parallel_put(struct nju_parallel *port, u8 bits)
{
	int width = max(port->timing->pw_write, port->timing->t_ds);
	int ret, end;

	ret = nju_lines_move(&port->lines, bits, 1);
	nju_lines_pause(&port->lines, width);
	end = nju_parallel_release(port, width);

	return ret ? ret : end;
}

static int nju_parallel_get(struct nju_parallel *port, unsigned long *bits)
{
	int width = max(port->timing->pw_read, port->timing->t_acc);
	struct gpio_descs *data = port->lines.data;
	int ret, end;

	ret = nju_lines_set(&port->lines, port->lines.strobe, 1);
	nju_lines_pause(&port->lines, width);
	if (!ret)
		ret = gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info, bits);
	end = nju_parallel_release(port, width);

	return ret ? ret : end;
}

/* Return the bits of @byte that its first strobe carries. */
static u8 nju_parallel_head(const struct nju_parallel *port, u8 byte)
{
	return byte >> (BITS_PER_BYTE - port->lines.data->ndescs);
}

/* Setting the data early saves time only on a chip that can be busy. */
static int nju_parallel_prepare(struct nju_bus *bus, bool select, u8 byte)
{
	struct nju_parallel *port = bus->state;
	int ret;

	ret = nju_lines_select(&port->lines, select);
	if (ret || port->lines.sleeps || !bus->spec->parallel_busy)
		return ret;

	return nju_lines_drive(&port->lines, nju_parallel_head(port, byte));
}

static int nju_parallel_begin(struct nju_parallel *port)
{
	const struct nju_parallel_timing *t = port->timing;
	int ret = 0;

	if (port->lines.cs)
		ret = nju_lines_set(&port->lines, port->lines.cs, 1);
	nju_lines_pause(&port->lines, port->lines.cs ? max(t->t_as, t->t_cs) : t->t_as);
	return ret;
}

/* Deselect the chip, even if @ret is an error. Return the first error. */
static int nju_parallel_end(struct nju_parallel *port, int ret)
{
	int end = port->lines.cs ? nju_lines_set(&port->lines, port->lines.cs, 0) : 0;

	return ret ? ret : end;
}

static int nju_parallel_begin_write(struct nju_bus *bus, bool select, u8 byte)
{
	struct nju_parallel *port = bus->state;
	int ret;

	ret = nju_parallel_prepare(bus, select, byte);
	if (ret)
		return ret;

	return nju_parallel_begin(port);
}

static int nju_parallel_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	struct nju_parallel *port = bus->state;
	int ret;

	ret = nju_parallel_begin_write(bus, select, *buf);
	for (; !ret && len; len--, buf++) {
		ret = nju_parallel_put(port, nju_parallel_head(port, *buf));
		if (!ret && bus->nibbles)
			ret = nju_parallel_put(port, *buf);
	}

	return nju_parallel_end(port, ret);
}

static int nju_parallel_write_once(struct nju_bus *bus, u8 byte)
{
	struct nju_parallel *port = bus->state;
	int ret;

	ret = nju_parallel_begin_write(bus, 0, byte);
	if (!ret)
		ret = nju_parallel_put(port, nju_parallel_head(port, byte));

	return nju_parallel_end(port, ret);
}

static int nju_parallel_read_status(struct nju_bus *bus, u8 *status)
{
	struct nju_parallel *port = bus->state;
	unsigned int got;
	int ret;

	*status = 0;
	ret = nju_parallel_begin(port);
	for (got = 0; !ret && got < BITS_PER_BYTE; got += port->lines.data->ndescs) {
		unsigned long bits = 0;

		ret = nju_parallel_get(port, &bits);
		*status = *status << port->lines.data->ndescs | bits;
	}

	return nju_parallel_end(port, ret);
}

/* RD stays high: with RD and WR both low, the chip would drive the data lines. */
static int nju_parallel_park(struct nju_bus *bus)
{
	struct nju_parallel *port = bus->state;
	int ret;

	ret = nju_lines_lower(&port->lines);
	if (ret)
		return ret;

	ret = gpiod_direction_output(port->lines.cs, 1);
	if (!ret && port->i8080) {
		nju_lines_pause(&port->lines, port->timing->t_as);
		ret = gpiod_direction_output(port->lines.strobe, 1);
	}

	nju_lines_flush(&port->lines);
	return ret;
}

static const struct nju_bus_ops nju_parallel_ops = {
	.prepare = nju_parallel_prepare,
	.write = nju_parallel_write,
	.write_once = nju_parallel_write_once,
	.listen = nju_lines_listen,
	.read_status = nju_parallel_read_status,
	.park = nju_parallel_park,
	.check = nju_lines_check,
};

/* Set the strobe idle first, so that the chip ignores changes on the other pins. */
static int nju_parallel_claim_strobe(struct nju_bus *bus)
{
	struct nju_parallel *port = bus->state;
	int ret;

	if (port->i8080)
		ret = nju_lines_claim_idle(bus, "wr", true, &port->lines.strobe);
	else
		ret = nju_pin_get(bus->dev, "enable", GPIOD_OUT_LOW, &port->lines.strobe);
	if (ret)
		return ret;

	nju_lines_inspect(&port->lines);
	nju_lines_pause(&port->lines, port->timing->t_cyc);
	return 0;
}

static int nju_parallel_claim_cs(struct nju_bus *bus)
{
	struct nju_parallel *port = bus->state;

	if (bus->spec->parallel_cs)
		return nju_lines_claim_idle(bus, "cs", false, &port->lines.cs);

	if (device_property_present(bus->dev, "cs-gpios"))
		dev_warn(bus->dev,
			 "cs-gpios is ignored: this chip's parallel bus has no chip select\n");
	return 0;
}

int nju_parallel_init(struct nju_bus *bus)
{
	const struct nju_bus_spec *spec = bus->spec;
	struct device *dev = bus->dev;
	bool i8080 = spec->i8080 && device_property_present(dev, "wr-gpios");
	struct nju_parallel *port;
	int ret;

	if (i8080 && device_property_present(dev, "enable-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "give enable-gpios (6800) or wr-gpios (8080), not both\n");

	port = nju_lines_alloc(bus, sizeof(*port));
	if (!port)
		return -ENOMEM;

	bus->ops = &nju_parallel_ops;
	bus->kind = NJU_BUS_PARALLEL;
	port->i8080 = i8080;
	port->timing = i8080 ? spec->i8080 : spec->m6800;

	ret = nju_parallel_claim_strobe(bus);
	if (ret)
		return ret;

	ret = nju_parallel_claim_cs(bus);
	if (ret)
		return ret;

	ret = nju_pin_get_optional(dev, i8080 ? "rd" : "rw", GPIOD_OUT_LOW, &port->lines.rw);
	if (ret)
		return ret;

	ret = nju_pin_get_array(dev, "data", &port->lines.data);
	if (ret)
		return ret;

	bus->nibbles = spec->nibbles && port->lines.data->ndescs == 4;
	if (port->lines.data->ndescs != 8 && !bus->nibbles)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u pins, must have %s\n",
				     port->lines.data->ndescs, spec->nibbles ? "4 or 8" : "8");

	bus->can_poll = port->lines.rw && spec->parallel_busy;
	return nju_lines_finish(bus);
}
