// SPDX-License-Identifier: GPL-2.0
/*
 * The plain board's SPI controller, which has exact times and takes faults. It has a
 * Raspberry Pi's limits: 8-bit words, MSB first, no 3-wire mode, GPIO chip selects.
 *
 * With nju-sim,spi1 it is SPI1, which lacks modes 1 and 3. With nju-sim,ends-early, a transfer
 * without a receive buffer loses its last byte, as on a Pi 5 with an older kernel. With
 * nju-sim,half-duplex, the SPI core refuses a transfer in both directions.
 */
#include <linux/cleanup.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "board.h"
#include "shifter.h"

/* The SPI core makes the pauses around chip select, where the instant board cannot see them. */
static void sim_spi_count_pause(struct spi_delay *pause, u64 from)
{
	if (sim_instant)
		sim_clock_reach(from + spi_delay_to_ns(pause, NULL));
}

static int sim_spi_transfer(struct spi_controller *host, struct spi_device *spi,
			    struct spi_transfer *transfer)
{
	u32 half = DIV_ROUND_UP(NSEC_PER_SEC / 2, transfer->speed_hz);
	const u8 *tx = transfer->tx_buf;
	u8 *rx = transfer->rx_buf;
	const bool *ends_early = spi_controller_get_devdata(host);
	unsigned int len = transfer->len;
	u64 time;

	scoped_guard(raw_spinlock_irqsave, &sim_lock) {
		sim_spi_count_pause(&spi->cs_setup, sim_clock());
		time = sim_clock();
	}
	transfer->effective_speed_hz = NSEC_PER_SEC / 2 / half;
	if (!rx && *ends_early)
		len--;
	for (unsigned int i = 0; i < len; i++) {
		u8 in;

		scoped_guard(raw_spinlock_irqsave, &sim_lock) {
			time = sim_spi_start(host->bus_num, time);
			in = sim_spi_byte(host->bus_num, spi->mode, tx ? tx[i] : 0, time, half);
		}
		if (rx)
			rx[i] = in;
		time += 16 * half;
		while (!sim_instant && ktime_get_ns() < time)
			barrier();
	}
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_spi_count_pause(&spi->cs_hold, time);
	return sim_step(SIM_STEP_TRANSFER_END);
}

/* The clock takes its idle level before the chip is selected. */
static int sim_spi_prepare(struct spi_controller *host, struct spi_message *message)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_spi_rest(host->bus_num, message->spi->mode);
	return sim_step(SIM_STEP_TRANSFER);
}

static int sim_spi_setup(struct spi_device *spi)
{
	return spi->dev.driver ? sim_claim() : 0;
}

static int sim_spi_suspend(struct device *dev)
{
	return spi_controller_suspend(dev_get_drvdata(dev));
}

static int sim_spi_resume(struct device *dev)
{
	return spi_controller_resume(dev_get_drvdata(dev));
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct spi_controller *host = devm_spi_alloc_host(&pdev->dev, sizeof(bool));
	bool *ends_early;

	if (!host)
		return -ENOMEM;
	host->dev.of_node = pdev->dev.of_node;
	host->bus_num = device_property_read_bool(&pdev->dev, "nju-sim,spi1");
	host->use_gpio_descriptors = true;
	host->mode_bits = SPI_CPOL | SPI_CS_HIGH | (host->bus_num ? 0 : SPI_CPHA);
	if (device_property_read_bool(&pdev->dev, "nju-sim,half-duplex"))
		host->flags = SPI_CONTROLLER_HALF_DUPLEX;
	ends_early = spi_controller_get_devdata(host);
	*ends_early = device_property_read_bool(&pdev->dev, "nju-sim,ends-early");
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->max_speed_hz = 100000000;
	host->setup = sim_spi_setup;
	host->prepare_message = sim_spi_prepare;
	host->transfer_one = sim_spi_transfer;
	platform_set_drvdata(pdev, host);
	return devm_spi_register_controller(&pdev->dev, host);
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_spi_pm, sim_spi_suspend, sim_spi_resume);
static const struct of_device_id sim_spi_ids[] = { { .compatible = "nju-sim,spi" }, { } };

struct platform_driver sim_spi_driver = {
	.probe = sim_spi_probe,
	.driver = { .name = "nju-sim-spi", .of_match_table = sim_spi_ids, .pm = &sim_spi_pm },
};
