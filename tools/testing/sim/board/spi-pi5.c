// SPDX-License-Identifier: GPL-2.0
/*
 * A Raspberry Pi 5's SPI: the kernel's own DesignWare driver, polling a model of
 * the registers. They are behind the same link as the GPIOs.
 */
#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/dma-mapping.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/mod_devicetable.h>
#include <linux/pm_runtime.h>
#include <linux/scatterlist.h>

#include "board.h"
#include "../compat.h"
#include "shifter.h"

#define SIM_DW_HZ	200000000

static u32 sim_dw_read(const void __iomem *address);
static void sim_dw_write(u32 value, void __iomem *address);

#undef __raw_readl
#undef __raw_writel
#undef readl_relaxed
#undef writel_relaxed
#define __raw_readl	sim_dw_read
#define __raw_writel	sim_dw_write
#define readl_relaxed	sim_dw_read
#define writel_relaxed	sim_dw_write

#include <../drivers/spi/spi-dw-core.c>

static u32 sim_dw_registers[0x100 / sizeof(u32)];
static struct sim_shifter sim_dw_shifter;

static u32 *sim_dw_register(unsigned long offset)
{
	return &sim_dw_registers[offset / sizeof(u32)];
}

static u32 sim_dw_value(unsigned long offset)
{
	struct sim_shifter *shifter = &sim_dw_shifter;

	switch (offset) {
	case DW_SPI_TXFLR:
		return kfifo_len(&shifter->tx);
	case DW_SPI_RXFLR:
		return kfifo_len(&shifter->rx);
	case DW_SPI_DR:
		return sim_shifter_get(shifter);
	case DW_SPI_RISR:
		/* The driver would poll a stalled transfer for ever, so the model fails it. */
		return !shifter->enabled && !kfifo_is_empty(&shifter->tx) ? DW_SPI_INT_RXUI : 0;
	default:
		return *sim_dw_register(offset);
	}
}

static u32 sim_dw_read(const void __iomem *address)
{
	u32 value;

	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_posted_land();
	sim_shifter_run(&sim_dw_shifter);
	value = sim_dw_value((unsigned long)address);
	if (!sim_dw_shifter.shifting)
		sim_posted_reply();
	return value;
}

static void sim_dw_write(u32 value, void __iomem *address)
{
	struct sim_shifter *shifter = &sim_dw_shifter;
	unsigned long offset = (unsigned long)address;
	u32 control;

	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_posted_land();
	if (offset == DW_SPI_DR) {
		sim_shifter_put(shifter, value);
		return;
	}

	*sim_dw_register(offset) = value;
	control = *sim_dw_register(DW_SPI_CTRLR0);
	shifter->mode = control & DW_PSSI_CTRLR0_SCPHA ? SPI_CPHA : 0;
	shifter->mode |= control & DW_PSSI_CTRLR0_SCPOL ? SPI_CPOL : 0;
	shifter->half_ns = *sim_dw_register(DW_SPI_BAUDR) * (NSEC_PER_SEC / SIM_DW_HZ) / 2;
	/* Nothing is shifted unless a chip is selected here, whatever its GPIO does. */
	shifter->enabled = *sim_dw_register(DW_SPI_SSIENR) && *sim_dw_register(DW_SPI_SER);
	if (offset == DW_SPI_SSIENR && !value)
		sim_shifter_clear(shifter);
	if (offset == DW_SPI_SER && value)
		sim_spi_rest(0, shifter->mode);
}

static void sim_dw_remove(void *dws)
{
	nju_dw_spi_remove(dws);
}

static int sim_dw_probe(struct platform_device *pdev)
{
	struct dw_spi *dws = devm_kzalloc(&pdev->dev, sizeof(*dws), GFP_KERNEL);
	int err;

	if (!dws)
		return -ENOMEM;
	err = devm_pm_runtime_enable(&pdev->dev);
	if (err)
		return err;

	dws->irq = IRQ_NOTCONNECTED;
	dws->max_freq = SIM_DW_HZ;
	dws->fifo_len = SIM_SPI_FIFO;
	dws->num_cs = 2;
	platform_set_drvdata(pdev, dws);
	err = nju_dw_spi_add(&pdev->dev, dws);
	if (err)
		return err;
	return devm_add_action_or_reset(&pdev->dev, sim_dw_remove, dws);
}

static const struct of_device_id sim_dw_ids[] = { { .compatible = "nju-sim,spi-pi5" }, { } };

struct platform_driver sim_dw_driver = {
	.probe = sim_dw_probe,
	.driver = { .name = "nju-sim-spi-pi5", .of_match_table = sim_dw_ids },
};
