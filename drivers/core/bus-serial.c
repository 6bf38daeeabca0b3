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

/* Clock one byte, high bit first: out of @byte, or into it from the pin @in. */
static int nju_serial_shift(struct nju_bus *bus, u8 *byte, struct gpio_desc *in)
{
	const struct nju_serial_timing *t = bus->spec->serial;
	int high = max(t->t_high, t->t_dh);
	int low = max_t(int, max(t->t_low, t->t_ds), t->t_cyc - high);
	int bit, ret;

	for (bit = 7; bit >= 0; bit--) {
		ret = nju_pin_set(bus->strobe, 0);
		if (!ret && !in)
			ret = nju_bus_drive(bus, *byte >> bit);
		if (ret)
			return ret;
		ndelay(low);

		ret = nju_pin_set(bus->strobe, 1);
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

static int nju_serial_begin(struct nju_bus *bus)
{
	const struct nju_serial_timing *t = bus->spec->serial;
	int ret;

	ndelay(t->t_as);
	ret = nju_pin_set(bus->cs, 1);
	ndelay(t->t_css);
	return ret;
}

static int nju_serial_end(struct nju_bus *bus, int ret)
{
	const struct nju_serial_timing *t = bus->spec->serial;
	int rest, end;

	rest = nju_pin_set(bus->strobe, bus->spec->serial_busy);
	ndelay(t->t_csh);
	end = nju_pin_set(bus->cs, 0);
	ndelay(max(t->t_ah, t->t_csw));

	return ret ?: rest ?: end;
}

static int nju_serial_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	/* R/W has to be low before the chip is selected. */
	int ret = bus->listening ? nju_bus_drive(bus, 0) : 0;

	ret = ret ?: nju_bus_set_select(bus, select) ?: nju_serial_begin(bus);
	while (!ret && len--) {
		u8 byte = *buf++;

		ret = nju_serial_shift(bus, &byte, NULL);
	}

	return nju_serial_end(bus, ret);
}

static int nju_serial_read_status(struct nju_bus *bus, u8 *status)
{
	*status = 0;
	return nju_serial_end(bus, nju_serial_begin(bus) ?:
				   nju_serial_shift(bus, status, bus->data->desc[0]));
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
