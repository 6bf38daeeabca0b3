// SPDX-License-Identifier: GPL-2.0
/*
 * The serial bus on GPIO. The kernel's spi-gpio cannot serve here, because it
 * puts no delay between edges and would outrun every one of these chips.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/minmax.h>

#include "bus-ops.h"
#include "pin.h"

static int nju_serial_high_ns(const struct nju_serial_timing *t)
{
	return max(t->t_high, t->t_dh);
}

static int nju_serial_low_ns(const struct nju_serial_timing *t)
{
	return max_t(int, max(t->t_low, t->t_ds), t->t_cyc - nju_serial_high_ns(t));
}

/* Wait for what is left of @ns, of which @spent passes anyway. */
static void nju_serial_top_up(int ns, int spent)
{
	if (ns > spent)
		ndelay(ns - spent);
}

/* nju_pin_set() for the inner loop, which has no time to ask about each pin */
static int nju_serial_set(const struct nju_bus *bus, struct gpio_desc *pin, bool value)
{
	if (bus->sleeps)
		return nju_pin_set(pin, value);

	gpiod_set_value(pin, value);
	return 0;
}

/* Clock one byte, high bit first: out of @byte, or into it from the pin @in. */
static int nju_serial_shift(struct nju_bus *bus, u8 *byte, struct gpio_desc *in)
{
	int high = nju_serial_high_ns(bus->spec->serial);
	int low = nju_serial_low_ns(bus->spec->serial);
	u8 changes = in ? 0 : (*byte ^ *byte >> 1) | BIT(7);
	int bit, ret;

	for (bit = 7; bit >= 0; bit--) {
		ret = bus->clock_high ? nju_serial_set(bus, bus->strobe, 0) : 0;
		bus->clock_high = true;
		if (!ret && (changes & BIT(bit)))
			ret = nju_serial_set(bus, bus->data->desc[0], *byte & BIT(bit));
		if (ret)
			return ret;
		ndelay(low);

		ret = nju_serial_set(bus, bus->strobe, 1);
		if (ret)
			return ret;
		ndelay(high);

		if (in) {
			ret = gpiod_get_value_cansleep(in);
			if (ret < 0)
				return ret;
			*byte = *byte << 1 | ret;
		}
	}

	return 0;
}

/* With @addressed, register select or R/W may just have changed. */
static int nju_serial_begin(struct nju_bus *bus, bool addressed)
{
	const struct nju_serial_timing *t = bus->spec->serial;
	int ret;

	if (addressed)
		ndelay(t->t_as);
	ret = nju_pin_set(bus->cs, 1);
	/* A clock that rests high has its first edge at once. */
	nju_serial_top_up(t->t_css, bus->spec->serial_busy ? 0 : nju_serial_low_ns(t));
	return ret;
}

static int nju_serial_end(struct nju_bus *bus, int ret)
{
	const struct nju_serial_timing *t = bus->spec->serial;
	int rest, end;

	rest = nju_pin_set(bus->strobe, bus->spec->serial_busy);
	bus->clock_high = rest || bus->spec->serial_busy;
	nju_serial_top_up(t->t_csh, nju_serial_high_ns(t));
	end = nju_pin_set(bus->cs, 0);
	ndelay(t->t_ah);

	return ret ?: rest ?: end;
}

static int nju_serial_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	bool addressed = bus->listening || bus->selected != select;
	/* R/W has to be low before the chip is selected. */
	int ret = bus->listening ? nju_bus_drive(bus, 0) : 0;

	ret = ret ?: nju_bus_set_select(bus, select) ?: nju_serial_begin(bus, addressed);
	while (!ret && len--) {
		u8 byte = *buf++;

		ret = nju_serial_shift(bus, &byte, NULL);
	}

	/* The rest between two frames is usually part of a longer wait for the chip. */
	ret = nju_serial_end(bus, ret);
	nju_bus_hold(bus, bus->spec->serial->t_csw);
	return ret;
}

static int nju_serial_read_status(struct nju_bus *bus, u8 *status)
{
	int ret;

	*status = 0;
	ret = nju_serial_begin(bus, true) ?: nju_serial_shift(bus, status, bus->data->desc[0]);
	ret = nju_serial_end(bus, ret);
	ndelay(bus->spec->serial->t_csw);
	return ret;
}

static int nju_serial_query(struct nju_bus *bus, bool select, u8 request, u8 *reply)
{
	*reply = 0;
	return nju_serial_write(bus, select, &request, 1) ?:
	       nju_serial_end(bus, nju_serial_shift(bus, reply, bus->miso));
}

static const struct nju_bus_ops nju_serial_ops = {
	.write = nju_serial_write,
	.read_status = nju_serial_read_status,
	.query = nju_serial_query,
};

int nju_serial_init(struct nju_bus *bus)
{
	bool reads = bus->spec->serial_busy;
	struct device *dev = bus->dev;
	int ret;

	bus->ops = &nju_serial_ops;
	bus->clock_high = reads;

	/* The chip is deselected first, so that the other pins move with no effect. */
	ret = nju_pin_get(dev, "cs", GPIOD_OUT_LOW, &bus->cs);
	ndelay(bus->spec->serial->t_cyc);
	ret = ret ?: nju_pin_get(dev, "sck", reads ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW, &bus->strobe);
	if (!ret && reads)
		ret = nju_pin_get_optional(dev, "rw", GPIOD_OUT_LOW, &bus->rw);
	ret = ret ?: nju_pin_get_array(dev, "mosi", &bus->data);
	if (ret)
		return ret;

	if (bus->data->ndescs != 1)
		return dev_err_probe(dev, -EINVAL, "mosi-gpios has %u pins, must have 1\n",
				     bus->data->ndescs);

	bus->can_poll = bus->rw;
	return 0;
}
