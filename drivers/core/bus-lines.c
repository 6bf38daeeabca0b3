// SPDX-License-Identifier: GPL-2.0
/* The pins that all kinds of bus use in the same way: register select, data and R/W */

#include <linux/bitops.h>
#include <linux/device.h>

#include "bus-lines.h"

/*
 * Claim a chip select or strobe that idles high. If VDD is switched, the pin must not go high
 * even briefly, so its state is left unchanged until the bus is parked.
 */
int nju_lines_claim_idle(struct nju_bus *bus, const char *name, bool required,
			 struct gpio_desc **pin)
{
	enum gpiod_flags flags = bus->switched ? GPIOD_ASIS : GPIOD_OUT_LOW;

	if (required)
		return nju_pin_get(bus->dev, name, flags, pin);

	return nju_pin_get_optional(bus->dev, name, flags, pin);
}

static void nju_lines_note(struct nju_bus *bus, struct gpio_desc *pin)
{
	if (!pin)
		return;

	if (gpiod_cansleep(pin))
		bus->sleeps = true;
	else if (nju_pin_is_posted(pin))
		bus->posted = pin;
}

/* Find out whether any claimed pin is on an expander or has posted writes. */
void nju_lines_inspect(struct nju_bus *bus)
{
	unsigned int i;

	for (i = 0; bus->data && i < bus->data->ndescs; i++)
		nju_lines_note(bus, bus->data->desc[i]);
	nju_lines_note(bus, bus->rw);
	nju_lines_note(bus, bus->cs);
	nju_lines_note(bus, bus->strobe);
	nju_lines_note(bus, bus->select);
}

int nju_lines_select(struct nju_bus *bus, bool level)
{
	int ret;

	if (bus->selected == level)
		return 0;

	ret = nju_lines_set(bus, bus->select, level);
	bus->selected = ret ? -1 : level;
	return ret;
}

/* Lower R/W, and make the data lines outputs again. */
static int nju_lines_output(struct nju_bus *bus, unsigned long bits)
{
	unsigned int i;
	int ret;

	ret = nju_pin_set(bus->rw, 0);
	if (ret)
		return ret;

	for (i = 0; i < bus->data->ndescs; i++) {
		ret = gpiod_direction_output(bus->data->desc[i], test_bit(i, &bits));
		if (ret)
			return ret;
	}

	bus->listening = false;
	return 0;
}

/*
 * Set the data lines to @bits, and in the same call the strobe, unless @strobe is negative. The
 * pins may change in any order. Normally only the changed lines are written. An expander gets
 * all of them, since it may have lost an earlier write unnoticed.
 */
int nju_lines_move(struct nju_bus *bus, unsigned long bits, int strobe)
{
	unsigned long changed = GENMASK(bus->data->ndescs - 1, 0);
	struct gpio_desc *pins[BITS_PER_BYTE + 1];
	unsigned long values = 0;
	unsigned int count = 0;

	if (!bus->sleeps)
		changed &= bits ^ bus->driven;
	bus->driven = bits;

	for (; changed; changed &= changed - 1) {
		values |= (bits >> __ffs(changed) & 1) << count;
		pins[count++] = bus->data->desc[__ffs(changed)];
	}
	if (strobe >= 0) {
		values |= strobe << count;
		pins[count++] = bus->strobe;
	}

	if (!count)
		return 0;
	if (bus->sleeps)
		return gpiod_set_array_value_cansleep(count, pins, NULL, &values);
	if (count == 1)
		return nju_lines_set(bus, pins[0], values);
	return gpiod_set_array_value(count, pins, NULL, &values);
}

/* Put @bits on the data lines. */
int nju_lines_drive(struct nju_bus *bus, unsigned long bits)
{
	if (!bus->listening)
		return nju_lines_move(bus, bits, -1);

	bus->driven = bits;
	return nju_lines_output(bus, bits);
}

/* Prepare for a status read: make the data lines inputs, then raise R/W. */
int nju_lines_listen(struct nju_bus *bus)
{
	unsigned int i;
	int ret;

	bus->listening = true;
	for (i = 0; i < bus->data->ndescs; i++) {
		ret = gpiod_direction_input(bus->data->desc[i]);
		if (ret)
			return ret;
	}

	ret = nju_lines_select(bus, 0);
	if (ret)
		return ret;

	return nju_pin_set(bus->rw, 1);
}
