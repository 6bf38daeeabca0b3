// SPDX-License-Identifier: GPL-2.0
/*
 * Puts the pins of an emulated machine's own GPIO controller on the board's
 * lines. After each change, it reads the pin back from the controller's registers.
 */
#include <linux/cleanup.h>
#include <linux/gpio/driver.h>

#include "board.h"
#include "../compat.h"

static struct gpio_chip sim_untapped;

static void sim_tap_look(struct gpio_chip *gc, unsigned int line)
{
	enum sim_drive drive = SIM_FLOAT;

	if (gc->get_direction(gc, line) == GPIO_LINE_DIRECTION_OUT)
		drive = gc->get(gc, line) ? SIM_HIGH : SIM_LOW;

	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_line_set(line, drive);
	sim_lines_apply(sim_clock());
}

static NJU_GPIO_SET_RESULT sim_tap_set(struct gpio_chip *gc, unsigned int line, int value)
{
	sim_untapped.set(gc, line, value);
	sim_tap_look(gc, line);
	return NJU_GPIO_SET_DONE;
}

static int sim_tap_output(struct gpio_chip *gc, unsigned int line, int value)
{
	int err = sim_untapped.direction_output(gc, line, value);

	sim_tap_look(gc, line);
	return err;
}

int sim_tap(char *label)
{
	struct gpio_chip *gc = label ? nju_gpio_chip_named(label) : NULL;

	if (!gc)
		return -ENODEV;
	if (gc->set != sim_tap_set) {
		sim_untapped = *gc;
		gc->set = sim_tap_set;
		gc->direction_output = sim_tap_output;
	}
	return 0;
}
