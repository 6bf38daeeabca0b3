// SPDX-License-Identifier: GPL-2.0
/* The pins that all kinds of bus use in the same way: register select, data and R/W */

#include <linux/bitops.h>
#include <linux/device.h>

#include "bus-lines.h"

/* Give @bus a state of @size bytes, which starts with a &struct nju_lines. */
void *nju_lines_alloc(struct nju_bus *bus, size_t size)
{
	struct nju_lines *lines = devm_kzalloc(bus->dev, size, GFP_KERNEL);

	if (lines)
		lines->margin_ns = bus->margin_ns;
	bus->state = lines;
	return lines;
}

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

static void nju_lines_note(struct nju_lines *lines, struct gpio_desc *pin)
{
	if (!pin)
		return;

	if (gpiod_cansleep(pin))
		lines->sleeps = true;
	else if (nju_pin_is_posted(pin))
		lines->posted = pin;
}

/* Find out whether any claimed pin is on an expander or has posted writes. */
void nju_lines_inspect(struct nju_lines *lines)
{
	unsigned int i;

	for (i = 0; lines->data && i < lines->data->ndescs; i++)
		nju_lines_note(lines, lines->data->desc[i]);
	nju_lines_note(lines, lines->rw);
	nju_lines_note(lines, lines->cs);
	nju_lines_note(lines, lines->strobe);
	nju_lines_note(lines, lines->select);
}

/* Claim register select and the chip's output, after the bus's own pins. */
int nju_lines_finish(struct nju_bus *bus)
{
	struct nju_lines *lines = bus->state;
	int ret;

	ret = nju_pin_get(bus->dev, bus->spec->select, GPIOD_OUT_LOW, &lines->select);
	if (ret)
		return ret;

	if (bus->spec->data_out) {
		ret = nju_pin_get_optional(bus->dev, "miso", GPIOD_IN, &bus->miso);
		if (ret)
			return ret;
	}

	nju_lines_inspect(lines);
	bus->sleeps = lines->sleeps;
	/* Through an expander, a status read takes longer than any instruction. */
	if (bus->sleeps)
		bus->can_poll = false;
	return 0;
}

int nju_lines_select(struct nju_lines *lines, bool level)
{
	int ret;

	if (lines->selected == level)
		return 0;

	ret = nju_lines_set(lines, lines->select, level);
	lines->selected = ret ? -1 : level;
	return ret;
}

/* Lower R/W, and make the data lines outputs again. */
static int nju_lines_output(struct nju_lines *lines, unsigned long bits)
{
	unsigned int i;
	int ret;

	ret = nju_pin_set(lines->rw, 0);
	if (ret)
		return ret;

	for (i = 0; i < lines->data->ndescs; i++) {
		ret = gpiod_direction_output(lines->data->desc[i], test_bit(i, &bits));
		if (ret)
			return ret;
	}

	lines->listening = false;
	return 0;
}

/*
 * Set the data lines to @bits, and in the same call the strobe, unless @strobe is negative. The
 * pins may change in any order. Normally only the changed lines are written. An expander gets
 * all of them, since it may have lost an earlier write unnoticed.
 */
int nju_lines_move(struct nju_lines *lines, unsigned long bits, int strobe)
{
	unsigned long changed = GENMASK(lines->data->ndescs - 1, 0);
	struct gpio_desc *pins[BITS_PER_BYTE + 1];
	unsigned long values = 0;
	unsigned int count = 0;

	if (!lines->sleeps)
		changed &= bits ^ lines->driven;
	lines->driven = bits;

	for (; changed; changed &= changed - 1) {
		values |= (bits >> __ffs(changed) & 1) << count;
		pins[count++] = lines->data->desc[__ffs(changed)];
	}
	if (strobe >= 0) {
		values |= strobe << count;
		pins[count++] = lines->strobe;
	}

	if (!count)
		return 0;
	if (lines->sleeps)
		return gpiod_set_array_value_cansleep(count, pins, NULL, &values);
	if (count == 1)
		return nju_lines_set(lines, pins[0], values);
	return gpiod_set_array_value(count, pins, NULL, &values);
}

/* Put @bits on the data lines. */
int nju_lines_drive(struct nju_lines *lines, unsigned long bits)
{
	if (!lines->listening)
		return nju_lines_move(lines, bits, -1);

	lines->driven = bits;
	return nju_lines_output(lines, bits);
}

/* Take register select and the data lines low. */
int nju_lines_lower(struct nju_lines *lines)
{
	int ret = nju_lines_select(lines, 0);

	return ret ? ret : nju_lines_drive(lines, 0);
}

/* Prepare for a status read: make the data lines inputs, then raise R/W. */
int nju_lines_listen(struct nju_bus *bus)
{
	struct nju_lines *lines = bus->state;
	unsigned int i;
	int ret;

	lines->listening = true;
	for (i = 0; i < lines->data->ndescs; i++) {
		ret = gpiod_direction_input(lines->data->desc[i]);
		if (ret)
			return ret;
	}

	ret = nju_lines_select(lines, 0);
	if (ret)
		return ret;

	return nju_pin_set(lines->rw, 1);
}

/* An expander's driver may hide a failed write, but it reports a failed read. */
int nju_lines_check(struct nju_bus *bus)
{
	struct nju_lines *lines = bus->state;
	int ret = gpiod_get_value_cansleep(lines->strobe);

	if (ret >= 0)
		return 0;

	lines->selected = -1;
	return ret;
}
