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

static bool nju_parallel_is_8080(const struct nju_bus *bus)
{
	return bus->timing == bus->spec->i8080;
}

/* End a strobe that has lasted @width ns, and wait until the next may start. */
static int nju_parallel_release(struct nju_bus *bus, int width)
{
	const struct nju_parallel_timing *t = bus->timing;
	int idle = max_t(int, t->pw_idle, t->t_cyc - width);
	int ret;

	ret = nju_lines_set(bus, bus->strobe, 0);
	nju_lines_pause(bus, max_t(int, max(t->t_ah, t->t_dh), idle));
	return ret;
}

/* The chip latches the data at the end of the strobe, so one call can set data and strobe. */
static int nju_parallel_put(struct nju_bus *bus, u8 bits)
{
	int width = max(bus->timing->pw_write, bus->timing->t_ds);
	int ret, end;

	ret = nju_lines_move(bus, bits, 1);
	nju_lines_pause(bus, width);
	end = nju_parallel_release(bus, width);

	return ret ? ret : end;
}

static int nju_parallel_get(struct nju_bus *bus, unsigned long *bits)
{
	int width = max(bus->timing->pw_read, bus->timing->t_acc);
	struct gpio_descs *data = bus->data;
	int ret, end;

	ret = nju_lines_set(bus, bus->strobe, 1);
	nju_lines_pause(bus, width);
	if (!ret)
		ret = gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info, bits);
	end = nju_parallel_release(bus, width);

	return ret ? ret : end;
}

/* Return the bits of @byte that its first strobe carries. */
static u8 nju_parallel_head(const struct nju_bus *bus, u8 byte)
{
	return byte >> (BITS_PER_BYTE - bus->data->ndescs);
}

/* Setting the data early saves time only on a chip that can be busy. */
static int nju_parallel_prepare(struct nju_bus *bus, bool select, u8 byte)
{
	int ret;

	ret = nju_lines_select(bus, select);
	if (ret || bus->sleeps || !bus->spec->parallel_busy)
		return ret;

	return nju_lines_drive(bus, nju_parallel_head(bus, byte));
}

static int nju_parallel_begin(struct nju_bus *bus)
{
	const struct nju_parallel_timing *t = bus->timing;
	int ret = 0;

	if (bus->cs)
		ret = nju_lines_set(bus, bus->cs, 1);
	nju_lines_pause(bus, bus->cs ? max(t->t_as, t->t_cs) : t->t_as);
	return ret;
}

/* Deselect the chip, even if @ret is an error. Return the first error. */
static int nju_parallel_end(struct nju_bus *bus, int ret)
{
	int end = bus->cs ? nju_lines_set(bus, bus->cs, 0) : 0;

	return ret ? ret : end;
}

static int nju_parallel_begin_write(struct nju_bus *bus, bool select, u8 byte)
{
	int ret;

	ret = nju_parallel_prepare(bus, select, byte);
	if (ret)
		return ret;

	return nju_parallel_begin(bus);
}

static int nju_parallel_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	int ret;

	ret = nju_parallel_begin_write(bus, select, *buf);
	for (; !ret && len; len--, buf++) {
		ret = nju_parallel_put(bus, nju_parallel_head(bus, *buf));
		if (!ret && nju_bus_has_nibbles(bus))
			ret = nju_parallel_put(bus, *buf);
	}

	return nju_parallel_end(bus, ret);
}

static int nju_parallel_write_once(struct nju_bus *bus, u8 byte)
{
	int ret;

	ret = nju_parallel_begin_write(bus, 0, byte);
	if (!ret)
		ret = nju_parallel_put(bus, nju_parallel_head(bus, byte));

	return nju_parallel_end(bus, ret);
}

static int nju_parallel_read_status(struct nju_bus *bus, u8 *status)
{
	unsigned int got;
	int ret;

	*status = 0;
	ret = nju_parallel_begin(bus);
	for (got = 0; !ret && got < BITS_PER_BYTE; got += bus->data->ndescs) {
		unsigned long bits = 0;

		ret = nju_parallel_get(bus, &bits);
		*status = *status << bus->data->ndescs | bits;
	}

	return nju_parallel_end(bus, ret);
}

/* RD stays high: with RD and WR both low, the chip would drive the data lines. */
static int nju_parallel_park(struct nju_bus *bus)
{
	int ret;

	ret = gpiod_direction_output(bus->cs, 1);
	if (ret || !nju_parallel_is_8080(bus))
		return ret;

	nju_lines_pause(bus, bus->timing->t_as);
	return gpiod_direction_output(bus->strobe, 1);
}

static const struct nju_bus_ops nju_parallel_ops = {
	.prepare = nju_parallel_prepare,
	.write = nju_parallel_write,
	.write_once = nju_parallel_write_once,
	.read_status = nju_parallel_read_status,
	.park = nju_parallel_park,
};

/* Set the strobe idle first, so that the chip ignores changes on the other pins. */
static int nju_parallel_claim_strobe(struct nju_bus *bus)
{
	int ret;

	if (nju_parallel_is_8080(bus))
		ret = nju_lines_claim_idle(bus, "wr", true, &bus->strobe);
	else
		ret = nju_pin_get(bus->dev, "enable", GPIOD_OUT_LOW, &bus->strobe);
	if (ret)
		return ret;

	nju_lines_inspect(bus);
	nju_lines_pause(bus, bus->timing->t_cyc);
	return 0;
}

static int nju_parallel_claim_cs(struct nju_bus *bus)
{
	if (bus->spec->parallel_cs)
		return nju_lines_claim_idle(bus, "cs", false, &bus->cs);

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
	int ret;

	if (i8080 && device_property_present(dev, "enable-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "give enable-gpios (6800) or wr-gpios (8080), not both\n");

	bus->ops = &nju_parallel_ops;
	bus->timing = i8080 ? spec->i8080 : spec->m6800;

	ret = nju_parallel_claim_strobe(bus);
	if (ret)
		return ret;

	ret = nju_parallel_claim_cs(bus);
	if (ret)
		return ret;

	ret = nju_pin_get_optional(dev, i8080 ? "rd" : "rw", GPIOD_OUT_LOW, &bus->rw);
	if (ret)
		return ret;

	ret = nju_pin_get_array(dev, "data", &bus->data);
	if (ret)
		return ret;

	if (bus->data->ndescs != 8 && !(spec->nibbles && nju_bus_has_nibbles(bus)))
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u pins, must have %s\n",
				     bus->data->ndescs, spec->nibbles ? "4 or 8" : "8");

	bus->can_poll = bus->rw && spec->parallel_busy;
	return 0;
}
