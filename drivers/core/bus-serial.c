// SPDX-License-Identifier: GPL-2.0
/*
 * The serial bus on GPIOs. The kernel's spi-gpio puts no delay between edges, so it is too fast
 * for all of these chips.
 */

#include <linux/device.h>
#include <linux/minmax.h>

#include "bus-kind.h"
#include "bus-lines.h"

static int nju_serial_high_ns(const struct nju_serial_timing *t)
{
	return max(t->t_high, t->t_dh);
}

static int nju_serial_low_ns(const struct nju_serial_timing *t)
{
	return max_t(int, max(t->t_low, t->t_ds), t->t_cyc - nju_serial_high_ns(t));
}

/* Make one clock period, which ends high. Send @bit with it, unless @bit is negative. */
static int nju_serial_clock(struct nju_bus *bus, int bit)
{
	const struct nju_serial_timing *t = bus->spec->serial;
	int ret = 0;

	if (bit >= 0)
		ret = nju_lines_move(bus, bit, bus->clock_high ? 0 : -1);
	else if (bus->clock_high)
		ret = nju_lines_set(bus, bus->strobe, 0);
	bus->clock_high = true;
	if (ret)
		return ret;

	nju_lines_pause(bus, nju_serial_low_ns(t));

	ret = nju_lines_set(bus, bus->strobe, 1);
	nju_lines_pause(bus, nju_serial_high_ns(t));
	return ret;
}

static int nju_serial_put(struct nju_bus *bus, u8 byte)
{
	int bit, ret;

	for (bit = BITS_PER_BYTE - 1; bit >= 0; bit--) {
		ret = nju_serial_clock(bus, byte >> bit & 1);
		if (ret)
			return ret;
	}

	return 0;
}

static int nju_serial_get(struct nju_bus *bus, struct gpio_desc *pin, u8 *byte)
{
	int bit, ret;

	for (bit = 0; bit < BITS_PER_BYTE; bit++) {
		ret = nju_serial_clock(bus, -1);
		if (ret)
			return ret;

		ret = gpiod_get_value_cansleep(pin);
		if (ret < 0)
			return ret;
		*byte = *byte << 1 | ret;
	}

	return 0;
}

static int nju_serial_begin(struct nju_bus *bus)
{
	const struct nju_serial_timing *t = bus->spec->serial;
	/* If the clock idles low, its first low half also counts as chip-select set-up time. */
	int spent = bus->clock_high ? 0 : nju_serial_low_ns(t);
	int ret;

	ret = nju_lines_set(bus, bus->cs, 1);
	nju_lines_pause(bus, t->t_css - spent);
	return ret;
}

static int nju_serial_rest_clock(struct nju_bus *bus)
{
	int ret;

	if (bus->spec->serial_busy)
		return nju_lines_set(bus, bus->strobe, 1);

	ret = nju_lines_set(bus, bus->strobe, 0);
	bus->clock_high = ret;
	return ret;
}

/* Deselect the chip, even if @ret is an error. Return the first error. */
static int nju_serial_end(struct nju_bus *bus, int ret)
{
	const struct nju_serial_timing *t = bus->spec->serial;
	int rest, end;

	rest = nju_serial_rest_clock(bus);
	nju_lines_pause(bus, t->t_csh - nju_serial_high_ns(t));
	end = nju_lines_set(bus, bus->cs, 0);
	nju_lines_pause(bus, t->t_ah);

	if (ret)
		return ret;
	return rest ? rest : end;
}

/* R/W and register select must be stable before the chip is selected. */
static int nju_serial_prepare(struct nju_bus *bus, bool select, u8 byte)
{
	int ret;

	if (!bus->listening && bus->selected == select)
		return 0;

	if (bus->listening) {
		ret = nju_lines_drive(bus, 0);
		if (ret)
			return ret;
	}

	ret = nju_lines_select(bus, select);
	nju_lines_pause(bus, bus->spec->serial->t_as);
	return ret;
}

static int nju_serial_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	int ret;

	ret = nju_serial_prepare(bus, select, *buf);
	if (ret)
		return ret;

	ret = nju_serial_begin(bus);
	while (!ret && len--)
		ret = nju_serial_put(bus, *buf++);

	return nju_serial_end(bus, ret);
}

static int nju_serial_read_status(struct nju_bus *bus, u8 *status)
{
	const struct nju_serial_timing *t = bus->spec->serial;
	int ret;

	*status = 0;
	nju_lines_pause(bus, t->t_as);
	ret = nju_serial_begin(bus);
	if (!ret)
		ret = nju_serial_get(bus, bus->data->desc[0], status);

	ret = nju_serial_end(bus, ret);
	nju_lines_pause(bus, t->t_csw);
	return ret;
}

static int nju_serial_query(struct nju_bus *bus, bool select, u8 request, u8 *reply)
{
	int ret;

	*reply = 0;
	ret = nju_serial_write(bus, select, &request, 1);
	if (ret)
		return ret;

	ret = nju_serial_get(bus, bus->miso, reply);
	return nju_serial_end(bus, ret);
}

static int nju_serial_park(struct nju_bus *bus)
{
	int ret;

	ret = nju_lines_set(bus, bus->strobe, 0);
	if (ret)
		return ret;

	bus->clock_high = false;
	nju_lines_pause(bus, bus->spec->serial->t_cyc);
	return gpiod_direction_output(bus->cs, !bus->spec->cs_high);
}

static const struct nju_bus_ops nju_serial_ops = {
	.prepare = nju_serial_prepare,
	.write = nju_serial_write,
	.read_status = nju_serial_read_status,
	.query = nju_serial_query,
	.park = nju_serial_park,
};

int nju_serial_init(struct nju_bus *bus)
{
	bool reads = bus->spec->serial_busy;
	struct device *dev = bus->dev;
	int ret;

	bus->ops = &nju_serial_ops;
	bus->clock_high = reads && !bus->switched;

	/* Deselect the chip first, so that it ignores changes on the other pins. */
	ret = nju_lines_claim_idle(bus, "cs", true, &bus->cs);
	if (ret)
		return ret;

	nju_lines_inspect(bus);
	nju_lines_pause(bus, bus->spec->serial->t_cyc);
	ret = nju_pin_get(dev, "sck", bus->clock_high ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW,
			  &bus->strobe);
	if (ret)
		return ret;

	if (reads) {
		ret = nju_pin_get_optional(dev, "rw", GPIOD_OUT_LOW, &bus->rw);
		if (ret)
			return ret;
	}

	ret = nju_pin_get_array(dev, "mosi", &bus->data);
	if (ret)
		return ret;

	if (bus->data->ndescs != 1)
		return dev_err_probe(dev, -EINVAL, "mosi-gpios has %u pins, must have 1\n",
				     bus->data->ndescs);

	bus->can_poll = bus->rw;
	return 0;
}
