// SPDX-License-Identifier: GPL-2.0
/*
 * The 6800 and 8080 buses on GPIO. With each pin's polarity in the device
 * tree, a write is the same on both: assert the strobe, then release it.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "bus-ops.h"
#include "pin.h"

/* One strobe of @width ns. If @in is given, the data lines are read during it. */
static int nju_parallel_strobe(struct nju_bus *bus, int width, unsigned long *in)
{
	const struct nju_parallel_timing *t = bus->timing;
	int idle = max_t(int, t->pw_idle, t->t_cyc - width);
	struct gpio_descs *data = bus->data;
	int ret, end;

	ndelay(t->t_as);
	ret = nju_pin_set(bus->strobe, 1);
	ndelay(width);
	if (!ret && in)
		ret = gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info, in);
	end = nju_pin_set(bus->strobe, 0);
	ndelay(max_t(int, max(t->t_ah, t->t_dh), idle - t->t_as));

	return ret ?: end;
}

static int nju_parallel_put(struct nju_bus *bus, u8 bits)
{
	const struct nju_parallel_timing *t = bus->timing;

	return nju_bus_drive(bus, bits) ?:
	       nju_parallel_strobe(bus, max(t->pw_write, t->t_ds), NULL);
}

static int nju_parallel_begin(struct nju_bus *bus, bool select)
{
	int ret = nju_bus_set_select(bus, select) ?: nju_pin_set(bus->cs, 1);

	if (bus->cs)
		ndelay(bus->timing->t_cs);
	return ret;
}

static int nju_parallel_end(struct nju_bus *bus, int ret)
{
	int end = nju_pin_set(bus->cs, 0);

	return ret ?: end;
}

static int nju_parallel_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	int ret = nju_parallel_begin(bus, select);

	for (; !ret && len; len--, buf++) {
		if (nju_bus_has_nibbles(bus))
			ret = nju_parallel_put(bus, *buf >> 4);
		ret = ret ?: nju_parallel_put(bus, *buf);
	}

	return nju_parallel_end(bus, ret);
}

static int nju_parallel_write_once(struct nju_bus *bus, u8 byte)
{
	int ret = nju_parallel_begin(bus, 0) ?:
		  nju_parallel_put(bus, byte >> (BITS_PER_BYTE - bus->data->ndescs));

	return nju_parallel_end(bus, ret);
}

static int nju_parallel_read_status(struct nju_bus *bus, u8 *status)
{
	const struct nju_parallel_timing *t = bus->timing;
	int ret = nju_parallel_begin(bus, 0);
	unsigned int got;

	*status = 0;
	for (got = 0; !ret && got < BITS_PER_BYTE; got += bus->data->ndescs) {
		unsigned long bits = 0;

		ret = nju_parallel_strobe(bus, max(t->pw_read, t->t_acc), &bits);
		*status = *status << bus->data->ndescs | bits;
	}

	return nju_parallel_end(bus, ret);
}

static const struct nju_bus_ops nju_parallel_ops = {
	.write = nju_parallel_write,
	.write_once = nju_parallel_write_once,
	.read_status = nju_parallel_read_status,
};

int nju_parallel_init(struct nju_bus *bus)
{
	const struct nju_bus_spec *spec = bus->spec;
	struct device *dev = bus->dev;
	bool i8080 = spec->i8080 && device_property_present(dev, "wr-gpios");
	int ret;

	if (i8080 && device_property_present(dev, "enable-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "give enable-gpios (6800) or wr-gpios (8080), not both\n");

	bus->ops = &nju_parallel_ops;
	bus->timing = i8080 ? spec->i8080 : spec->m6800;

	/* The strobe goes idle first, so that the other pins move with no effect. */
	ret = nju_pin_get(dev, i8080 ? "wr" : "enable", GPIOD_OUT_LOW, &bus->strobe);
	ndelay(bus->timing->t_cyc);
	ret = ret ?: nju_pin_get_optional(dev, "cs", GPIOD_OUT_LOW, &bus->cs) ?:
	      nju_pin_get_optional(dev, i8080 ? "rd" : "rw", GPIOD_OUT_LOW, &bus->rw) ?:
	      nju_pin_get_array(dev, "data", &bus->data);
	if (ret)
		return ret;

	if (bus->data->ndescs != 8 && !(spec->nibbles && nju_bus_has_nibbles(bus)))
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u pins, must have %s\n",
				     bus->data->ndescs, spec->nibbles ? "4 or 8" : "8");

	bus->can_poll = bus->rw && spec->parallel_busy;
	return 0;
}
