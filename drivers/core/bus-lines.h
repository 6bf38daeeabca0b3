/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_BUS_LINES_H
#define NJU_BUS_LINES_H

#include <linux/math.h>
#include <linux/time64.h>

#include "bus-types.h"
#include "compat/delay.h"
#include "pin.h"

/* Return once every posted write has reached its pin. */
static inline void nju_lines_flush(const struct nju_bus *bus)
{
	if (bus->posted)
		gpiod_get_value(bus->posted);
}

/*
 * Return the margin that keeps a delay from being short. A delay is rounded down to ticks of a
 * timer that runs at @hz, and may start at the very end of a tick. On a 64-bit Raspberry Pi 3,
 * a tick is 52 ns.
 */
static inline unsigned int nju_delay_margin_ns(unsigned long hz)
{
	return 2 * DIV_ROUND_UP(NSEC_PER_SEC, hz);
}

/* Wait for at least @ns, as seen at the pins. */
static inline void nju_lines_pause(const struct nju_bus *bus, int ns)
{
	if (ns <= 0)
		return;

	nju_lines_flush(bus);
	nju_ndelay(ns + bus->margin_ns);
}

/* Like nju_pin_set(), but faster for inner loops: it does not call gpiod_cansleep(). */
static inline int nju_lines_set(const struct nju_bus *bus, struct gpio_desc *pin, bool value)
{
	if (bus->sleeps)
		return nju_pin_set(pin, value);

	gpiod_set_value(pin, value);
	return 0;
}

int nju_lines_claim_idle(struct nju_bus *bus, const char *name, bool required,
			 struct gpio_desc **pin);
void nju_lines_inspect(struct nju_bus *bus);
int nju_lines_select(struct nju_bus *bus, bool level);
int nju_lines_move(struct nju_bus *bus, unsigned long bits, int strobe);
int nju_lines_drive(struct nju_bus *bus, unsigned long bits);
int nju_lines_listen(struct nju_bus *bus);

#endif /* NJU_BUS_LINES_H */
