// SPDX-License-Identifier: GPL-2.0
/* The serial bus on an SPI controller that has only 8-bit words, high bit first */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "bus-ops.h"

static int nju_spi_set_mode(struct spi_device *spi, u32 mode)
{
	if ((spi->mode & SPI_MODE_X_MASK) == mode)
		return 0;

	spi->mode ^= (spi->mode & SPI_MODE_X_MASK) ^ mode;
	return spi_setup(spi);
}

static int nju_spi_send(struct nju_bus *bus, bool select, const u8 *buf, size_t len,
			int (*sync)(struct spi_device *spi, struct spi_message *message))
{
	const struct nju_serial_timing *t = bus->spec->serial;
	struct spi_transfer transfer = { .tx_buf = bus->spi_buf, .len = len };
	struct spi_message message;
	int ret;

	if (len > NJU_BUS_MAX_WRITE)
		return -EMSGSIZE;

	ret = nju_spi_set_mode(bus->spi, SPI_MODE_0) ?: nju_bus_set_select(bus, select);
	if (ret)
		return ret;

	memcpy(bus->spi_buf, buf, len);
	spi_message_init_with_transfers(&message, &transfer, 1);
	ndelay(t->t_as);
	return sync(bus->spi, &message);
}

static int nju_spi_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	return nju_spi_send(bus, select, buf, len, spi_sync);
}

/*
 * The chip takes its input on the rising edge but changes its output just
 * after it, so the request needs mode 0 and the reply mode 1. That takes two
 * messages. A deselected chip shifts its reply out on anyone's clock, hence
 * the lock around them.
 */
static int nju_spi_query(struct nju_bus *bus, bool select, u8 request, u8 *reply)
{
	struct spi_transfer transfer = { .rx_buf = bus->spi_buf, .len = 1, .cs_off = 1 };
	struct spi_device *spi = bus->spi;
	struct spi_message message;
	int ret;

	spi_message_init_with_transfers(&message, &transfer, 1);

	spi_bus_lock(spi->controller);
	ret = nju_spi_send(bus, select, &request, 1, spi_sync_locked) ?:
	      nju_spi_set_mode(spi, SPI_MODE_1) ?: spi_sync_locked(spi, &message);
	spi_bus_unlock(spi->controller);

	*reply = bus->spi_buf[0];
	return ret;
}

static const struct nju_bus_ops nju_spi_ops = {
	.write = nju_spi_write,
	.query = nju_spi_query,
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
	/* An SPI clock has equal halves, so the longest need sets both. */
	u32 half = max(max(t->t_high, t->t_low), max(t->t_ds, t->t_dh));
	u32 max_hz = NSEC_PER_SEC / max_t(u32, 2 * half, t->t_cyc);
	int ret;

	/* A GPIO chip select gets its polarity from this property, before we probe. */
	if (bus->spec->cs_high && !device_property_present(bus->dev, "spi-cs-high"))
		return dev_err_probe(bus->dev, -EINVAL,
				     "spi-cs-high is missing: the chip enable is active high\n");
	if (bus->spec->cs_high && spi_get_csgpiod(spi, 0) &&
	    gpiod_is_active_low(spi_get_csgpiod(spi, 0)))
		return dev_err_probe(bus->dev, -EINVAL,
				     "the chip select is still active low: spi-cs-high has to be there at boot\n");

	bus->ops = &nju_spi_ops;
	bus->spi = spi;
	bus->spi_buf = devm_kzalloc(bus->dev, NJU_BUS_MAX_WRITE, GFP_KERNEL);
	if (!bus->spi_buf)
		return -ENOMEM;

	/*
	 * Mode 0 even where the clock would rather rest high: some controllers
	 * move to a high rest level only after chip select, which adds an edge.
	 */
	spi->mode &= SPI_CS_HIGH;
	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, max_hz);
	nju_spi_at_least(&spi->cs_setup, t->t_css);
	nju_spi_at_least(&spi->cs_hold, t->t_csh);
	nju_spi_at_least(&spi->cs_inactive, max(t->t_csw, t->t_ah));

	ret = spi_setup(spi);
	return ret ? dev_err_probe(bus->dev, ret, "cannot set up the SPI controller\n") : 0;
}
