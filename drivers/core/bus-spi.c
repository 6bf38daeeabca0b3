// SPDX-License-Identifier: GPL-2.0
/* The serial bus on an SPI controller, using only 8-bit words with the high bit first */

#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "bus-kind.h"
#include "bus-lines.h"
#include "compat/kernel.h"

/**
 * struct nju_spi - a serial bus on an SPI controller
 * @lines: register select
 * @spi: the SPI device
 * @buf: a buffer that is safe for DMA
 * @echo: another one, for what comes in during a write; or NULL if the controller cannot do both
 * @hz: the clock rate that the controller reported for the last write, or 0
 */
struct nju_spi {
	struct nju_lines lines;
	struct spi_device *spi;
	u8 *buf;
	u8 *echo;
	u32 hz;
};

static int nju_spi_set_mode(struct spi_device *spi, u32 mode)
{
	if ((spi->mode & SPI_MODE_X_MASK) == mode)
		return 0;

	spi->mode ^= (spi->mode & SPI_MODE_X_MASK) ^ mode;
	return spi_setup(spi);
}

static int nju_spi_prepare(struct nju_bus *bus, bool select, u8 byte)
{
	struct nju_spi *port = bus->state;
	int ret;

	if (port->lines.selected == select)
		return 0;

	ret = nju_lines_select(&port->lines, select);
	nju_lines_pause(&port->lines, bus->spec->serial->t_as);
	return ret;
}

static int nju_spi_send(struct nju_bus *bus, bool select, const u8 *buf, size_t len,
			int (*sync)(struct spi_device *spi, struct spi_message *message))
{
	struct nju_spi *port = bus->state;
	struct spi_transfer transfer = { .tx_buf = port->buf, .rx_buf = port->echo, .len = len };
	struct spi_message message;
	int ret;

	if (len > NJU_BUS_MAX_WRITE)
		return -EMSGSIZE;

	ret = nju_spi_set_mode(port->spi, SPI_MODE_0);
	if (ret)
		return ret;

	ret = nju_spi_prepare(bus, select, *buf);
	if (ret)
		return ret;

	memcpy(port->buf, buf, len);
	spi_message_init_with_transfers(&message, &transfer, 1);
	ret = sync(port->spi, &message);
	port->hz = transfer.effective_speed_hz;

	/* The SPI core could do this delay, but it does not flush posted GPIO writes. */
	nju_lines_pause(&port->lines, bus->spec->serial->t_ah);
	return ret;
}

static int nju_spi_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	return nju_spi_send(bus, select, buf, len, spi_sync);
}

/*
 * Clock a byte in with the chip deselected. A Raspberry Pi 5's controller shifts nothing during
 * a cs_off transfer. With SPI_NO_CS, the SPI core enables the controller and leaves the
 * chip-select GPIO alone. spi_setup() would refuse that flag, so it is set only during the
 * message.
 */
static int nju_spi_receive_deselected(struct nju_spi *port)
{
	struct spi_device *spi = port->spi;
	struct spi_transfer transfer = {
		.rx_buf = port->buf,
		.len = 1,
		.cs_off = !spi_get_csgpiod(spi, 0),
	};
	struct spi_message message;
	int ret;

	ret = nju_spi_set_mode(spi, SPI_MODE_1);
	if (ret)
		return ret;

	spi_message_init_with_transfers(&message, &transfer, 1);
	spi->mode |= SPI_NO_CS;
	ret = spi_sync_locked(spi, &message);
	spi->mode &= ~SPI_NO_CS;
	return ret;
}

/*
 * The chip samples its input on the rising edge but changes its output just after that edge. So
 * the request needs mode 0 and the reply mode 1, which takes two messages. The deselected chip
 * would shift its reply out on another device's clock, so the bus is locked around both
 * messages.
 */
static int nju_spi_query(struct nju_bus *bus, bool select, u8 request, u8 *reply)
{
	struct nju_spi *port = bus->state;
	int ret;

	spi_bus_lock(port->spi->controller);
	ret = nju_spi_send(bus, select, &request, 1, spi_sync_locked);
	if (!ret)
		ret = nju_spi_receive_deselected(port);
	spi_bus_unlock(port->spi->controller);

	*reply = port->buf[0];
	return ret;
}

static int nju_spi_park(struct nju_bus *bus)
{
	return nju_lines_select(bus->state, 0);
}

static u32 nju_spi_clock_hz(const struct nju_bus *bus)
{
	const struct nju_spi *port = bus->state;

	return port->hz;
}

static const struct nju_bus_ops nju_spi_ops = {
	.prepare = nju_spi_prepare,
	.write = nju_spi_write,
	.query = nju_spi_query,
	.park = nju_spi_park,
	.clock_hz = nju_spi_clock_hz,
};

static void nju_spi_at_least(struct spi_delay *delay, u16 ns)
{
	if (spi_delay_to_ns(delay, NULL) < ns)
		*delay = (struct spi_delay){ .value = ns, .unit = SPI_DELAY_UNIT_NSECS };
}

int nju_spi_init(struct nju_bus *bus)
{
	const struct nju_serial_timing *t = bus->spec->serial;
	struct spi_device *spi = to_spi_device(bus->dev);
	/* An SPI clock has equal halves, so the longest minimum time sets both. */
	u32 half = max(max(t->t_high, t->t_low), max(t->t_ds, t->t_dh));
	u32 max_hz = NSEC_PER_SEC / max_t(u32, 2 * half, t->t_cyc);
	struct nju_spi *port;
	int ret;

	/* A GPIO chip select gets its polarity from this property, before we probe. */
	if (bus->spec->cs_high && !device_property_present(bus->dev, "spi-cs-high"))
		return dev_err_probe(bus->dev, -EINVAL,
				     "spi-cs-high is missing: the chip enable is active high\n");
	if (bus->spec->cs_high && spi_get_csgpiod(spi, 0) &&
	    gpiod_is_active_low(spi_get_csgpiod(spi, 0)))
		return dev_err_probe(bus->dev, -EINVAL,
				     "the chip select is still active low: spi-cs-high has to be there at boot\n");

	port = nju_lines_alloc(bus, sizeof(*port));
	if (!port)
		return -ENOMEM;

	bus->ops = &nju_spi_ops;
	bus->kind = NJU_BUS_SPI;
	bus->lacks_mode_1 = !(spi->controller->mode_bits & SPI_CPHA);
	port->spi = spi;
	port->buf = devm_kzalloc(bus->dev, NJU_BUS_MAX_WRITE, GFP_KERNEL);
	if (!port->buf)
		return -ENOMEM;

	/* Without a receive buffer, a Pi 5's transfer can end before its last byte is out. */
	if (!(spi->controller->flags & (SPI_CONTROLLER_HALF_DUPLEX | SPI_CONTROLLER_NO_RX))) {
		port->echo = devm_kzalloc(bus->dev, NJU_BUS_MAX_WRITE, GFP_KERNEL);
		if (!port->echo)
			return -ENOMEM;
	}

	/*
	 * Use mode 0 even for a chip whose clock normally idles high. Some controllers raise the
	 * clock only after chip select, which the chip would count as an edge.
	 */
	spi->mode &= SPI_CS_HIGH;
	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, max_hz);
	nju_spi_at_least(&spi->cs_setup, t->t_css + bus->margin_ns);
	nju_spi_at_least(&spi->cs_hold, t->t_csh + bus->margin_ns);

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(bus->dev, ret, "cannot set up the SPI controller\n");

	return nju_lines_finish(bus);
}
