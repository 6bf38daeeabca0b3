// SPDX-License-Identifier: GPL-2.0
/*
 * The serial bus on GPIOs. The kernel's spi-gpio puts no delay between edges, so it is too fast
 * for all of these chips.
 */

#include <linux/device.h>
#include <linux/minmax.h>

#include "bus-kind.h"
#include "bus-lines.h"

/**
 * struct nju_serial - a serial bus on GPIOs
 * @lines: its pins
 * @timing: the chip's timings
 * @idles_high: the clock is high between two frames
 * @clock_high: the clock may be high now
 */
struct nju_serial {
	struct nju_lines lines;
	const struct nju_serial_timing *timing;
	bool idles_high;
	bool clock_high;
};

static int nju_serial_high_ns(const struct nju_serial_timing *t)
{
	return max(t->t_high, t->t_dh);
}

static int nju_serial_low_ns(const struct nju_serial_timing *t)
{
	return max_t(int, max(t->t_low, t->t_ds), t->t_cyc - nju_serial_high_ns(t));
}

/* Make one clock period, which ends high. Send @bit with it, unless @bit is negative. */
static int nju_serial_clock(struct nju_serial *port, int bit)
{
	const struct nju_serial_timing *t = port->timing;
	int ret = 0;

	if (bit >= 0)
		ret = nju_lines_move(&port->lines, bit, port->clock_high ? 0 : -1);
	else if (port->clock_high)
		ret = nju_lines_set(&port->lines, port->lines.strobe, 0);
	port->clock_high = true;
	if (ret)
		return ret;

	nju_lines_pause(&port->lines, nju_serial_low_ns(t));

	ret = nju_lines_set(&port->lines, port->lines.strobe, 1);
	nju_lines_pause(&port->lines, nju_serial_high_ns(t));
	return ret;
}

static int nju_serial_put(struct nju_serial *port, u8 byte)
{
	int bit, ret;

	for (bit = BITS_PER_BYTE - 1; bit >= 0; bit--) {
		ret = nju_serial_clock(port, byte >> bit & 1);
		if (ret)
			return ret;
	}

	return 0;
}

static int nju_serial_get(struct nju_serial *port, struct gpio_desc *pin, u8 *byte)
{
	int bit, ret;

	for (bit = 0; bit < BITS_PER_BYTE; bit++) {
		ret = nju_serial_clock(port, -1);
		if (ret)
			return ret;

		ret = gpiod_get_value_cansleep(pin);
		if (ret < 0)
			return ret;
		*byte = *byte << 1 | ret;
	}

	return 0;
}

static int nju_serial_begin(struct nju_serial *port)
{
	const struct nju_serial_timing *t = port->timing;
	/* If the clock idles low, its first low half also counts as chip-select set-up time. */
	int spent = port->clock_high ? 0 : nju_serial_low_ns(t);
	int ret;

	ret = nju_lines_set(&port->lines, port->lines.cs, 1);
	nju_lines_pause(&port->lines, t->t_css - spent);
	return ret;
}

static int nju_serial_rest_clock(struct nju_serial *port)
{
	int ret;

	if (port->idles_high)
		return nju_lines_set(&port->lines, port->lines.strobe, 1);

	ret = nju_lines_set(&port->lines, port->lines.strobe, 0);
	port->clock_high = ret;
	return ret;
}

/* Deselect the chip, even if @ret is an error. Return the first error. */
static int nju_serial_end(struct nju_serial *port, int ret)
{
	const struct nju_serial_timing *t = port->timing;
	int rest, end;

	rest = nju_serial_rest_clock(port);
	nju_lines_pause(&port->lines, t->t_csh - nju_serial_high_ns(t));
	end = nju_lines_set(&port->lines, port->lines.cs, 0);
	nju_lines_pause(&port->lines, t->t_ah);

	if (ret)
		return ret;
	return rest ? rest : end;
}

/* R/W and register select must be stable before the chip is selected. */
static int nju_serial_prepare(struct nju_bus *bus, bool select, u8 byte)
{
	struct nju_serial *port = bus->state;
	int ret;

	if (!port->lines.listening && port->lines.selected == select)
		return 0;

	if (port->lines.listening) {
		ret = nju_lines_drive(&port->lines, 0);
		if (ret)
			return ret;
	}

	ret = nju_lines_select(&port->lines, select);
	nju_lines_pause(&port->lines, port->timing->t_as);
	return ret;
}

static int nju_serial_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	struct nju_serial *port = bus->state;
	int ret;

	ret = nju_serial_prepare(bus, select, *buf);
	if (ret)
		return ret;

	ret = nju_serial_begin(port);
	while (!ret && len--)
		ret = nju_serial_put(port, *buf++);

	return nju_serial_end(port, ret);
}

static int nju_serial_read_status(struct nju_bus *bus, u8 *status)
{
	struct nju_serial *port = bus->state;
	const struct nju_serial_timing *t = port->timing;
	int ret;

	*status = 0;
	nju_lines_pause(&port->lines, t->t_as);
	ret = nju_serial_begin(port);
	if (!ret)
		ret = nju_serial_get(port, port->lines.data->desc[0], status);

	ret = nju_serial_end(port, ret);
	nju_lines_pause(&port->lines, t->t_csw);
	return ret;
}

static int nju_serial_query(struct nju_bus *bus, bool select, u8 request, u8 *reply)
{
	struct nju_serial *port = bus->state;
	int ret;

	*reply = 0;
	ret = nju_serial_write(bus, select, &request, 1);
	if (ret)
		return ret;

	ret = nju_serial_get(port, bus->miso, reply);
	return nju_serial_end(port, ret);
}

static int nju_serial_park(struct nju_bus *bus)
{
	struct nju_serial *port = bus->state;
	int ret;

	ret = nju_lines_lower(&port->lines);
	if (!ret)
		ret = nju_lines_set(&port->lines, port->lines.strobe, 0);
	if (ret)
		return ret;

	port->clock_high = false;
	nju_lines_pause(&port->lines, port->timing->t_cyc);
	ret = gpiod_direction_output(port->lines.cs, !bus->spec->cs_high);
	nju_lines_flush(&port->lines);
	return ret;
}

static const struct nju_bus_ops nju_serial_ops = {
	.prepare = nju_serial_prepare,
	.write = nju_serial_write,
	.listen = nju_lines_listen,
	.read_status = nju_serial_read_status,
	.query = nju_serial_query,
	.park = nju_serial_park,
	.check = nju_lines_check,
};

int nju_serial_init(struct nju_bus *bus)
{
	struct nju_serial *port = nju_lines_alloc(bus, sizeof(*port));
	bool reads = bus->spec->serial_busy;
	struct device *dev = bus->dev;
	int ret;

	if (!port)
		return -ENOMEM;

	bus->ops = &nju_serial_ops;
	bus->kind = NJU_BUS_SERIAL;
	port->timing = bus->spec->serial;
	port->idles_high = reads;
	port->clock_high = reads && !bus->switched;

	/* Deselect the chip first, so that it ignores changes on the other pins. */
	ret = nju_lines_claim_idle(bus, "cs", true, &port->lines.cs);
	if (ret)
		return ret;

	nju_lines_inspect(&port->lines);
	nju_lines_pause(&port->lines, port->timing->t_cyc);
	ret = nju_pin_get(dev, "sck", port->clock_high ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW,
			  &port->lines.strobe);
	if (ret)
		return ret;

	if (reads) {
		ret = nju_pin_get_optional(dev, "rw", GPIOD_OUT_LOW, &port->lines.rw);
		if (ret)
			return ret;
	}

	ret = nju_pin_get_array(dev, "mosi", &port->lines.data);
	if (ret)
		return ret;

	if (port->lines.data->ndescs != 1)
		return dev_err_probe(dev, -EINVAL, "mosi-gpios has %u pins, must have 1\n",
				     port->lines.data->ndescs);

	bus->can_poll = port->lines.rw;
	return nju_lines_finish(bus);
}
