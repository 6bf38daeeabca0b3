// SPDX-License-Identifier: GPL-2.0
/* SPI up to the Raspberry Pi 4: the kernel's own BCM2835 driver, on a model of the registers. */
#include <linux/cleanup.h>
#include <linux/clk.h>
#include <linux/debugfs.h>
#include <linux/dma-mapping.h>
#include <linux/dmaengine.h>
#include <linux/interrupt.h>
#include <linux/io.h>
#include <linux/irq.h>
#include <linux/of_address.h>
#include <linux/of_irq.h>
#include <linux/spi/spi.h>

#include "board.h"
#include "../compat.h"
#include "shifter.h"

static u32 sim_bcm_read(const void __iomem *address);
static void sim_bcm_write(u32 value, void __iomem *address);
static int sim_bcm_attach(struct platform_device *pdev, unsigned int index);

#undef readl
#undef writel
#undef module_platform_driver
#define readl					sim_bcm_read
#define writel					sim_bcm_write
#define platform_get_irq			sim_bcm_attach
#define devm_platform_ioremap_resource(...)	NULL
#define module_platform_driver(driver) \
	struct platform_driver *const sim_bcm_driver = &(driver)

#include <../drivers/spi/spi-bcm2835.c>

#define SIM_BCM_LATENCY_US	20

static struct sim_shifter sim_bcm_shifter;
static struct hrtimer sim_bcm_timer;
static u32 sim_bcm_control, sim_bcm_core_hz;
static int sim_bcm_irq;

static u32 sim_bcm_status(void)
{
	struct sim_shifter *shifter = &sim_bcm_shifter;
	u32 status = sim_bcm_control;

	if (shifter->enabled && !shifter->shifting && kfifo_is_empty(&shifter->tx))
		status |= BCM2835_SPI_CS_DONE;
	if (!kfifo_is_full(&shifter->tx))
		status |= BCM2835_SPI_CS_TXD;
	if (!kfifo_is_empty(&shifter->rx))
		status |= BCM2835_SPI_CS_RXD;
	if (kfifo_len(&shifter->rx) >= SIM_SPI_FIFO * 3 / 4)
		status |= BCM2835_SPI_CS_RXR;
	if (kfifo_is_full(&shifter->rx))
		status |= BCM2835_SPI_CS_RXF;
	return status;
}

/* While an interrupt is enabled, look at the controller now and then. */
static void sim_bcm_watch(void)
{
	ktime_t soonest = ktime_add_us(ktime_get(), SIM_BCM_LATENCY_US);

	if (sim_bcm_control & (BCM2835_SPI_CS_INTD | BCM2835_SPI_CS_INTR))
		hrtimer_start(&sim_bcm_timer, max_t(ktime_t, sim_bcm_shifter.done, soonest),
			      HRTIMER_MODE_ABS_HARD);
}

static enum hrtimer_restart sim_bcm_tick(struct hrtimer *timer)
{
	u32 status;

	scoped_guard(raw_spinlock_irqsave, &sim_lock) {
		sim_shifter_run(&sim_bcm_shifter);
		status = sim_bcm_status();
	}
	if ((status & BCM2835_SPI_CS_INTD && status & BCM2835_SPI_CS_DONE) ||
	    (status & BCM2835_SPI_CS_INTR && status & BCM2835_SPI_CS_RXR))
		generic_handle_irq(sim_bcm_irq);

	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_bcm_watch();
	return HRTIMER_NORESTART;
}

static u32 sim_bcm_read(const void __iomem *address)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_shifter_run(&sim_bcm_shifter);
	if ((unsigned long)address == BCM2835_SPI_FIFO)
		return sim_shifter_get(&sim_bcm_shifter);
	return sim_bcm_status();
}

static void sim_bcm_set_control(struct sim_shifter *shifter, u32 value)
{
	sim_bcm_control = value & GENMASK(15, 0);
	sim_bcm_control &= ~(BCM2835_SPI_CS_CLEAR_RX | BCM2835_SPI_CS_CLEAR_TX);
	if (value & (BCM2835_SPI_CS_CLEAR_RX | BCM2835_SPI_CS_CLEAR_TX))
		sim_shifter_clear(shifter);

	shifter->enabled = value & BCM2835_SPI_CS_TA;
	shifter->mode = value & BCM2835_SPI_CS_CPHA ? SPI_CPHA : 0;
	shifter->mode |= value & BCM2835_SPI_CS_CPOL ? SPI_CPOL : 0;
	if (!shifter->enabled)
		sim_spi_rest(0, shifter->mode);
	sim_bcm_watch();
}

static void sim_bcm_write(u32 value, void __iomem *address)
{
	struct sim_shifter *shifter = &sim_bcm_shifter;

	guard(raw_spinlock_irqsave)(&sim_lock);
	switch ((unsigned long)address) {
	case BCM2835_SPI_CS:
		sim_bcm_set_control(shifter, value);
		break;
	case BCM2835_SPI_FIFO:
		sim_shifter_put(shifter, value);
		break;
	case BCM2835_SPI_CLK:
		shifter->half_ns = div_u64((u64)(value ?: 65536) * NSEC_PER_SEC / 2,
					   sim_bcm_core_hz);
		/* Without DMA, a byte takes nine clocks. */
		shifter->gap_ns = 2 * shifter->half_ns;
		break;
	}
}

/* The driver is told the highest core clock. The node says at which the core really runs. */
static int sim_bcm_attach(struct platform_device *pdev, unsigned int index)
{
	int err = device_property_read_u32(&pdev->dev, "nju-sim,core-hz", &sim_bcm_core_hz);

	if (err)
		return err;
	if (sim_bcm_irq > 0)
		return sim_bcm_irq;

	nju_hrtimer_setup(&sim_bcm_timer, sim_bcm_tick);
	sim_bcm_irq = irq_alloc_desc_from(1, NUMA_NO_NODE);
	if (sim_bcm_irq > 0) {
		irq_set_chip_and_handler(sim_bcm_irq, &dummy_irq_chip, handle_simple_irq);
		irq_clear_status_flags(sim_bcm_irq, IRQ_NOREQUEST);
	}
	return sim_bcm_irq;
}
