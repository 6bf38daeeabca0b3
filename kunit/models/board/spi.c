// SPDX-License-Identifier: GPL-2.0
/*
 * The board's SPI controller, with a Raspberry Pi 5's limits: 8-bit words, MSB
 * first, no 3-wire mode, and GPIOs for chip selects. It gives the chips the
 * edges of a byte with their exact times, and then waits for the clock.
 */
#include <linux/cleanup.h>
#include <linux/mod_devicetable.h>
#include <linux/spi/spi.h>

#include "board.h"

static void sim_spi_drive(unsigned int line, bool level, u64 time)
{
	sim_line_set(line, level ? SIM_HIGH : SIM_LOW);
	sim_lines_apply(time);
}

static u8 sim_spi_byte(u32 mode, u8 out, u64 time, u32 half)
{
	bool sampling_level = !(mode & SPI_CPOL) == !(mode & SPI_CPHA);
	u8 in = 0;

	for (int bit = 7; bit >= 0; bit--) {
		sim_line_set(SIM_LINE_MOSI, out & BIT(bit) ? SIM_HIGH : SIM_LOW);
		sim_spi_drive(SIM_LINE_SCLK, !sampling_level, time);
		time += half;
		in = in << 1 | sim_line_sample(SIM_LINE_MISO, time);
		sim_spi_drive(SIM_LINE_SCLK, sampling_level, time);
		time += half;
	}
	sim_spi_drive(SIM_LINE_SCLK, mode & SPI_CPOL, time);
	return in;
}

static int sim_spi_transfer(struct spi_controller *host, struct spi_device *spi,
			    struct spi_transfer *transfer)
{
	u32 half = DIV_ROUND_UP(NSEC_PER_SEC / 2, transfer->speed_hz);
	const u8 *tx = transfer->tx_buf;
	u8 *rx = transfer->rx_buf;
	u64 time = ktime_get_ns();

	transfer->effective_speed_hz = NSEC_PER_SEC / 2 / half;
	for (unsigned int i = 0; i < transfer->len; i++) {
		u8 in;

		scoped_guard(raw_spinlock_irqsave, &sim_lock) {
			time = max(time, sim_latest());
			in = sim_spi_byte(spi->mode, tx ? tx[i] : 0, time, half);
			sim_settle();
		}
		if (rx)
			rx[i] = in;
		time += 16 * half;
		while (ktime_get_ns() < time)
			barrier();
	}
	guard(raw_spinlock_irqsave)(&sim_lock);
	return sim_step(SIM_STEP_TRANSFER_END);
}

/* The clock takes its idle level before the chip is selected. */
static int sim_spi_prepare(struct spi_controller *host, struct spi_message *message)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_spi_drive(SIM_LINE_SCLK, message->spi->mode & SPI_CPOL, sim_now());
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
	struct spi_controller *host = devm_spi_alloc_host(&pdev->dev, 0);

	if (!host)
		return -ENOMEM;
	host->dev.of_node = pdev->dev.of_node;
	host->bus_num = 0;
	host->use_gpio_descriptors = true;
	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH;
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
