// SPDX-License-Identifier: GPL-2.0
/* SPI's edges. A byte's are laid down, with their exact times, as it begins. */
#include <linux/spi/spi.h>

#include "board.h"
#include "shifter.h"

static const struct sim_spi_lines {
	unsigned int miso, mosi, sclk;
} sim_spi_lines[] = { { 9, 10, 11 }, { 19, 20, 21 } };

static void sim_spi_drive(unsigned int line, bool level, u64 time)
{
	sim_line_set(line, level ? SIM_HIGH : SIM_LOW);
	sim_lines_apply(time);
}

/* Put the clock at its idle level. */
void sim_spi_rest(unsigned int bus, u32 mode)
{
	sim_spi_drive(sim_spi_lines[bus].sclk, mode & SPI_CPOL, sim_clock());
}

/* The earliest time from @time on at which a byte can begin */
u64 sim_spi_start(unsigned int bus, u64 time)
{
	return max(time, sim_latest(sim_spi_lines[bus].sclk, 1));
}

u8 sim_spi_byte(unsigned int bus, u32 mode, u8 out, u64 time, u32 half)
{
	const struct sim_spi_lines *lines = &sim_spi_lines[bus];
	bool sampling_level = !(mode & SPI_CPOL) == !(mode & SPI_CPHA);
	u8 in = 0;

	for (int bit = 7; bit >= 0; bit--) {
		sim_line_set(lines->mosi, out & BIT(bit) ? SIM_HIGH : SIM_LOW);
		sim_spi_drive(lines->sclk, !sampling_level, time);
		time += half;
		in = in << 1 | sim_line_sample(lines->miso, time);
		sim_spi_drive(lines->sclk, sampling_level, time);
		time += half;
	}
	sim_spi_drive(lines->sclk, mode & SPI_CPOL, time);
	sim_settle();
	return in;
}

void sim_shifter_clear(struct sim_shifter *shifter)
{
	INIT_KFIFO(shifter->tx);
	INIT_KFIFO(shifter->rx);
	shifter->shifting = false;
}

/* Come up to the present. A full receive FIFO stops the clock. */
void sim_shifter_run(struct sim_shifter *shifter)
{
	u64 now = ktime_get_ns(), start = now;
	u8 byte;

	for (;;) {
		if (shifter->shifting) {
			if (now < shifter->done || !kfifo_put(&shifter->rx, shifter->received))
				return;
			shifter->shifting = false;
			start = shifter->done + shifter->gap_ns;
		}
		if (!shifter->enabled || !kfifo_get(&shifter->tx, &byte))
			return;

		start = sim_spi_start(0, start);
		shifter->received = sim_spi_byte(0, shifter->mode, byte, start, shifter->half_ns);
		shifter->done = start + 16 * shifter->half_ns;
		shifter->shifting = true;
	}
}

void sim_shifter_put(struct sim_shifter *shifter, u8 byte)
{
	WARN(!kfifo_put(&shifter->tx, byte), "the transmit FIFO overflows\n");
	sim_shifter_run(shifter);
}

u8 sim_shifter_get(struct sim_shifter *shifter)
{
	u8 byte = 0;

	WARN(!kfifo_get(&shifter->rx, &byte), "the receive FIFO is empty\n");
	return byte;
}
