// SPDX-License-Identifier: GPL-2.0
/* Counts the drivers' writes to GPIOs. The instant board's drivers call these instead. */
#include <linux/export.h>
#include <linux/gpio/consumer.h>

#include "board.h"

atomic_t sim_gpio_calls;

/* From 6.15 on the real one has a result, which the drivers do not look at. */
void sim_gpiod_set_value(struct gpio_desc *pin, int value)
{
	atomic_inc(&sim_gpio_calls);
	gpiod_set_value(pin, value);
}
EXPORT_SYMBOL_GPL(sim_gpiod_set_value);

int sim_gpiod_set_array_value(unsigned int count, struct gpio_desc **pins, struct gpio_array *info,
			      unsigned long *values)
{
	atomic_inc(&sim_gpio_calls);
	return gpiod_set_array_value(count, pins, info, values);
}
EXPORT_SYMBOL_GPL(sim_gpiod_set_array_value);
