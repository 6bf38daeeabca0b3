/* SPDX-License-Identifier: GPL-2.0 */
/* The FIFOs and the shift register behind an SPI controller's registers. Under sim_lock. */
#ifndef SIM_SHIFTER_H
#define SIM_SHIFTER_H

#include <linux/kfifo.h>

#define SIM_SPI_FIFO	64

struct sim_shifter {
	/* Set by the controller */
	bool enabled;
	u32 mode;
	u32 half_ns;
	u32 gap_ns;		/* between two bytes */

	DECLARE_KFIFO(tx, u8, SIM_SPI_FIFO);
	DECLARE_KFIFO(rx, u8, SIM_SPI_FIFO);
	bool shifting;
	u8 received;
	u64 done;		/* the end of the byte that is, or was last, being shifted */
};

void sim_shifter_clear(struct sim_shifter *shifter);
void sim_shifter_run(struct sim_shifter *shifter);
void sim_shifter_put(struct sim_shifter *shifter, u8 byte);
u8 sim_shifter_get(struct sim_shifter *shifter);
void sim_spi_rest(unsigned int bus, u32 mode);
u64 sim_spi_start(unsigned int bus, u64 time);
u8 sim_spi_byte(unsigned int bus, u32 mode, u8 out, u64 time, u32 half);

#endif
