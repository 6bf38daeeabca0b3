// SPDX-License-Identifier: GPL-2.0
/*
 * Measures what the board's buses cost with none of our drivers involved, so that a test can
 * hold a driver to that cost. The results appear in the summary file as "bus-ns".
 */
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "board.h"
#include "../compat.h"

#define SIM_COST_CLOCKS		400
/* No model objects to a pulse of this length. */
#define SIM_COST_PULSE_US	1

u32 sim_bus_ns;

/* Clock bits out with the fewest calls: one for each edge, of which one also sets the data. */
static u32 sim_clock_bits(struct gpio_desc **pins, bool posted)
{
	u64 start = ktime_get_ns();

	for (unsigned int edge = 0; edge < 2 * SIM_COST_CLOCKS; edge++) {
		unsigned long levels = edge & BIT(1);

		if (pins && edge % 2)
			gpiod_set_value(pins[0], 1);
		else if (pins)
			gpiod_set_array_value(2, pins, NULL, &levels);
		if (posted)
			gpiod_get_value(pins[0]);
		udelay(SIM_COST_PULSE_US);
	}
	return ktime_get_ns() - start;
}

/* The cost of one call into gpiolib, with the read-back that a posted write needs */
int sim_time_gpio(u32 clock, u32 data)
{
	struct gpio_chip *gc = nju_gpio_chip_named("nju-sim");
	struct gpio_desc *pins[2];

	if (!gc)
		return -ENODEV;

	pins[0] = gpiochip_request_own_desc(gc, clock, "cost", GPIO_ACTIVE_HIGH, GPIOD_OUT_LOW);
	if (IS_ERR(pins[0]))
		return PTR_ERR(pins[0]);

	pins[1] = gpiochip_request_own_desc(gc, data, "cost", GPIO_ACTIVE_HIGH, GPIOD_OUT_LOW);
	if (!IS_ERR(pins[1])) {
		sim_bus_ns = sim_clock_bits(pins, sim_gpio_posts) - sim_clock_bits(NULL, false);
		sim_bus_ns /= 2 * SIM_COST_CLOCKS;
		gpiochip_free_own_desc(pins[1]);
	}
	gpiochip_free_own_desc(pins[0]);
	return PTR_ERR_OR_ZERO(pins[1]);
}

/* The time of one SPI message to spi0.0, at the speed in its device-tree node */
int sim_time_spi(u32 bytes)
{
	struct device *dev;
	u64 start;
	int err;

	u8 *zeros __free(kfree) = kzalloc(bytes, GFP_KERNEL);

	if (!zeros)
		return -ENOMEM;

	dev = bus_find_device_by_name(&spi_bus_type, NULL, "spi0.0");
	if (!dev)
		return -ENODEV;

	start = ktime_get_ns();
	err = spi_write(to_spi_device(dev), zeros, bytes);
	sim_bus_ns = ktime_get_ns() - start;
	put_device(dev);
	return err;
}
